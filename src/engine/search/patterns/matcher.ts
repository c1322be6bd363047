import type { Span } from "../../text/edit";

// prettier-ignore
export const PATTERN_TYPES = [
  "context", "fixed-context", "approximate", "phrase", "all-words", "any-word", "regex", "wildcard",
] as const;

export type PatternType = (typeof PATTERN_TYPES)[number];

export interface MatchOptions {
  matchCase: boolean;
  /** Compares the words alone, without diacritics and punctuation. */
  simplify: boolean;
  /** How many characters of distance each keyword of a context allows. */
  contextWindow: number;
}

export interface Match extends Span {
  /** What to highlight, in order, where that is not all of it. */
  parts?: Span[];
  /** Set where the text only resembles the pattern. */
  inexact?: boolean;
}

/** A part of a word, folded as the vocabulary is. */
export interface Piece {
  text: string;
  startsWord: boolean;
  endsWord: boolean;
  /** Whether any word of plain ASCII that holds it satisfies its part of the pattern. */
  proves: boolean;
}

/** What the index can know about a pattern without reading the text. */
export interface Clue {
  /** Every match holds a piece from each group. With no groups, all text must be read. */
  groups: Piece[][];
  /** No match is longer. With `Infinity`, a document is read whole. */
  reach: number;
  /** Pieces that prove, one from each group, are a match if they start within this distance of each other. */
  proof?: number;
}

/** A compiled pattern. */
export interface Matcher {
  clue: Clue;
  /** Set where the clue says little about how often it matches, and where matching may not end in good time. */
  loose: boolean;
  /** The first matches in clean text, in order and without overlap. This is the plain scan that the index equals. */
  find(text: string, limit: number): Match[];
}

/** {@link Matcher.find} for an expression with the `g` flag. Empty matches do not count. */
export function findAll(regex: RegExp, text: string, limit: number): Match[] {
  const matches: Match[] = [];
  regex.lastIndex = 0;
  for (let found; matches.length < limit && (found = regex.exec(text));) {
    if (found[0]) matches.push({ from: found.index, to: regex.lastIndex });
    else regex.lastIndex += (text.codePointAt(found.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

export function compile(source: string, { matchCase }: MatchOptions, flags = ""): RegExp {
  return new RegExp(source, `g${matchCase ? "" : "i"}${flags}`);
}
