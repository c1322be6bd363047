import { type JsonNode, nodesAt, stringAt, stringsAt } from "./json";
import type { JsonFormat } from "./json-formats";
import { personOf, readPerson } from "./people";
import { type Mapping, pickParts, type SourceRecord, typeTable, type Value } from "./record";

/** CSL's types and Crossref's, which doi.org leaves in its CSL. */
const TYPES = typeTable({
  article: "article-journal, article-magazine, article-newspaper, review, review-book, journal-article",
  book: "book, classic, monograph, edited-book, reference-book, book-set",
  booklet: "pamphlet",
  incollection:
    "chapter, entry, entry-dictionary, entry-encyclopedia, book-chapter, book-section, book-part, reference-entry",
  inproceedings: "paper-conference, proceedings-article",
  phdthesis: "thesis, dissertation",
  proceedings: "proceedings",
  techreport: "report, standard, report-component",
  unpublished: "manuscript",
});

const MAPPING: Mapping = {
  title: "title",
  subtitle: "subtitle",
  container: "container-title event-title event/name event",
  shortjournal: "container-title-short journalAbbreviation short-container-title",
  series: "collection-title",
  edition: "edition edition-number",
  chapter: "chapter-number",
  volume: "volume",
  number: "issue number collection-number",
  pages: "page page-first",
  articlenumber: "article-number",
  pagetotal: "number-of-pages",
  publisher: "publisher institution/name",
  address: "publisher-place publisher-location",
  genre: "genre degree",
  version: "version",
  doi: "DOI doi",
  serial: "ISBN ISSN",
  pmid: "PMID",
  pmcid: "PMCID",
  url: "URL url",
  note: "note",
  keywords: "keyword categories",
  abstract: "abstract",
};

/** Best first. All but the first are Crossref's. */
const DATES = ["issued", "published-print", "published-online", "published", "approved", "posted"];

function personIn(node: JsonNode): Value {
  const part = (name: string): string => stringAt(node, name);
  const particles = [part("dropping-particle"), part("non-dropping-particle"), part("family")];
  const family = particles
    .filter(Boolean)
    .join(" ")
    .replace(/^(\p{Ll}+['’-]) /u, "$1");
  const whole = part("literal") || part("name");
  const name = family
    ? personOf(family, part("given"), part("suffix"))
    : node.text || /^[^ ,]+, [^,]+$/.test(whole)
      ? readPerson(node.text ?? whole)
      : { family: whole || part("given") };
  return { text: name.family, name, from: node.from, to: node.to };
}

function dateIn(node: JsonNode): Value {
  const [first] = nodesAt(node, "date-parts");
  const numbers = (first?.items ?? nodesAt(node, "date-parts")).map(({ text = "" }) => text.replace(/\.0$/, ""));
  const text = node.text ?? (numbers[0] ? numbers.join("-") : stringAt(node, "raw") || stringAt(node, "literal"));
  return { text, from: (first ?? node).from, to: (first ?? node).to };
}

/** The key by which Pandoc cites an item. */
export function cslKey(item: JsonNode): string {
  return nodesAt(item, "citation-key")[0]?.text || (nodesAt(item, "id")[0]?.text ?? "");
}

function describe(item: JsonNode): SourceRecord {
  const parts = pickParts(MAPPING, (path) => stringsAt(item, path));
  const written = stringAt(item, "type").toLowerCase();
  const inJournal = written === "article" && parts.container && parts.volume;
  const type = TYPES.get(written) ?? (inJournal ? "article" : "misc");
  for (const role of ["author", "editor", "translator"] as const) parts[role] = nodesAt(item, role).map(personIn);
  parts.date = DATES.flatMap((name) => nodesAt(item, name).map(dateIn));
  // Crossref lists a chapter's series before its book.
  if (type !== "article" && parts.container?.length === 2) parts.series ??= parts.container.splice(0, 1);
  if (type === "phdthesis" && nodesAt(item, "institution").length > 0)
    parts.publisher = stringsAt(item, "institution/name");
  const links = nodesAt(item, "link").filter((link) => stringAt(link, "content-type") === "application/pdf");
  parts.pdf = links.flatMap((link) => stringsAt(link, "URL"));
  // An id is often an address or a serial number, which nobody wants as a key.
  const key = cslKey(item);
  const isChosen = /^\p{L}[\p{L}\p{N}_:.+-]*$/u.test(key) && !/^(?:item|temp_id)\b|^[\da-f-]{32,}$/i.test(key);
  const year = /^-?\d{1,3}(?=-|$)/.exec(parts.date[0]?.text ?? "")?.[0];
  if (year) parts.year = [{ ...parts.date[0]!, text: year }];
  return { type, parts, key: isChosen ? key : "", from: item.from, to: item.to };
}

function isItem({ members }: JsonNode): boolean {
  const has = (...names: string[]): boolean => names.some((name) => members?.has(name));
  if (has("issued", "DOI", "container-title")) return true;
  return has("type", "id", "citation-key") && has("title", "author", "editor") && !has("status", "errors", "itemType");
}

function records(root: JsonNode): JsonNode[] | undefined {
  if (isItem(root)) return [root];
  const items = root.items ?? ["items", "references", "citationItems/itemData"].flatMap((path) => nodesAt(root, path));
  return items.some(isItem) ? items.filter(({ members }) => members) : undefined;
}

export const cslJson: JsonFormat = { id: "csl-json", records, describe };
