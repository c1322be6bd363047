import { table, wordSet } from "../../collections";
import { monthNumber } from "../../reference/months";
import { NAME_FIELDS, venueOf } from "../../reference/reference";
import type { Draft, FieldSpan } from "../draft";
import { literal } from "./expression";
import type { PatternText } from "./pattern";
import { TaggedText } from "./tagged-text";

/** The usual shapes of fields. Each finds the value inside a span that holds its label too, and then captures it. */
const SHAPES = table({
  year: String.raw`\d{4}`,
  volume: String.raw`\d+`,
  number: String.raw`\d+(?:[-–/]\d+)?`,
  pages: String.raw`[A-Za-z]?\d+(?: ?[-–—]+ ?[A-Za-z]?\d+)?`,
  doi: String.raw`10\.[^\s<]+`,
  url: String.raw`http[^\s<]+`,
});

const TAG = /<(?:NewLine|Tab)\d+>/;
const ANY_IN_LINE = "[^<]*";
/** More words than this between two fields are taken for text that changes, not for a label. */
const MOST_LABEL_WORDS = 3;
/** More lines than this between two fields are taken to vary in number. */
const MOST_COUNTED_LINES = 4;
const TITLE_FIELDS = wordSet("title booktitle note keywords");

interface Capture extends FieldSpan {
  shape?: string;
}

/** A span without the label and the punctuation round its value, which belong to the layout. */
function narrowed(text: string, { field, from, to }: FieldSpan, value: string): Capture {
  const edges = /<(?:NewLine|Tab)\d+>|[\s.,;:"“”«»]/.source;
  from += new RegExp(`^(?:${edges})*`).exec(text.slice(from, to))![0].length;
  to -= new RegExp(`(?:${edges}){0,20}$`).exec(text.slice(from, to))![0].length;
  if (value.endsWith(".") && text[to] === "." && !NAME_FIELDS.has(field)) to++;
  const piece = text.slice(from, to);
  const shape = SHAPES.get(field);
  const found = shape ? new RegExp(String.raw`(^|\W)(${shape})\W*$`).exec(piece) : null;
  if (!found) return { field, from, to };
  const start = from + found.index + found[1]!.length;
  return { field, from: start, to: start + found[2]!.length, shape };
}

function capturesOf(draft: Draft, tagged: TaggedText): Capture[] {
  const captures: Capture[] = [];
  const spans = (draft.spans ?? []).filter(({ field }) => draft.fields[field]).sort((a, b) => a.from - b.from);
  for (const span of spans) {
    const capture = narrowed(tagged.text, { ...span, ...tagged.toTagged(span) }, draft.fields[span.field]!);
    if (capture.to > capture.from && capture.from >= (captures[captures.length - 1]?.to ?? 0)) captures.push(capture);
  }
  return captures;
}

/** Text of the layout, with room for other numbers and months. */
function fixed(text: string): string {
  return text.replace(/\d+|\p{L}+|[^]/gu, (token) => {
    if (/^\d/.test(token)) return String.raw`\d+`;
    return /^\p{Lu}\p{Ll}{2}/u.test(token) && monthNumber(token) ? String.raw`\w+` : literal(token);
  });
}

/** An untagged part of a line. Labels, and the punctuation that touches a field, are kept. */
function filler(text: string, touches: { before: boolean; after: boolean }): string {
  const words = text.match(/\p{L}+/gu)?.length ?? 0;
  if (words === 0 || (words <= MOST_LABEL_WORDS && (touches.before || touches.after))) return fixed(text);
  const head = (touches.before ? /^[^\p{L}\d]*/u : /^(?:[\p{L} ]{1,30}:)?/u).exec(text)![0];
  const tail = touches.after ? /(?:\p{L}{1,20}[:.])?[^\p{L}\d]{0,6}$/u.exec(text.slice(head.length))![0] : "";
  const label = /:/.test(tail) ? tail : tail.replace(/^\p{L}+/u, "");
  return `${fixed(head)}${text.includes("<") ? ".*" : ANY_IN_LINE}${fixed(label)}`;
}

/** What stands between two fields, or before the first or after the last. */
function between(gap: string, { isFirst, isLast }: { isFirst: boolean; isLast: boolean }): string {
  const tags = gap.match(new RegExp(TAG, "g")) ?? [];
  const parts = gap.split(TAG).map((part, index) => {
    const [opens, closes] = [index === 0, index === tags.length];
    const inner = part.replace(opens ? /^$/ : /^ /, "").replace(closes ? /^$/ : / $/, "");
    const space = (at: string | undefined, isEdge: boolean): string => (!isEdge && at === " " ? " ?" : "");
    const expression = filler(inner, { before: opens && !isFirst, after: closes && !isLast });
    return `${space(part[0], opens)}${expression}${inner || opens ? space(part.slice(-1), closes) : ""}`;
  });
  const anyTag = (index: number): string => tags[index]!.replace(/\d+/, String.raw`\d+`);
  if (tags.length === 0) return parts[0]!;
  if (isLast) return `${parts[0]}${anyTag(0)}.*`;
  const labelled = /\p{L}/u.test(gap.split(TAG).pop()!);
  // Skipping any number of lines is safe only on the way to a label.
  if (labelled && tags.length > MOST_COUNTED_LINES)
    return `${parts[0]}${anyTag(0)}.*${anyTag(tags.length - 1)}${parts[tags.length]}`;
  return parts.map((part, index) => (index < tags.length ? part + anyTag(index) : part)).join("");
}

/** What a field may not hold, unless the sample's does: the marks on either side of it, and digits among names. */
function excludedFrom(field: string, value: string, before: string, after: string): string {
  const [opening, closing] = [/([.,;:]) ?$/.exec(before)?.[1] ?? "", /^ ?([.,;:(])/.exec(after)?.[1] ?? ""];
  const sharesLine = !/(?:^|>) ?$/.test(before) || !/^ ?(?:<|$)/.test(after);
  const isTitle = TITLE_FIELDS.has(field);
  // Names and journals have full stops of their own.
  const own = NAME_FIELDS.has(field) ? ".," : field === "journal" ? "." : "";
  const marks = [...new Set(opening + closing + (isTitle ? "" : ":"))].filter((mark) => !(value + own).includes(mark));
  const isSetApart = /(?:\p{L}: ?|["“«])$/u.test(before);
  return sharesLine && !isSetApart ? marks.join("") + (isTitle || /\d/.test(value) ? "" : String.raw`\d`) : "";
}

/** The capture for a field of free text, given what stands before and after it. */
function freeCapture(field: string, value: string, before: string, after: string): string {
  const endsAtLabel = /^[^\p{L}]*<NewLine\d+> ?[\p{L} ]+:/u.test(after);
  const excluded = excludedFrom(field, value, before, after);
  const wraps = value.includes("<") || endsAtLabel || field === "abstract";
  const any = wraps ? "." : `[^<${excluded}]`;
  // The full stop that ends a list of names is the first that follows no initial.
  if (NAME_FIELDS.has(field) && /^\. \D/.test(after) && /\p{Ll}$/u.test(value)) return String.raw`${any}+[^\sA-Z]`;
  return after === " " && /[?!]$/.test(value) ? `${any}+[?!]` : `${any}+`;
}

/** Where punctuation alone parts two fields of free text, the second must not look like more of the first. */
function guardBefore(value: string, gap: string, previous: Capture | undefined): string {
  if (!previous || previous.shape || !/^[.,;:]+ $/.test(gap) || /^[a-z&]/.test(value)) return "";
  return NAME_FIELDS.has(previous.field) && gap === ". " && !/^[A-Z]\./.test(value)
    ? String.raw`(?![a-z&]|[A-Z]\.)`
    : "(?![a-z&])";
}

/**
 * A pattern for texts laid out like the draft's, from its tagged fields. It prefers not matching to misreading: a field
 * runs over a line's end only where the sample's did, or where a label shows its end.
 */
export function proposePattern(draft: Draft): PatternText {
  const tagged = new TaggedText(draft.text);
  const { text } = tagged;
  const captures = capturesOf(draft, tagged);
  const gapBefore = (index: number): string => text.slice(captures[index - 1]?.to ?? 0, captures[index]?.from);
  let expression = "^";
  for (const [index, { field, from, to, shape }] of captures.entries()) {
    const [before, value] = [gapBefore(index), text.slice(from, to)];
    expression += between(before, { isFirst: index === 0, isLast: false });
    if (!shape) expression += guardBefore(value, before, captures[index - 1]);
    expression += `(${shape ?? freeCapture(field, value, before, gapBefore(index + 1))})`;
  }
  return {
    name: venueOf(draft) || "My layout",
    type: draft.type,
    fields: captures.map(({ field }) => field).join(" "),
    expression: `${expression}${between(gapBefore(captures.length), { isFirst: captures.length === 0, isLast: true })}$`,
  };
}
