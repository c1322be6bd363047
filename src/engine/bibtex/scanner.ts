import { LIMITS } from "../limits";

const [BACKSLASH, OPEN, CLOSE, QUOTE, PERCENT, LF, CR] = [...'\\{}"%\n\r'].map((character) => character.charCodeAt(0));

export const NOT_CLOSED = -1;
export const TOO_DEEP = -2;

const ENTRY_START = /[\r\n][ \t\u00a0\ufeff]*@[A-Za-z]+[ \t]*[{(]/g;

/** A position in a .bib, with the searches that the parser makes from it. */
export class Scanner {
  at = 0;
  /** Where the next line that starts an entry begins. Reading stops there, so a slip costs no other entry. */
  limit = 0;

  constructor(readonly text: string) {}

  /** The character at the position, or "" at the limit. */
  get next(): string {
    return this.at < this.limit ? this.text[this.at]! : "";
  }

  entryStartAfter(from: number): number {
    ENTRY_START.lastIndex = from;
    return ENTRY_START.exec(this.text)?.index ?? this.text.length;
  }

  /** The first position from `from` that is neither white space nor in a `%` comment. */
  afterBlanks(from: number, limit = this.limit): number {
    let inComment = false;
    for (let at = from; at < limit; at++) {
      const code = this.text.charCodeAt(at);
      if (code === PERCENT) inComment = true;
      else if (code === LF || code === CR) inComment = false;
      else if (!inComment && code > 32 && code !== 0xa0 && code !== 0xfeff) return at;
    }
    return Math.max(from, limit);
  }

  skipBlanks(): void {
    this.at = this.afterBlanks(this.at);
  }

  /** Where a sticky `pattern` ends if it matches at `from`, else -1. */
  endOf(pattern: RegExp, from = this.at): number {
    pattern.lastIndex = from;
    return from < this.limit && pattern.test(this.text) ? Math.min(pattern.lastIndex, this.limit) : -1;
  }

  /**
   * The position after the brace or quote that closes the one at `open`. BibTeX counts every brace; with `escapes`,
   * one after a backslash is passed over.
   */
  closing(open: number, limit: number, escapes: boolean): number {
    const { text } = this;
    const quoted = text.charCodeAt(open) === QUOTE;
    let depth = quoted ? 0 : 1;
    for (let at = open + 1; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === OPEN) {
        if (++depth > LIMITS.nesting) return TOO_DEEP;
      } else if (code === CLOSE) {
        if (--depth < 0) return NOT_CLOSED;
        if (depth === 0 && !quoted) return at + 1;
      } else if (code === QUOTE) {
        if (quoted && depth === 0) return at + 1;
      } else if (code === BACKSLASH && escapes) at++;
    }
    return NOT_CLOSED;
  }
}
