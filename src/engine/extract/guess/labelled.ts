import { table } from "../../collections";
import type { Span } from "../../text/edit";
import type { Draft } from "../draft";
import { Findings } from "../findings";
import { addSource, finishRecord } from "./record";
import { addDate } from "../rules";
import { cutLine, groupLines, type Line, type Placed, spanOf, within } from "./passages";
import type { ReadReference } from "./reference-string";

const SURE = 0.95;

/** The labels of each field. A "source" is a journal or book with its numbers, and "other" only ends the field before. */
const LABELS_OF_FIELD = {
  title: "title|article title|paper title|document title|titre|titel|título",
  author: "author|authors|author(s)|by|creator|auteur|auteurs|autor|autoren|autores",
  editor: "editor|editors|editor(s)|edited by",
  source:
    "source|journal|journal-ref|journal ref|journal reference|journal title|publication|published in|in|venue|citation|revue",
  booktitle: "book|book title|booktitle|conference|proceedings",
  date: "year|date|published|published online|publication date|publication year|date of publication|issue date|année|jahr",
  volume: "volume|vol",
  number: "issue|number|no|report-no|report number",
  pages: "pages|page|page(s)|pp",
  publisher: "publisher|éditeur|verlag",
  address: "place|address|place of publication|location",
  school: "school|university",
  institution: "institution",
  edition: "edition",
  series: "series",
  isbn: "isbn|isbn-10|isbn-13",
  issn: "issn",
  abstract: "abstract|summary|résumé",
  keywords: "keywords|key words|author keywords|index terms",
  note: "note|notes",
  eprint: "arxiv",
  other:
    "doi|url|link|pmid|pmcid|comments|categories|subjects|msc-class|acm-class|cite as|language|type|affiliation|affiliations",
};
const FIELD_OF_LABEL = table(
  Object.fromEntries(
    Object.entries(LABELS_OF_FIELD).flatMap(([field, labels]) => labels.split("|").map((label) => [label, field])),
  ),
);

const LABEL = /^(?:[-*•] )?\*{0,2}([\p{L}][\p{L}\d ().-]{0,24}?)\*{0,2} ?(?::\*{0,2}|\t)\s*/u;
const INLINE_LABEL =
  /[\s;,.](?=(?:Title|Authors?|Author\(s\)|Journal|Source|Year|Volume|Issue|Pages|Publishe[rd]|Abstract|Keywords|DOI|URL): )/g;

function labelOf({ text }: Line): { field: string; length: number } | undefined {
  const match = LABEL.exec(text);
  const field = match && FIELD_OF_LABEL.get(match[1]!.toLowerCase().replace(/\.$/, ""));
  return field ? { field, length: match[0].length } : undefined;
}

/** Breaks a labelled line before each further label on it. */
function atInlineLabels(line: Line): Line[] {
  const label = labelOf(line);
  if (!label) return [line];
  const starts = [...line.text.matchAll(INLINE_LABEL)].map(({ index }) => index + 1);
  // "Title" in "Article Title:" is no label of its own.
  return cutLine(line, [0, ...starts.filter((start) => start > label.length)]);
}

/** A label with its value, or a paragraph that has no label. */
interface Part extends Span {
  field?: string;
  value: Span;
}

function partsOf(lines: readonly Line[]): Part[] {
  const awaitsValue = (group: Line[]): boolean =>
    group.length === 1 && labelOf(group[0]!)?.length === group[0]!.text.length;
  const starts = (line: Line, group: Line[]): boolean => {
    const inProse = labelOf(group[0]!)?.field === "abstract" && /^(?:in|by|note|source)\b/i.test(line.text);
    return (labelOf(line) !== undefined && !inProse) || (line.opensBlock && !awaitsValue(group));
  };
  return groupLines(lines.flatMap(atInlineLabels), starts).map((group) => {
    const [label, span] = [labelOf(group[0]!), spanOf(group)];
    return { ...span, field: label?.field, value: { from: span.from + (label?.length ?? 0), to: span.to } };
  });
}

/** Divides the parts into records, each of which has one title. All start with the same run of labels as the first. */
function recordsOf(text: string, parts: Part[]): Part[][] {
  const indicesOf = (wanted: string): number[] =>
    parts.flatMap(({ field }, index) => (field === wanted ? [index] : []));
  const divided = (starts: number[]): Part[][] => starts.map((start, record) => parts.slice(start, starts[record + 1]));
  const [titles, eprints] = [indicesOf("title"), indicesOf("eprint")];
  // arXiv's mail opens each record with its id, in a paragraph of its own.
  if (eprints.length === titles.length && eprints[0]! < titles[0]!) return divided(eprints);

  const adjoins = (index: number): boolean => !/\n\s*\n/.test(text.slice(parts[index - 1]!.to, parts[index]!.from));
  const leading = new Set<string | undefined>();
  const starts = titles.map((title, record) => {
    let start = title;
    const floor = record === 0 ? 0 : titles[record - 1]! + 1;
    const taken = new Set<string | undefined>();
    for (; start > floor && parts[start - 1]!.field && adjoins(start); start--) {
      const { field } = parts[start - 1]!;
      if (record === 0) leading.add(field);
      else if (!leading.has(field) || taken.has(field)) break;
      taken.add(field);
    }
    return start;
  });
  return divided(starts);
}

/** Drops the paragraphs after the last label, such as a mail's footer, unless they hold an abstract or an address. */
function withoutFooter(text: string, parts: Part[]): Part[] {
  const last = parts.map(({ field }) => field !== undefined).lastIndexOf(true);
  const next = parts[last + 1];
  const belongs = next && (parts[0]!.field === "eprint" || /^https?:/.test(text.slice(next.from, next.from + 6)));
  return parts.slice(0, last + (belongs ? 2 : 1));
}

function readRecord(text: string, parts: Part[], read: ReadReference): Draft {
  const record = spanOf(parts);
  const findings = new Findings(text.slice(record.from, record.to));
  const values = parts.map(({ field, value }) => ({ field, span: within(record, value) }));
  const spansOf = (wanted?: string): Span[] => values.filter(({ field }) => field === wanted).map(({ span }) => span);
  for (const { field, span } of values) {
    if (field && !["source", "date", "other"].includes(field)) findings.add(field, span, SURE);
  }
  for (const span of spansOf("source")) addSource(findings, span, read);
  for (const span of spansOf("date")) addDate(findings, span, SURE);
  if (parts[0]!.field === "eprint") for (const span of spansOf(undefined)) findings.add("abstract", span, SURE);
  return finishRecord(findings, "labels");
}

/** The records in text whose fields are labelled, as in "Title: … Authors: …". None for other text. */
export function readLabelled(text: string, lines: readonly Line[], read: ReadReference): Placed[] {
  if (!lines.some((line) => labelOf(line))) return [];
  const isWork = (record: Part[]): boolean =>
    record.some(({ field }) => /^(?:author|editor|source|booktitle|isbn)$/.test(field ?? ""));
  return recordsOf(text, partsOf(lines))
    .filter(isWork)
    .map((record) => ({ draft: readRecord(text, withoutFooter(text, record), read), from: record[0]!.from }));
}
