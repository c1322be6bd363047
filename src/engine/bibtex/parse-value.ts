import { LIMITS } from "../limits";
import { type Scanner, TOO_DEEP } from "./scanner";
import type { RawPart } from "./syntax";

/** A field's name and its equals sign. Exporters put spaces in names ("funding_text 1"). */
export const FIELD_START = /[^\s=,{}"#%@()][^\r\n=,{}"#%@]{0,80}\s*=/y;
const BARE_VALUE = /[^\s,#{}()"%]+/y;
const LIKELY_FIELD = /[\r\n][ \t]*[A-Za-z][\w:-]{0,40}[ \t]*=|, ?[A-Za-z][\w:-]{0,40} ?= ?[{"]/;
/** How many lines that look like an entry's start a value may hold, as when an abstract quotes BibTeX. */
const QUOTED_ENTRIES = 8;

export type Report = (from: number, message: string) => void;

function endsValue(scanner: Scanner, end: number, limit = scanner.limit): boolean {
  if (end < 0) return false;
  const after = scanner.afterBlanks(end, limit);
  return after < limit && ",#})".includes(scanner.text[after]!);
}

/** The end of a value that holds what look like entries, if it closes properly after them. */
function endPastLimit(scanner: Scanner, open: number): number | undefined {
  let limit = scanner.limit;
  for (let count = 0; count < QUOTED_ENTRIES; count++) limit = scanner.entryStartAfter(limit + 2);
  const end = scanner.closing(open, limit, false);
  if (!endsValue(scanner, end, limit)) return undefined;
  scanner.limit = scanner.entryStartAfter(end);
  return end;
}

/** Reads a value whose delimiters are wrong, up to where the next field or the entry's end seems to be. */
function salvage(scanner: Scanner, kind: RawPart["kind"]): RawPart {
  const from = scanner.at;
  const rest = scanner.text.slice(from, scanner.limit);
  const nextField = rest.search(LIKELY_FIELD);
  let value = (nextField < 0 ? rest : rest.slice(0, nextField)).trimEnd();
  if (nextField < 0) value = value.slice(0, /[\r\n][ \t]*[})]|[})]$/.exec(value)?.index).trimEnd();
  value = value.replace(/,$/, "");
  scanner.at = from + Math.max(1, value.length);
  const text = kind === "bare" ? value : value.slice(1).replace(kind === "braced" ? /\}$/ : /"$/, "");
  return { kind: "braced", text, from, to: scanner.at };
}

function takeDelimited(scanner: Scanner, kind: RawPart["kind"], to: number): RawPart {
  const from = scanner.at;
  scanner.at = to;
  return { kind, text: scanner.text.slice(from + 1, to - 1), from, to };
}

function readDelimited(scanner: Scanner, name: string, report: Report): RawPart {
  const from = scanner.at;
  const kind = scanner.next === "{" ? "braced" : "quoted";
  const end = scanner.closing(from, scanner.limit, false);
  if (endsValue(scanner, end)) return takeDelimited(scanner, kind, end);
  if (end === TOO_DEEP) {
    report(from, `the braces in "${name}" nest deeper than the limit of ${LIMITS.nesting}`);
    return salvage(scanner, kind);
  }
  const escapedEnd = scanner.closing(from, scanner.limit, true);
  if (endsValue(scanner, escapedEnd)) {
    report(
      from,
      `"${name}" has an unmatched ${kind === "braced" ? "brace" : "quotation mark or brace"} after a backslash, which BibTeX counts`,
    );
    return takeDelimited(scanner, kind, escapedEnd);
  }
  if (end < 0) {
    const farEnd = endPastLimit(scanner, from);
    if (farEnd) return takeDelimited(scanner, kind, farEnd);
  } else if (!LIKELY_FIELD.test(scanner.text.slice(from, end))) {
    // The value is whole, and a comma or the entry's closing brace is missing.
    const after = scanner.afterBlanks(end);
    if (after >= scanner.limit || scanner.endOf(FIELD_START, after) > 0) return takeDelimited(scanner, kind, end);
  }
  report(from, `the ${kind === "braced" ? "braces" : "quotation marks"} of "${name}" do not match`);
  return salvage(scanner, kind);
}

function readBare(scanner: Scanner, name: string, report: Report): RawPart | undefined {
  const from = scanner.at;
  const to = scanner.endOf(BARE_VALUE);
  if (to < 0) return undefined;
  const after = scanner.afterBlanks(to);
  const nextLineIsField = /[\r\n]/.test(scanner.text.slice(to, after)) && scanner.endOf(FIELD_START, after) > 0;
  if (after < scanner.limit && !endsValue(scanner, to) && !nextLineIsField) {
    report(from, `the value of "${name}" needs braces round it`);
    return salvage(scanner, "bare");
  }
  scanner.at = to;
  return { kind: "bare", text: scanner.text.slice(from, to), from, to };
}

/** Reads the parts of a value, and stops after the last. It has none if the value is missing. */
export function readValue(scanner: Scanner, name: string, report: Report): RawPart[] {
  let parts: RawPart[] | undefined;
  for (;;) {
    scanner.skipBlanks();
    const delimited = scanner.next === "{" || scanner.next === '"';
    const part = delimited ? readDelimited(scanner, name, report) : readBare(scanner, name, report);
    if (!part) {
      report(scanner.at, `"${name}" lacks a value`);
      return parts ?? [];
    }
    // Nearly all values have one part, and a first push would reserve room for 17.
    if (parts) parts.push(part);
    else parts = [part];
    const after = scanner.afterBlanks(scanner.at);
    if (scanner.text[after] !== "#") return parts;
    scanner.at = after + 1;
  }
}
