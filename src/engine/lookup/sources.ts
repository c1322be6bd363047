import type { Draft } from "../extract/draft";
import type { Identifier } from "../reference/identifier-syntax";
import { findDois, isShortDoi } from "../reference/identifiers";
import { creatorsOf } from "../reference/names";
import { firstPage } from "../reference/pages";
import { titleOf, venueOf } from "../reference/reference";
import { Fault, orFault } from "./fault";
import { isBare } from "./plan";
import { bareArxivId, fetchPreprint, searchArxiv } from "./services/arxiv";
import { fetchDoi, searchCrossref } from "./services/doi";
import { fetchIsbn, searchOpenLibrary } from "./services/open-library";
import { fetchPage } from "./services/page";
import { fetchPmid, searchPubmed } from "./services/pubmed";
import type { Match } from "./services/replies";
import { excerptOf } from "./templates";
import type { Web } from "./web";

/** A publisher's site may turn programs away, or tell them little, while its address or its tags still give the DOI. */
async function fetchAddress(web: Web, url: string): Promise<Match> {
  const page = await orFault(fetchPage(web, url));
  const record = page instanceof Fault ? undefined : page.record;
  const doi = record?.fields.doi ?? findDois(url)[0]?.value;
  const named = doi && !record?.reliable && !record?.document ? await orFault(fetchDoi(web, doi)) : page;
  const best = named instanceof Fault ? page : named;
  if (best instanceof Fault) throw best;
  return best;
}

const FETCHERS = { doi: fetchDoi, eprint: fetchPreprint, pmid: fetchPmid, isbn: fetchIsbn, url: fetchAddress };

/** The record that an identifier stands for. Throws a `Fault` if there is none to be had. */
export function fetchIdentifier(web: Web, { field, value }: Identifier): Promise<Match> {
  return FETCHERS[field](web, value);
}

/** Whether a record says that it is not the one that was asked for. An ISBN, an address or a shortDOI is one of several. */
export function hasOtherIdentifier({ record }: Match, { field, value }: Identifier): boolean {
  const given = record.fields[field];
  if (!given || field === "isbn" || field === "url" || isShortDoi(value)) return false;
  return field === "eprint" ? bareArxivId(given) !== bareArxivId(value) : given.toLowerCase() !== value.toLowerCase();
}

/** The searches that may find a draft's work, the likeliest first. */
export function searchesFor(web: Web, draft: Draft): (() => Promise<Match[]>)[] {
  const { journal = "", volume = "", year = "" } = draft.fields;
  const [title, page] = [titleOf(draft).slice(0, 300), firstPage(draft.fields.pages)];
  const authors = creatorsOf(draft)
    .slice(0, 3)
    .map(({ family }) => family);
  const isLocated = Boolean(journal && volume && page);
  const known = [title, ...authors, venueOf(draft), volume, page, year].filter(Boolean).join(" ");
  const citation = title || isLocated ? known : isBare(draft) ? "" : excerptOf(draft.text);
  const isBook = draft.type === "book";
  const searches = [
    citation && (() => searchCrossref(web, citation)),
    isLocated && (() => searchPubmed(web, { journal, volume, page })),
    title && !isBook && !isLocated && (() => searchPubmed(web, { title })),
    title && !isBook && !isLocated && (() => searchArxiv(web, title)),
    title && isBook && (() => searchOpenLibrary(web, `${title} ${authors[0] ?? ""}`.trim())),
  ];
  return searches.filter((search) => typeof search === "function");
}
