import { table } from "../collections";
import type { Span } from "../text/edit";
import type { Draft } from "./draft";
import { Findings } from "./findings";
import { addSource, finishRecord } from "./record";
import { addDate } from "./rules";
import { groupLines, type Line, spanOf } from "./passages";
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
  other:
    "doi|url|link|pmid|pmcid|arxiv|comments|categories|subjects|msc-class|acm-class|cite as|language|type|affiliation|affiliations",
};
const FIELD_OF_LABEL = table(
  Object.fromEntries(
    Object.entries(LABELS_OF_FIELD).flatMap(([field, labels]) => labels.split("|").map((label) => [label, field])),
  ),
);

const LABEL = /^(?:[-*•] )?\*{0,2}([\p{L}][\p{L}\d ().-]{0,24}?)\*{0,2} ?(?::\*{0,2}|\t)\s*/u;
const INLINE_LABEL =
  /[\s;,.](?=(?:Title|Authors?|Author\(s\)|Journal|Source|Year|Volume|Issue|Pages|Publisher|Abstract|Keywords|DOI|URL): )/g;

function labelOf({ text }: Line): { field: string; length: number } | undefined {
  const match = LABEL.exec(text);
  const field = match && FIELD_OF_LABEL.get(match[1]!.toLowerCase().replace(/\.$/, ""));
  return field ? { field, length: match[0].length } : undefined;
}

/** Breaks a labelled line before each further label on it. */
function atInlineLabels(line: Line): Line[] {
  if (!labelOf(line)) return [line];
  const starts = [...line.text.matchAll(INLINE_LABEL)].map(({ index }) => index + 1);
  // "Title" in "Article Title:" is no label of its own.
  return [0, ...starts.filter((start) => start > labelOf(line)!.length)].map((start, index, all) => {
    const text = line.text.slice(start, all[index + 1]);
    return {
      ...line,
      text,
      from: line.from + start,
      to: line.from + start + text.length,
      opensBlock: line.opensBlock && index === 0,
    };
  });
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
  const titles = parts.flatMap(({ field }, index) => (field === "title" ? [index] : []));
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
  return starts.map((start, record) => parts.slice(start, starts[record + 1]));
}

function readRecord(whole: string, parts: Part[], read: ReadReference): Draft {
  const { from: offset, to } = spanOf(parts);
  const findings = new Findings(whole.slice(offset, to));
  const own = parts.map(({ field, value }) => ({ field, from: value.from - offset, to: value.to - offset }));
  for (const { field, ...span } of own) {
    if (field && !["source", "date", "other"].includes(field)) findings.add(field, span, SURE);
  }
  for (const { field, ...span } of own) if (field === "source") addSource(findings, span, read);
  for (const { field, ...span } of own) if (field === "date") addDate(findings, span, SURE);
  // In arXiv's mail the abstract is the paragraph after the labels.
  const paragraph = own.find(({ field, from, to }) => !field && to - from > 200);
  if (paragraph && /^arXiv:/m.test(findings.text)) findings.add("abstract", paragraph, 0.7);
  return finishRecord(findings, "labels");
}

/** The records in text whose fields are labelled, as in "Title: … Authors: …", each with its offset. None for other text. */
export function readLabelled(
  text: string,
  lines: readonly Line[],
  read: ReadReference,
): { draft: Draft; from: number }[] {
  if (!lines.some((line) => labelOf(line))) return [];
  const isWork = (record: Part[]): boolean =>
    record.some(({ field }) => /^(?:author|editor|source|booktitle|isbn)$/.test(field ?? ""));
  return recordsOf(text, partsOf(lines))
    .filter(isWork)
    .map((record) => ({ draft: readRecord(text, record, read), from: record[0]!.from }));
}
