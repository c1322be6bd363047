import type { Span } from "../../text/edit";
import type { Draft } from "../draft";
import { settleType } from "../entry-type";
import type { Findings } from "../findings";
import type { ReadReference } from "./reference-string";
import { addIdentifiers, addNumbers, addSummaries, summariesStart } from "../rules";

/** The tagger knows a journal by its place in a whole reference, so a source is read as the end of this one. */
const OPENING = "A. Smith, “On the theory of tides,” ";
const SOURCE_FIELDS = /^(?:journal|booktitle|series|volume|number|pages|year|month|publisher|address|school|editor)$/;

/** Adds what a text such as "J. Tides 12(3), 45-67 (2020)" says of where a work appeared. */
export function addSource(findings: Findings, span: Span, read: ReadReference): void {
  const source = findings.text.slice(span.from, span.to);
  if (!/\d/.test(source)) return findings.add("journal", span, 0.9);
  const { spans = [], fields, fieldConfidence = {} } = read(OPENING + source);
  const shift = span.from - OPENING.length;
  for (const { field, from, to } of spans) {
    if (from < OPENING.length || !SOURCE_FIELDS.test(field)) continue;
    findings.add(field, { from: from + shift, to: to + shift }, fieldConfidence[field] ?? 0, fields[field]);
  }
  addNumbers(findings, span);
}

/** The draft for a record that was read by its labels or its layout. Only labels make it reliable. */
export function finishRecord(findings: Findings, method: "labels" | "layout"): Draft {
  addIdentifiers(findings);
  addSummaries(findings);
  const hasNames = findings.has("author", "editor");
  const isPublished =
    findings.has("doi", "eprint", "journal", "booktitle", "isbn", "pages") ||
    summariesStart(findings.text) < findings.text.length;
  const isWork = findings.has("title") && (isPublished || (method === "labels" && hasNames));
  const type = settleType(findings, findings.has("school") ? "thesis" : findings.has("institution") ? "report" : "");
  const draft = findings.toDraft({ type, method, confidence: isWork ? 0.7 : 0.25, reliable: false });
  const isSure = Object.values(draft.fieldConfidence ?? {}).every((confidence) => confidence >= 0.8);
  // A title, an author and a date also head many a note.
  const isPlaced = findings.has("year") && (isPublished || findings.has("publisher", "school", "institution"));
  return method === "labels" && isWork && hasNames && isPlaced && isSure
    ? { ...draft, confidence: 0.95, reliable: true }
    : draft;
}
