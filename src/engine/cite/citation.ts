import type { Span } from "../text/edit";

/** One key of a citation. The span is the key alone, without `@` or braces. */
export interface CitedKey extends Span {
  key: string;
  /** The words before it, as written: "see". */
  prefix: string;
  /** The words after it, as written and with any locator: ", p. 3". */
  suffix: string;
  /** `-@key`. */
  suppressAuthor: boolean;
}

/**
 * How a citation reads: "(Kohn, 1965)", "Kohn (1965)", "Kohn" or "1965". A hidden one (`\nocite`, front matter) only
 * puts its entries in the reference list.
 */
export type CitationMode = "normal" | "in-text" | "author" | "year" | "hidden";

export interface Citation extends Span {
  /** `[@key]`, `@key`, `\cite{key}` or `[[@key]]`. */
  form: "bracketed" | "bare" | "tex" | "wiki";
  mode: CitationMode;
  /** At least one, in text order. */
  items: CitedKey[];
  /** In an `annote` code block, which formats and lists its citations itself. */
  embedded?: boolean;
}

/** Annote notes are TeX. */
export type NoteSyntax = "markdown" | "tex";

/** `\nocite{*}` and `nocite: "@*"` name every entry with this key. */
export const EVERY_KEY = "*";

/** The syntax of a note by its name, or `undefined` for a file that is no note. */
export function noteSyntaxOf(path: string): NoteSyntax | undefined {
  if (/\.(md|markdown|qmd|rmd)$/i.test(path)) return "markdown";
  return /\.(tex|ltx|annote)$/i.test(path) ? "tex" : undefined;
}

export function citedKey(key: string, from: number): CitedKey {
  return { key, from, to: from + key.length, prefix: "", suffix: "", suppressAuthor: false };
}

/** Whether a key that no entry has is no mistake: the wildcard, or a label of pandoc-crossref or Quarto. */
export function isNotAnEntryKey(key: string): boolean {
  return key === EVERY_KEY || /^(fig|tbl|eq|sec|lst)[:-]/i.test(key);
}

const KEY_CHARACTER = /[\p{L}\p{N}_]/uy;
const KEY_RUN = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]{0,99}|[:.#$%&\-+?<>~/](?=[\p{L}\p{N}_])|[:/](?=\/)/uy;

/** Where the key that Pandoc reads from `from` ends; `from` itself if none starts there. */
export function plainKeyEnd(text: string, from: number): number {
  KEY_CHARACTER.lastIndex = KEY_RUN.lastIndex = from;
  if (!KEY_CHARACTER.test(text)) return from;
  let end = from;
  while (KEY_RUN.test(text)) end = KEY_RUN.lastIndex;
  return end;
}

/** A key as it is written after Pandoc's `@`: in braces if it would not be read whole without them. */
export function pandocKey(key: string): string {
  return plainKeyEnd(key, 0) === key.length ? key : `{${key}}`;
}
