import { percentEncoded } from "../templates";
import { serviceName, type Web } from "../web";
import { checkXml, type Match, matchesIn, onlyMatch } from "./replies";

const accept = "application/xml";
const SEARCH_ROWS = 5;

function readArticles(text: string, service: string): Match[] {
  checkXml(text, service, "PubmedArticleSet");
  return matchesIn(text, service);
}

function readIds(text: string, service: string): string[] {
  checkXml(text, service, "eSearchResult");
  return [...text.matchAll(/<Id>(\d+)<\/Id>/g)].slice(0, SEARCH_ROWS).map((match) => match[1]!);
}

/** The records that PubMed has for these ids, and no others. */
export async function fetchPmids(web: Web, pmids: readonly string[]): Promise<Match[]> {
  const path = `efetch.fcgi?db=pubmed&id=${pmids.map(percentEncoded).join(",")}&retmode=xml`;
  const read = (text: string, service: string): Match[] =>
    readArticles(text, service).filter(({ record }) => pmids.includes(record.fields.pmid ?? ""));
  return web.ask("pubmed", { path, accept, read });
}

export function fetchPmid(web: Web, pmid: string): Promise<Match> {
  return onlyMatch(fetchPmids(web, [pmid]), serviceName("pubmed"), `the PMID ${pmid}`);
}

/** The works in which each tag, such as "volume", has its value. */
export async function searchPubmed(web: Web, tagged: Record<string, string>): Promise<Match[]> {
  const terms = Object.entries(tagged).map(
    ([tag, value]) => `${value.replace(/[^\p{L}\p{N}]+/gu, " ").trim()}[${tag}]`,
  );
  const path = `esearch.fcgi?db=pubmed&term=${percentEncoded(terms.join(" AND "))}&retmax=${SEARCH_ROWS}`;
  const pmids = await web.ask("pubmed", { path, accept, read: readIds });
  return pmids.length > 0 ? fetchPmids(web, pmids) : [];
}
