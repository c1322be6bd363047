import { Fault, orFault } from "../fault";
import { pathEncoded, percentEncoded } from "../templates";
import { serviceName, type Web } from "../web";
import { type Match, onlyMatch, readJsonRecords } from "./replies";

const JSON_TYPE = "application/json";
const CSL_TYPE = "application/vnd.citationstyles.csl+json";
/** Crossref allows a fifth as many searches as other requests. */
const SEARCH_WEIGHT = 5;
const SEARCH_ROWS = 5;

/** Crossref's record, else that of whichever agency doi.org names. */
export async function fetchDoi(web: Web, doi: string): Promise<Match> {
  const ask = (id: "crossref" | "doi", path: string, accept: string): Promise<Match | Fault> =>
    orFault(onlyMatch(web.ask(id, { path, accept, read: readJsonRecords }), serviceName(id), `the DOI ${doi}`));
  const first = await ask("crossref", `works/${percentEncoded(doi)}`, JSON_TYPE);
  if (!(first instanceof Fault)) return first;
  const second = await ask("doi", pathEncoded(doi), CSL_TYPE);
  if (!(second instanceof Fault)) return second;
  throw first.kind === "missing" && second.kind === "missing"
    ? new Fault("Crossref and doi.org", `have no record of the DOI ${doi} (not found, HTTP 404)`, "missing")
    : new Fault(`${first.message};`, second.message);
}

/** The works that best fit a citation in any form. */
export function searchCrossref(web: Web, citation: string): Promise<Match[]> {
  const path = `works?query.bibliographic=${percentEncoded(citation)}&rows=${SEARCH_ROWS}`;
  return web.ask("crossref", { path, accept: JSON_TYPE, weight: SEARCH_WEIGHT, read: readJsonRecords });
}
