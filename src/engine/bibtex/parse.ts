import { KNOWN_TYPES } from "../reference/reference";
import { atOnce, type Work } from "../work";
import { FIELD_START, readValue } from "./parse-value";
import { Scanner } from "./scanner";
import type { RawBib, RawCommand, RawEntry, RawField } from "./syntax";

const AT_OR_COMMENT = /@|%[^\r\n]*/g;
const HEAD = /@([ \t]*)([A-Za-z][\w-]{0,40})(?:\s*([{(])|[ \t]*)/y;
const KEY_IN_BRACES = /[^,\r\n}]*/y;
const KEY_IN_PARENTHESES = /[^,\r\n]*(?=,)|[^,\r\n)]*/y;
const KEY_AND_COMMA = /[^\s,]{1,200},/y;
const JUNK = /[^][^,\r\n{}]*/y;
const STRAY_FIELD = /,?\s*[A-Za-z][\w-]{0,40}\s*=\s*[{"\w]/y;
/** More slips in one entry would only bury the first. */
const PROBLEMS_PER_ENTRY = 5;

class Parser {
  readonly bib: RawBib = { entries: [], commands: [], problems: [] };
  private readonly scanner: Scanner;
  /** Fields' names by their spelling, so that all entries share one string for each. */
  private readonly names = new Map<string, string>();
  private key?: string;
  private earlierProblems = 0;

  constructor(private readonly text: string) {
    this.scanner = new Scanner(text);
  }

  /** Reads on to the end of the next `@` item. False at the end of the text. */
  readItem(): boolean {
    const { scanner, text } = this;
    AT_OR_COMMENT.lastIndex = scanner.at;
    const mark = AT_OR_COMMENT.exec(text);
    if (!mark) return false;
    const from = mark.index;
    scanner.at = AT_OR_COMMENT.lastIndex;
    HEAD.lastIndex = from;
    const head = /\w/.test(text.charAt(from - 1)) ? null : HEAD.exec(text);
    if (!head) return true;

    const type = head[2]!.toLowerCase();
    const opener = head[3] ?? "";
    scanner.at = HEAD.lastIndex;
    if (scanner.limit < scanner.at) scanner.limit = scanner.entryStartAfter(scanner.at);
    this.key = undefined;
    this.earlierProblems = this.bib.problems.length;
    if (type === "comment" || type === "bibdesk_info") this.readComment(from, opener);
    else if (opener && (type === "string" || type === "preamble")) this.readCommand(type, from);
    else if (opener || (KNOWN_TYPES.has(type) && scanner.endOf(KEY_AND_COMMA) > 0)) {
      const typeFrom = from + 1 + head[1]!.length;
      this.readEntry({ from, type, typeSpan: { from: typeFrom, to: typeFrom + type.length } }, opener);
    }
    return true;
  }

  private readonly report = (from: number, message: string): void => {
    if (this.bib.problems.length - this.earlierProblems >= PROBLEMS_PER_ENTRY) return;
    this.bib.problems.push({ from, to: Math.min(from + 1, this.text.length), message, key: this.key });
  };

  private readComment(from: number, opener: string): void {
    if (opener !== "{") return;
    const to = this.scanner.closing(this.scanner.at - 1, this.text.length, false);
    if (to < 0) return this.report(from, "this comment is not closed");
    this.scanner.at = to;
    this.bib.commands.push({ kind: "comment", from, to, fields: [] });
  }

  private readCommand(kind: RawCommand["kind"], from: number): void {
    if (kind === "preamble") readValue(this.scanner, "@preamble", this.report);
    const { fields, to, closed } = this.readFields();
    if (!closed) this.report(from, `this @${kind} is not closed`);
    this.bib.commands.push({ kind, from, to, fields });
  }

  private readEntry(head: Pick<RawEntry, "from" | "type" | "typeSpan">, opener: string): void {
    const { scanner } = this;
    const { from, type, typeSpan } = head;
    const afterOpener = scanner.at;
    scanner.skipBlanks();
    const keyEnd = scanner.endOf(opener === "(" ? KEY_IN_PARENTHESES : KEY_IN_BRACES);
    let key = this.text.slice(scanner.at, Math.max(scanner.at, keyEnd));
    // With an equals sign the text is the first field, after a key that lacks its comma or after no key at all.
    if (key.includes("=") && !/^[^\s{"]+=[^\s{"]*\D$/.test(key)) key = /^[^\s=]+(?=\s+[^\s=])/.exec(key)?.[0] ?? "";
    key = key.replace(/\s%.*/, "").trimEnd();
    const keySpan = key ? { from: scanner.at, to: scanner.at + key.length } : { from: afterOpener, to: afterOpener };
    scanner.at = keySpan.to;
    this.key = key;

    if (!opener) this.report(from, `a brace is missing after @${type}`);
    if (!key) this.report(from, "this entry has no key");
    else if (/\s/.test(key)) this.report(keySpan.from, `the key "${key}" holds a space`);
    const { fields, to, closed } = this.readFields(key !== "");
    if (fields.length === 0 && !KNOWN_TYPES.has(type)) {
      // Prose such as "@anna (2019)".
      this.bib.problems.length = this.earlierProblems;
      return;
    }
    if (!closed) this.report(from, "this entry is not closed");
    this.bib.entries.push({ from, to, type, typeSpan, key, keySpan, fields, closed });
  }

  /** Reads fields up to the closing brace or parenthesis. */
  private readFields(needsComma = false): { fields: RawField[]; to: number; closed: boolean } {
    const { scanner, text } = this;
    const fields: RawField[] = [];
    for (;;) {
      const end = scanner.at;
      scanner.skipBlanks();
      const from = scanner.at;
      const next = scanner.next;
      if (next === "" || (next === "@" && scanner.endOf(HEAD) > 0 && /[{(]/.test(text[HEAD.lastIndex - 1]!))) {
        return { fields, to: end, closed: false };
      }
      if (next === ",") {
        scanner.at++;
        needsComma = false;
      } else if (next === "}" || next === ")") {
        scanner.at++;
        if (scanner.endOf(STRAY_FIELD) < 0) return { fields, to: scanner.at, closed: true };
        this.report(from, `one "${next}" too many ends this entry early`);
      } else {
        const field = this.readField(needsComma);
        if (field) fields.push(field);
        needsComma = field !== undefined;
      }
    }
  }

  private nameOf(written: string): string {
    let name = this.names.get(written);
    if (name === undefined) this.names.set(written, (name = written.trimEnd().toLowerCase()));
    return name;
  }

  private readField(needsComma: boolean): RawField | undefined {
    const { scanner, text } = this;
    const from = scanner.at;
    const valueFrom = scanner.endOf(FIELD_START);
    if (valueFrom < 0) {
      const groupEnd = scanner.next === "{" ? scanner.closing(from, scanner.limit, false) : -1;
      scanner.at = groupEnd > 0 ? groupEnd : scanner.endOf(JUNK);
      this.report(
        from,
        `expected "name = value" but found "${text.slice(from, Math.min(scanner.at, from + 30)).trim()}"`,
      );
      return undefined;
    }
    const name = this.nameOf(text.slice(from, valueFrom - 1));
    if (needsComma) this.report(from, `a comma is missing before "${name}"`);
    scanner.at = valueFrom;
    const parts = readValue(scanner, name, this.report);
    return parts.length > 0 ? { name, parts, from, to: parts[parts.length - 1]!.to } : undefined;
  }
}

/** {@link parseBib}, as work that can be interrupted after each entry. */
export function* parsingBib(text: string): Work<RawBib> {
  const parser = new Parser(text);
  while (parser.readItem()) yield;
  return parser.bib;
}

/** Finds the structure of any text as BibTeX or BibLaTeX. A broken entry is read as far as it can be and reported. */
export function parseBib(text: string): RawBib {
  return atOnce(parsingBib(text));
}
