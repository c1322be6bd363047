import { table } from "../../collections";
import { IDENTIFIER_FIELDS } from "../../reference/identifier-syntax";
import type { Span } from "../../text/edit";
import { squeeze } from "../../text/fold";
import { cleanField } from "../clean-field";
import type { Draft, FieldSpan } from "../draft";
import { appendValue } from "./append-value";

/** The type that a venue implies, unless the draft's is among those that follow it. */
const TYPES_BY_VENUE = table({
  journal: ["article", "periodical"],
  booktitle: ["inproceedings", "incollection", "inbook", "conference"],
  school: ["phdthesis", "mastersthesis", "thesis"],
});

export interface Tagging {
  field: string;
  span: Span;
  /** Adds to the field's value instead of replacing it. */
  appends?: boolean;
}

function valueOf(text: string, field: string, spans: readonly FieldSpan[]): string {
  return spans
    .filter((span) => span.field === field)
    .map(({ from, to }) => cleanField(field, text.slice(from, to)))
    .filter(Boolean)
    .reduce((value, more) => appendValue(field, value, more), "");
}

/** What is left of another field's span. A selection from its middle, or from part of an identifier, takes nothing. */
function remainder(span: FieldSpan, taken: Span): FieldSpan[] {
  const [takesStart, takesEnd] = [taken.from <= span.from, taken.to >= span.to];
  if (takesStart && takesEnd) return [];
  const isApart = taken.to <= span.from || taken.from >= span.to;
  if (isApart || (IDENTIFIER_FIELDS as readonly string[]).includes(span.field)) return [span];
  return [takesStart ? { ...span, from: taken.to } : takesEnd ? { ...span, to: taken.from } : span];
}

/** A selection with the punctuation and spaces on either side of it, which no other field should be left with. */
function widened(text: string, { from, to }: Span): Span {
  const isFiller = (at: number): boolean => /[\s.,;:"“”]/.test(text[at] ?? "");
  while (isFiller(from - 1)) from--;
  while (isFiller(to)) to++;
  return { from, to };
}

/**
 * The draft with a piece of its text as a field, cleaned as that field; `undefined` if nothing is left of the piece.
 * A field that was read from the same piece gives it up.
 */
export function tagField(draft: Draft, { field, span, appends }: Tagging): Draft | undefined {
  const { text, spans: before = [] } = draft;
  const value = cleanField(field, text.slice(span.from, span.to));
  if (!value) return undefined;
  const fields = { ...draft.fields, [field]: appends ? appendValue(field, draft.fields[field], value) : value };
  const reach = widened(text, span);
  const overlapped = before.filter(({ from, to }) => from < span.to && to > span.from);
  const spans = before
    .filter((other) => appends || other.field !== field)
    .filter((other) => !overlapped.includes(other) || valueOf(text, other.field, [other]) !== value)
    .flatMap((other) => (overlapped.includes(other) ? remainder(other, reach) : [other]));
  for (const { field: other } of overlapped.filter((each) => each.field !== field && !spans.includes(each))) {
    // A value that was typed or looked up since did not come from the span.
    const isGuess = (draft.fieldConfidence?.[other] ?? 1) < 1;
    if (!isGuess && squeeze(draft.fields[other] ?? "") !== squeeze(valueOf(text, other, before))) continue;
    fields[other] = valueOf(text, other, spans);
    if (!fields[other]) delete fields[other];
  }
  const types = TYPES_BY_VENUE.get(field);
  const hasOtherVenue = [...TYPES_BY_VENUE.keys()].some((venue) => venue !== field && fields[venue]);
  return {
    ...draft,
    type: types && !hasOtherVenue && !types.includes(draft.type) ? types[0]! : draft.type,
    fields,
    spans: [...spans, { field, ...span }],
    fieldConfidence: { ...draft.fieldConfidence, [field]: 1 },
  };
}

/** A new reading of a draft's text, with what the user set in the old one, and its document. */
export function withUsersWork(fresh: Draft, old: Draft, typed: ReadonlySet<string>): Draft {
  const own = Object.entries(old.fields).filter(([field]) => typed.has(field));
  const shift = old.text.indexOf(fresh.text);
  const ownSpans = (shift < 0 ? [] : (old.spans ?? []))
    .map(({ field, from, to }) => ({ field, from: from - shift, to: to - shift }))
    .filter(({ field, from, to }) => typed.has(field) && from >= 0 && to <= fresh.text.length);
  return {
    ...fresh,
    type: typed.has("type") ? old.type : fresh.type,
    key: typed.has("key") ? old.key : fresh.key,
    fields: { ...fresh.fields, ...Object.fromEntries(own) },
    fieldConfidence: { ...fresh.fieldConfidence, ...Object.fromEntries(own.map(([field]) => [field, 1])) },
    spans: [...(fresh.spans ?? []).filter(({ field }) => !typed.has(field)), ...ownSpans],
    document: old.document,
  };
}
