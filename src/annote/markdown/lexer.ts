import { Lexer, Marked, type Token, type TokenizerExtension } from "marked";

/** A piece of Obsidian's Markdown that CommonMark lacks. `groups` are those of its pattern. */
export interface Extra {
  type: "comment" | "formula" | "wiki" | "highlight" | "footnote" | "footnoteMark";
  raw: string;
  groups: string[];
  tokens: Token[];
}

/** marked looks ahead to the end of a paragraph at every step, so a huge one is given to it in pieces. */
const PIECE = /[^]{1,4000}(?:\s|$)|[^]{1,4000}/g;

/** `starts` finds where the text before it must end; the group `inner` holds more Markdown. */
function extra(type: Extra["type"], level: "block" | "inline", pattern: RegExp, starts?: RegExp, inner?: number) {
  const extension: TokenizerExtension = {
    name: type,
    level,
    start(text) {
      const at = starts ? text.slice(0, 4000).search(starts) : -1;
      return at < 0 ? undefined : at;
    },
    tokenizer(text): Extra | undefined {
      const match = pattern.exec(text);
      if (!match) return undefined;
      const tokens: Token[] = [];
      if (inner && level === "block") this.lexer.inline(match[inner]!, tokens);
      else if (inner) this.lexer.inlineTokens(match[inner]!, tokens);
      return { type, raw: match[0], groups: [...match], tokens };
    },
  };
  return extension;
}

const OPTIONS = new Marked({
  gfm: true,
  breaks: true,
  extensions: [
    extra("comment", "block", /^ {0,3}%%[^%]*(?:%[^%]+)*%%[ \t]*(?:\n|$)/, /\n%%/),
    extra("formula", "block", /^ {0,3}(\$\$)((?:[^$]|\$(?!\$)){1,20000})\$\$[ \t]*(?:\n|$)/, /\n\$\$/),
    extra("footnote", "block", /^\[\^([^\s\]]{1,100})\]:[ \t]*(.*(?:\n[ \t]+\S.*)*)\n?/, /\n\[\^[^\s\]]+\]:/, 2),
    extra("comment", "inline", /^%%[^]*?%%/, /%%|\$|!?\[\[|==/),
    extra("formula", "inline", /^(\$)((?!\s)(?:[^$\\]|\\[^])*(?:[^\s$\\]|\\[^]))\$(?!\d)/),
    extra("formula", "inline", /^(\$\$)([^]+?)\$\$/),
    extra("wiki", "inline", /^(!?)\[\[([^[\]\n]+)\]\]/),
    extra("highlight", "inline", /^==(\S(?:.*?\S)?)==/, undefined, 1),
    extra("footnoteMark", "inline", /^\[\^([^\s\]]+)\]/),
  ],
}).defaults;

class PiecewiseLexer extends Lexer {
  override inlineTokens(text: string, tokens: Token[] = []): Token[] {
    for (const piece of text.length > 20_000 ? text.match(PIECE)! : [text]) super.inlineTokens(piece, tokens);
    return tokens;
  }
}

/** The tokens of a note in Obsidian's Markdown: marked's own, and {@link Extra}s. */
export function markdownTokens(text: string): Token[] {
  return new PiecewiseLexer({ ...OPTIONS }).lex(text);
}
