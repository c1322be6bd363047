import { addTo } from "../collections";
import type { Span } from "../text/edit";
import { Finder, matchAt } from "./finder";
import { verbatimEnd } from "./parse-tex";

const RAW_ELEMENT = /<(pre|code|script|style|textarea)(?=[\s>])/iy;
const TAG = /<\/?[A-Za-z][\w:-]{0,40}(?:\s(?:[^<>"'@]|"[^"<]{0,2000}"|'[^'<]{0,2000}'){0,500})?\/?>/y;
const AUTOLINK = /<(?:[A-Za-z][\w+.-]{1,30}:|[^\s<>@]{1,64}@)[^\s<>]{1,2000}>/y;
const MATHS_ENVIRONMENT = /\\begin\{((?:equation|align|alignat|gather|multline|eqnarray|displaymath|tikzcd|CD)\*?)\}/y;
const DESTINATION = /\((?:[^()\n]|\([^()\n]{0,500}\)){0,2000}\)/y;

/** Tells where each piece of Markdown that holds no citations ends. Ask in text order. */
export class Skips {
  private readonly finder: Finder;
  private block: Span = { from: 0, to: 0 };
  /** The starts of this block's runs of backticks by their length, the last first. */
  private backticks?: Map<number, number[]>;

  constructor(private readonly text: string) {
    this.finder = new Finder(text);
  }

  enter(block: Span): void {
    this.block = block;
    this.backticks = undefined;
  }

  /** The end of what `opener` starts at `from`, if it is code, maths, HTML or a comment. */
  endOf(opener: string, from: number): number | undefined {
    switch (opener[0]) {
      case "`":
        return this.code(from, opener.length);
      case "$":
        return this.maths(from);
      case "<":
        return this.html(from);
      case "%":
        return this.finder.after("%%", from + 2, this.limitAfter(from, 2));
      case "\\": {
        const environment = matchAt(MATHS_ENVIRONMENT, this.text, from)?.[1];
        if (environment) return this.finder.after(`\\end{${environment}}`, from);
        return verbatimEnd(this.text, from, this.finder);
      }
      default:
        return undefined;
    }
  }

  /** The end of a link's `(address "title")`. */
  destination(from: number): number | undefined {
    return matchAt(DESTINATION, this.text, from) ? DESTINATION.lastIndex : undefined;
  }

  /** What opens at the start or the end of a line may run over several blocks. */
  private limitAfter(from: number, length: number): number {
    const atEdge =
      from === this.block.from || /[\r\n]/.test(this.text.charAt(from - 1) + this.text.charAt(from + length));
    return atEdge ? this.text.length : this.block.to;
  }

  private code(from: number, length: number): number | undefined {
    if (!this.backticks) {
      this.backticks = new Map();
      const runs = [...this.text.slice(from, this.block.to).matchAll(/`+/g)];
      for (const run of runs.reverse()) addTo(this.backticks, run[0].length, from + run.index);
    }
    const starts = this.backticks.get(length) ?? [];
    while (starts[starts.length - 1]! <= from) starts.pop();
    return starts.length > 0 ? starts.pop()! + length : undefined;
  }

  /** Pandoc's rule tells a formula from two prices: no space just inside either sign, and no digit after the second. */
  private maths(from: number): number | undefined {
    const { text, block } = this;
    if (text[from + 1] === "$") return this.finder.after("$$", from + 2, this.limitAfter(from, 2));
    if (/\s/.test(text.charAt(from + 1))) return undefined;
    let at = from + 1;
    while (at < block.to && text[at] !== "$") at += text[at] === "\\" ? 2 : 1;
    return at < block.to && !/\s/.test(text[at - 1]!) && !/\d/.test(text.charAt(at + 1)) ? at + 1 : undefined;
  }

  private html(from: number): number | undefined {
    const { text, finder } = this;
    if (text.startsWith("<!--", from)) return finder.after("-->", from + 4);
    const element = matchAt(RAW_ELEMENT, text, from)?.[1];
    const closed = element === undefined ? undefined : finder.after(`</${element}>`, from);
    const tag = matchAt(AUTOLINK, text, from) ?? matchAt(TAG, text, from);
    return closed ?? (tag ? from + tag[0].length : undefined);
  }
}
