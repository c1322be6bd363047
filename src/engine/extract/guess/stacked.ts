import type { Span } from "../../text/edit";
import type { Draft } from "../draft";
import { Findings } from "../findings";
import { addDate, addNumbers, addSummaries } from "../rules";
import { findHeads, FURNITURE, type Head, namesOn, NUMBERS, RESULT_DASH, YEAR } from "./heads";
import { markerLength } from "./markers";
import { groupLines, type Line, type Placed, spanOf, within } from "./passages";
import { addSource, finishRecord } from "./record";
import { looksRight, type ReadReference } from "./reference-string";

const LIKELY = 0.75;
const POSSIBLE = 0.6;
/** In characters: a line of details is shorter, and an abstract that has no label is longer. */
const PARAGRAPH = 200;

const ABSTRACT = /^(?:abstract|summary)\b/i;
const BARE_NUMBERS = /^(?:vol|pp|page|issue)/i;
const JOURNAL = /^\D{0,60}\b(?:journal|transactions|letters|annals|review of)\b\D{0,60}$/i;
const AFFILIATION = /^\(?\d{1,2}\)?\p{Lu}|[Uu]niversit|Department|Institut/u;
const RESULT_TAG = /^(?:\[(?:PDF|HTML|BOOK|CITATION|B|C)\] ?)+/;

function addHead(findings: Findings, { title, names }: Head, read: ReadReference): void {
  const { from, to } = spanOf(title);
  const skip = RESULT_TAG.exec(title[0]!.text)?.[0].length ?? markerLength(title[0]!.text);
  findings.add("title", { from: from + skip, to }, LIKELY);

  const line = names[0]!;
  const [, source] = line.text.split(RESULT_DASH);
  if (!source) return findings.add("author", spanOf(names), LIKELY);
  const namesLength = namesOn(line).length;
  findings.add("author", { from: line.from, to: line.from + namesLength }, LIKELY);
  const start = line.from + line.text.indexOf(source, namesLength);
  if (YEAR.test(source)) addSource(findings, { from: start, to: start + source.length }, read);
}

/** Adds what the short lines round a head say of the journal and the date. */
function addDetails(findings: Findings, lines: readonly Line[], read: ReadReference): void {
  const citation = lines.find(({ text }) => NUMBERS.test(text) && !FURNITURE.test(text) && !AFFILIATION.test(text));
  if (citation && !BARE_NUMBERS.test(citation.text)) {
    addSource(findings, { from: citation.from + markerLength(citation.text), to: citation.to }, read);
  }
  for (const line of lines) {
    const isDate = YEAR.test(line.text) && line.text.length < 80 && !/^(?:received|accepted|doi|http)/i.test(line.text);
    if (isDate) addDate(findings, line, POSSIBLE);
    if (BARE_NUMBERS.test(line.text)) addNumbers(findings, line);
    if (JOURNAL.test(line.text)) findings.add("journal", line, POSSIBLE);
  }
}

/** The first paragraph of prose among `lines`. */
function firstParagraph(lines: readonly Line[]): Span | undefined {
  const isOwnParagraph = (line: Line): boolean => line.opensBlock || line.text.length > PARAGRAPH;
  const starts = (line: Line, [first]: Line[]): boolean => isOwnParagraph(line) || first!.text.length > PARAGRAPH;
  const isProse = (group: Line[]): boolean => {
    const [{ text }, { from, to }] = [group[0]!, spanOf(group)];
    const isWhole = to - from > PARAGRAPH && /[.?]$/.test(group[group.length - 1]!.text);
    return isWhole && !FURNITURE.test(text) && !AFFILIATION.test(text.slice(0, 60));
  };
  const paragraph = groupLines(lines, starts).find(isProse);
  return paragraph && spanOf(paragraph);
}

function readRecord(text: string, all: readonly Line[], head: Head, read: ReadReference): Draft {
  const record = spanOf(all);
  const findings = new Findings(text.slice(record.from, record.to));
  const local = (lines: readonly Line[]): Line[] => lines.map((line) => within(record, line));
  addHead(findings, { ...head, title: local(head.title), names: local(head.names) }, read);

  const { from, to } = spanOf([...head.title, ...head.names]);
  const below = local(all.filter((line) => line.from > to));
  addSummaries(findings);
  const paragraph = firstParagraph(below);
  if (paragraph) findings.add("abstract", paragraph, POSSIBLE);

  const others = [...local(all.filter((line) => line.to < from)), ...below];
  const details = others.filter((line) => line.text.length < PARAGRAPH && !findings.overlaps(line));
  addDetails(findings, details, read);
  return finishRecord(findings, "layout");
}

/** A page with one abstract is about one work, whatever else it lists. */
export function hasOneAbstract(lines: readonly Line[]): boolean {
  return lines.filter((line) => ABSTRACT.test(line.text)).length === 1;
}

/**
 * The records in text that has a title on its own lines with the authors below it, such as an abstract page, a table of
 * contents or a list of search results. None for other text.
 */
export function readStacked(text: string, lines: readonly Line[], read: ReadReference): Placed[] {
  const heads = findHeads(text, lines, read);
  return (hasOneAbstract(lines) ? heads.slice(0, 1) : heads)
    .map((head, index, all) => {
      const own = lines.slice(index === 0 ? 0 : head.start, all[index + 1]?.start);
      return { draft: readRecord(text, own, head, read), from: own[0]!.from };
    })
    .filter(({ draft }) => looksRight(draft));
}
