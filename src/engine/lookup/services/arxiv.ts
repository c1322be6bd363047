import { findDois } from "../../reference/identifiers";
import { foldWords } from "../../text/fold";
import { sharesAuthorOrTitle } from "../agreement";
import { Fault, orFault } from "../fault";
import { pathEncoded, percentEncoded } from "../templates";
import { serviceName, type Web } from "../web";
import { fetchDoi } from "./doi";
import { checkXml, combined, type Match, matchesIn, onlyMatch } from "./replies";

const accept = "application/atom+xml";
const SEARCH_ROWS = 5;

function readFeed(text: string, service: string): Match[] {
  checkXml(text, service, "feed");
  if (/<id>[^<]{0,100}\/api\/errors#/.test(text)) throw new Fault(service, "reported an error in the request");
  return matchesIn(text, service);
}

/** An id as arXiv answers it: without a version, or the subject class that old ids were sometimes given. */
export function bareArxivId(id: string): string {
  return id.replace(/^arxiv:|v\d+$|\.[a-z]{2}(?=\/)/gi, "").toLowerCase();
}

/** The preprints that arXiv has for these bare ids, and no others. */
export function fetchPreprints(web: Web, ids: readonly string[]): Promise<Match[]> {
  const path = `query?id_list=${ids.map(pathEncoded).join(",")}${ids.length > 1 ? `&max_results=${ids.length}` : ""}`;
  const read = (text: string, service: string): Match[] =>
    readFeed(text, service).filter(({ record }) => ids.includes(bareArxivId(record.fields.eprint ?? "")));
  return web.ask("arxiv", { path, accept, read });
}

export function fetchPreprint(web: Web, id: string): Promise<Match> {
  const ids = [bareArxivId(id)];
  // arXiv sometimes sends an empty feed by mistake.
  const asked = fetchPreprints(web, ids).then((matches) => (matches.length > 0 ? matches : fetchPreprints(web, ids)));
  return onlyMatch(asked, serviceName("arxiv"), `the id ${id}`);
}

/** The published version that a preprint names, with its arXiv id and PDF; failing that, the preprint. */
export async function withPublishedVersion(web: Web, preprint: Match): Promise<Match> {
  const doi = findDois(preprint.record.fields.doi ?? "")[0]?.value;
  if (!doi || doi.startsWith("10.48550/")) return preprint;
  const published = await orFault(fetchDoi(web, doi));
  if (!(published instanceof Fault) && sharesAuthorOrTitle(preprint.record, published.record)) {
    return combined(published, preprint);
  }
  const cause = published instanceof Fault ? published.message : `the DOI ${doi} is that of another work`;
  const remarks = [`This is the preprint. Its published version was not fetched: ${cause}.`];
  return { ...preprint, record: { ...preprint.record, remarks } };
}

export function searchArxiv(web: Web, title: string): Promise<Match[]> {
  const path = `query?search_query=${percentEncoded(`ti:"${foldWords(title)}"`)}&max_results=${SEARCH_ROWS}`;
  return web.ask("arxiv", { path, accept, read: readFeed });
}
