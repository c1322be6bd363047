import { NAME_FIELDS, orderedFieldNames, type Reference } from "../reference/reference";
import type { Span, TextEdit } from "../text/edit";
import { withDatesInStep } from "./dates";
import { type RawEntry, type RawField, rawField, valueSpan } from "./syntax";
import { cleanFieldName, cleanType, formatEditedNames, formatKey, formatValue, type OutputStyle } from "./write";

/** Adds written entries at the end of `text`, each after a blank line. */
export function appendEntries(text: string, entries: readonly string[]): TextEdit {
  const endingBreaks = /(\r\n|\r|\n){0,2}$/.exec(text.slice(-4))![0].replace(/\r\n/g, "\n").length;
  const gap = text ? "\n".repeat(2 - endingBreaks) : "";
  return { from: text.length, to: text.length, insert: `${gap}${entries.join("\n\n")}\n` };
}

/** The white space that ends at `offset`. */
function blanksBefore(text: string, offset: number): string {
  let from = offset;
  while (from > 0 && /\s/.test(text[from - 1]!)) from--;
  return text.slice(from, offset);
}

/** Removes an entry and the blank lines after it. */
export function removeEntry(text: string, entry: Span): TextEdit {
  const trailing = /(?:[ \t]*(?:\r\n?|\n))*/y;
  trailing.lastIndex = entry.to;
  trailing.test(text);
  return { from: entry.from, to: trailing.lastIndex, insert: "" };
}

function removeField(text: string, field: RawField): TextEdit {
  const comma = /(?:\s*,)?/y;
  comma.lastIndex = field.to;
  comma.test(text);
  // A line that ends in a comment keeps its line end, or the comment would take in what follows.
  const blanks = blanksBefore(text, field.from);
  const afterComma = text[field.from - blanks.length - 1] === ",";
  return { from: field.from - (afterComma ? blanks.length : 0), to: comma.lastIndex, insert: "" };
}

/**
 * Sets fields of an entry to written values (with their braces), or removes those set to `undefined`. New fields go
 * last, laid out like the entry's own.
 */
export function setFields(text: string, entry: RawEntry, values: ReadonlyMap<string, string | undefined>): TextEdit[] {
  const edits: TextEdit[] = [];
  const isRemoved = (field: RawField): boolean => values.has(field.name) && values.get(field.name) === undefined;
  const last = entry.fields.filter((field) => !isRemoved(field)).pop();
  const gap = last ? blanksBefore(text, last.from).replace(/^[^]*[\r\n]/, "\n") : "\n  ";
  let added = "";
  for (const [name, value] of values) {
    const field = rawField(entry, name);
    if (value === undefined) continue;
    if (field) edits.push({ ...valueSpan(field), insert: value });
    else added += `,${gap}${cleanFieldName(name)} = ${value}`;
  }
  const end = (last ?? entry.keySpan).to;
  const needsComma = !last && entry.fields[0] && !text.slice(end, entry.fields[0].from).includes(",");
  if (added) edits.push({ from: end, to: end, insert: needsComma ? `${added},` : added });
  return [...edits, ...entry.fields.filter(isRemoved).map((field) => removeField(text, field))];
}

export function setKey(text: string, entry: RawEntry, key: string): TextEdit {
  const lacksComma = !entry.key && !/^\s*,/.test(text.slice(entry.keySpan.to, entry.to));
  return { ...entry.keySpan, insert: lacksComma ? `${key},` : key };
}

/** The edits that make an entry that reads as `before` read as `after`. Only what differs is touched. */
export function changeEntry(
  text: string,
  entry: RawEntry,
  before: Reference,
  after: Reference,
  style: OutputStyle,
): TextEdit[] {
  const values = new Map<string, string | undefined>();
  const owns = (name: string): boolean => rawField(entry, name) !== undefined;
  const written = (name: string, value: string): string => {
    const own = before.tex?.[name];
    if (own && NAME_FIELDS.has(name)) return formatEditedNames(name, value, style, own);
    return formatValue(name, value, style, after.tex?.[name] ?? own);
  };
  const fields = withDatesInStep(before.fields, after.fields, owns);
  for (const name of orderedFieldNames({ ...before.fields, ...fields })) {
    const value = fields[name]?.trim() || undefined;
    if (value === before.fields[name]) continue;
    const isBibLatex = name === "journal" && !owns(name) && owns("journaltitle");
    values.set(isBibLatex ? "journaltitle" : name, value && written(name, value));
  }
  return [
    ...(after.type === before.type ? [] : [{ ...entry.typeSpan, insert: cleanType(after.type) }]),
    ...(after.key === before.key ? [] : [setKey(text, entry, formatKey(after.key, style))]),
    ...setFields(text, entry, values),
  ];
}
