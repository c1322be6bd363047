import { table } from "../../collections";
import { bareDoi, findArxivIds, findDois, findPmids, isWebUrl } from "../../reference/identifiers";
import { MONTH_NAMES, monthNumber, readDate } from "../../reference/months";
import { formatNames } from "../../reference/names";
import { pageRange } from "../../reference/pages";
import type { Reference } from "../../reference/reference";
import { squeeze, tidy } from "../../text/fold";
import { LineIndex } from "../../text/lines";
import { cleanFields, type Draft, type Extraction, type FieldSpan } from "../draft";
import type { Slip } from "./format";
import { readPerson } from "./people";
import { changed, type Part, type Parts, type SourceRecord, splitValues, type Value } from "./record";

const CONTAINER_FIELDS = table({
  article: "journal",
  incollection: "booktitle",
  inproceedings: "booktitle",
  misc: "howpublished",
  unpublished: "howpublished",
});
const PUBLISHER_FIELDS = table({ phdthesis: "school", mastersthesis: "school", techreport: "institution" });
const PLAIN_PARTS: readonly Part[] = ["origtitle", "series", "address", "note", "primaryclass"];
/** These never run over a line, so what follows on the next is not theirs. */
const SHORT_PARTS: readonly Part[] = ["edition", "chapter", "volume", "number", "pagetotal", "version"];
/** The star with which MeSH and Emtree mark one. */
const MAIN_TOPIC = /(^|[/[ ])\*(?=\p{L})/gu;
const ISBN = /\b(?:97[89][- ]?)?(?:\d[- ]?){9}[\dX]\b/gi;
const ISSN = /(?:^|[^\d-])(\d{4})-?(\d{3}[\dX])(?![\d-])/gi;

const firstLine = (text: string): string => text.split("\n", 1)[0]!.trim();

/** Collects fields with their places. The first value that a field gets stays. */
class FieldSet {
  readonly fields: Record<string, string> = {};
  readonly spans: FieldSpan[] = [];

  add(field: string, text: string | undefined, places: readonly Value[]): void {
    if (!text || field in this.fields) return;
    this.fields[field] = text;
    let last: Value | undefined;
    for (const place of places) {
      if (place.to > place.from && place.from !== last?.from)
        this.spans.push({ field, from: place.from, to: place.to });
      last = place;
    }
  }

  /** Takes the first of `values` of which `read` makes something. */
  first(field: string, values: Value[] = [], read = (text: string): string | undefined => text): void {
    for (const value of values) if (!(field in this.fields)) this.add(field, read(value.text), [value]);
  }

  list(field: string, values: Value[], separator: string): void {
    this.add(field, [...new Set(values.map(({ text }) => text))].join(separator), values);
  }
}

function addNames(set: FieldSet, parts: Parts): void {
  for (const role of ["author", "editor", "translator"] as const) {
    const people = splitValues(parts[role], ";").filter(({ text }) => !/^\[(?:anonymous|no author.*)\],?$/i.test(text));
    set.add(
      role,
      formatNames(people.map(({ name, text }) => name ?? readPerson(text)).filter(({ family }) => family)),
      people,
    );
  }
}

function addTitles(set: FieldSet, type: string, parts: Parts): void {
  const [title] = parts.title ?? [];
  const [subtitle] = parts.subtitle ?? [];
  if (title && subtitle && !squeeze(title.text).endsWith(squeeze(subtitle.text))) {
    set.add("title", `${title.text.trim().replace(/ ?:$/, "")}: ${subtitle.text}`, [title, subtitle]);
  }
  set.first("title", parts.title);
  const container = CONTAINER_FIELDS.get(type) ?? "series";
  if (container !== "series" || parts.container?.[0]?.text !== title?.text) set.first(container, parts.container);
  if (type !== "article") return;
  set.first("journal", parts.shortjournal);
  set.first("shortjournal", parts.shortjournal, (text) =>
    /\p{Lu}/u.test(text) && squeeze(text) !== squeeze(set.fields.journal ?? "") ? text : undefined,
  );
}

/** Some journals number pages within an article ("41103-2"). A true hyphen there keeps BibTeX from making it a dash. */
function joinPages(first: string, last: string): string {
  const [, article, from] = /^(\w+)-(\d+)$/.exec(first) ?? [];
  if (article && last.startsWith(`${article}-`)) return `${article}‐${from}–${article}‐${last.split("-").pop()}`;
  return /[-–,]/.test(first) ? first : pageRange(first, last);
}

function addPages(set: FieldSet, type: string, parts: Parts): void {
  const usable = (text: string): string | undefined =>
    /^(?:n\/a|n\.pag|[-+]+$)/i.test(text) ? undefined : firstLine(text).replace(/^pp?\. ?|-[+&]?$/g, "");
  const [first] = changed(parts.pages, usable);
  const [last] = changed(parts.lastpage, usable);
  if (first) {
    const pages = joinPages(first.text, last?.text ?? "");
    const isCount = /book$|thesis/.test(type) && !/[-–]/.test(pages);
    set.add(isCount ? "pagetotal" : "pages", pages, last ? [first, last] : [first]);
  }
  set.first("pages", parts.articlenumber, firstLine);
}

/** What stands in the place of the year of a work that is not out yet. */
const NOT_YET_OUT =
  /^(?:in (?:press|print|preparation|review)|forthcoming|to appear|submitted|accepted|under review)\b/i;

function addDate(set: FieldSet, parts: Parts): void {
  const dates = changed(parts.date, (text) => firstLine(text).replace(/^(\d{4})(\d\d)\d\d$/, "$1-$2"));
  set.first("year", parts.year);
  set.first("year", dates, (text) => readDate(text).year);
  set.first("year", dates, (text) => NOT_YET_OUT.exec(text)?.[0]);
  const monthIn = (text: string): string | undefined => {
    const { year = set.fields.year, month } = readDate(text);
    if (year !== set.fields.year) return undefined;
    return month ?? MONTH_NAMES[(monthNumber(/^(\d\d?)(?:[ /-]\d{4})?$/.exec(text)?.[1] ?? "") ?? 0) - 1];
  };
  set.first("month", [...(parts.month ?? []), ...dates], monthIn);
}

function webUrlIn(text: string): string | undefined {
  const url = /(?:^|[\s\]])((?:https?:)?\/\/[^\s]+)/i.exec(text)?.[1]?.replace(/^\/\//, "https://").replace(/;$/, "");
  return url && isWebUrl(url) ? url : undefined;
}

function doiIn(text: string): string | undefined {
  const bare = bareDoi(firstLine(text));
  return /^10(?:\.[\d.]+)?\/\S+$/.test(bare) ? bare : /^https?:/i.test(bare) ? undefined : findDois(text)[0]?.value;
}

function addIdentifiers(set: FieldSet, parts: Parts): void {
  const urls = changed(splitValues(parts.url, "\n"), webUrlIn);
  set.first("doi", [...(parts.doi ?? []), ...urls], doiIn);
  set.first("url", urls);
  set.first("eprint", parts.eprint, (text) => text.replace(/^arxiv:|v\d+$/gi, ""));
  set.first(
    "eprint",
    [...urls, ...(parts.container ?? [])],
    (text) => findArxivIds(text.replace(/\babs\//, "arXiv:"))[0]?.value,
  );
  if (set.fields.eprint) set.add("archiveprefix", "arXiv", []);
  set.first("pmid", parts.pmid, (text) => /^(?:(?:PMID|PUBMED|MEDLINE)[: ]*)?(\d{1,9})$/i.exec(firstLine(text))?.[1]);
  set.first("pmid", urls, (text) => findPmids(text)[0]?.value);
  set.first("pmcid", parts.pmcid, (text) => /\bPMC\d+/.exec(text)?.[0]);
  const serials = splitValues(parts.serial, "\n");
  set.first("isbn", serials, (text) => text.replace(/\b\d{4}-\d{3}[\dX]\b(?!-)/gi, ";").match(ISBN)?.[0]);
  set.first("issn", serials, (text) => [...text.matchAll(ISSN)][0]?.slice(1).join("-").toUpperCase());
}

function addDescription(set: FieldSet, parts: Parts): void {
  const keywords = changed(splitValues(parts.keywords, ";"), (text) => tidy(text).replace(MAIN_TOPIC, "$1"));
  set.list("keywords", keywords, keywords.length > 1 && keywords.some(({ text }) => text.includes(",")) ? "; " : ", ");
  const withoutHeading = (text: string): string =>
    text.replace(/^(?:Abstract|ABSTRACT)(?:[:.]\s*|\s+(?=\p{Lu})|$)/u, "");
  set.list("abstract", changed(parts.abstract, withoutHeading), " ");
}

/** A record in BibTeX's terms. Its spans are places in the whole input. */
export function toReference(record: SourceRecord): { reference: Reference; spans: FieldSpan[] } {
  const { parts } = record;
  const isMasters =
    record.type === "phdthesis" && /master|\bM\.? ?(?:Sc?|A|Phil|Eng)\b/i.test(parts.genre?.[0]?.text ?? "");
  const type = isMasters ? "mastersthesis" : record.type;
  const set = new FieldSet();
  // An article's editor is the one who handled it, whom no citation names.
  addNames(set, type === "article" && parts.author?.length ? { ...parts, editor: [] } : parts);
  addTitles(set, type, parts);
  for (const part of SHORT_PARTS) set.first(part, parts[part], firstLine);
  addPages(set, type, parts);
  addDate(set, parts);
  set.first(PUBLISHER_FIELDS.get(type) ?? "publisher", parts.publisher);
  for (const part of PLAIN_PARTS) set.first(part, parts[part]);
  addIdentifiers(set, parts);
  addDescription(set, parts);
  return { reference: { type, key: record.key ?? "", fields: cleanFields(set.fields) }, spans: set.spans };
}

/** Gathers the drafts and problems of one input. */
export class Collector {
  readonly extraction: Extraction = { drafts: [], problems: [] };
  private readonly lines: LineIndex;

  constructor(private readonly text: string) {
    this.lines = new LineIndex(text);
  }

  /** Adds the draft of `record`, or a problem if nothing in it tells which work it is. */
  add(method: string, record: SourceRecord): Draft | undefined {
    const { reference, spans } = toReference(record);
    const { title, author, editor, doi, booktitle, journal, url, isbn, pmid } = reference.fields;
    if (!(title ?? author ?? editor ?? doi ?? booktitle ?? journal ?? url ?? isbn ?? pmid)) {
      this.report({ at: record.from, message: "this record has no title, author or identifier" });
      return undefined;
    }
    const reliable = !record.incomplete && Boolean(title ?? booktitle ?? doi ?? (author && journal));
    const remark = record.remark ?? (reliable ? undefined : "The record has no title.");
    const [pdf] = changed(splitValues(record.parts.pdf, "\n"), webUrlIn);
    const draft: Draft = {
      ...reference,
      method,
      confidence: reliable ? 1 : 0.6,
      reliable,
      text: this.text.slice(record.from, record.to),
      line: this.lines.lineAt(record.from),
      spans: spans
        .map(({ field, from, to }) => ({ field, from: from - record.from, to: to - record.from }))
        .sort((a, b) => a.from - b.from)
        .filter((span, at, all) => at === 0 || span.from >= all[at - 1]!.to),
      ...(remark && { remarks: [remark] }),
      ...(pdf && { documentUrl: pdf.text }),
    };
    this.extraction.drafts.push(draft);
    return draft;
  }

  report(slip: Slip | undefined): void {
    if (slip) this.extraction.problems.push({ line: this.lines.lineAt(slip.at), message: slip.message });
  }
}
