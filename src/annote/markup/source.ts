import type { Span } from "../../engine/text/edit";
import { LineIndex } from "../../engine/text/lines";

const SPACE = /[ \t]*(?:\n[ \t]*)?/y;
const OPTION = /\[[^[\]\n]{0,500}\]/y;
const BRACE_OR_BREAK = /\\[^\n]|[{}]|\n[ \t]*(?=\n)/g;

/** A cursor over markup with LF line ends. No look-ahead is repeated, so broken markup takes linear time too. */
export class Source {
  at = 0;
  /** Nothing from here on is read. */
  end: number;
  private readonly lines: LineIndex;
  private closers?: Map<number, number>;
  private readonly searches = new Map<string | RegExp, Span>();

  constructor(
    readonly text: string,
    private readonly firstLine = 1,
  ) {
    this.end = text.length;
    this.lines = new LineIndex(text);
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  get next(): string {
    return this.done ? "" : this.text[this.at]!;
  }

  lineAt(offset: number): number {
    return this.firstLine - 1 + this.lines.lineAt(offset);
  }

  /** Whether only blanks stand before the cursor on its line. */
  get startsLine(): boolean {
    let before = this.at - 1;
    while (this.text[before] === " " || this.text[before] === "\t") before--;
    return before < 0 || this.text[before] === "\n";
  }

  /** What has been read since `from`. */
  since(from: number): string {
    return this.text.slice(from, this.at);
  }

  /** Moves past a match of the sticky `pattern`, if there is one here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (!match || pattern.lastIndex > this.end) return undefined;
    this.at = pattern.lastIndex;
    return match;
  }

  /** The offset of the next `wanted`, a string or a global pattern, or Infinity. */
  find(wanted: string | RegExp, from = this.at): number {
    let search = this.searches.get(wanted);
    if (!search || from < search.from || from > search.to) {
      if (typeof wanted !== "string") wanted.lastIndex = from;
      const found = typeof wanted === "string" ? this.text.indexOf(wanted, from) : wanted.exec(this.text)?.index;
      search = { from, to: found === undefined || found < 0 ? Infinity : found };
      this.searches.set(wanted, search);
    }
    return search.to < this.end ? search.to : Infinity;
  }

  /** The offset of the brace that closes the one at `open` within its paragraph. */
  closerOf(open: number): number | undefined {
    return (this.closers ??= this.matchBraces()).get(open);
  }

  /** Moves past a group in braces, and gives the span inside them. */
  takeGroup(): Span | undefined {
    const start = this.at;
    this.take(SPACE);
    const [from, to] = [this.at + 1, this.closerOf(this.at)];
    const found = to !== undefined && to < this.end;
    this.at = found ? to + 1 : start;
    return found ? { from, to } : undefined;
  }

  /** Moves past a group in braces, and gives its text. */
  takeArgument(): string | undefined {
    const group = this.takeGroup();
    return group && this.text.slice(group.from, group.to);
  }

  /** Moves past an argument in square brackets, and gives its text. */
  takeOption(): string | undefined {
    return this.take(OPTION)?.[0].slice(1, -1);
  }

  /** Lets `read` see only `span`, and then puts the cursor back. */
  within<Result>(span: Span, read: () => Result): Result {
    const { at, end } = this;
    [this.at, this.end] = [span.from, span.to];
    const result = read();
    [this.at, this.end] = [at, end];
    return result;
  }

  private matchBraces(): Map<number, number> {
    const closers = new Map<number, number>();
    const open: number[] = [];
    for (const { 0: token, index } of this.text.matchAll(BRACE_OR_BREAK)) {
      if (token === "{") open.push(index);
      else if (token === "}" && open.length > 0) closers.set(open.pop()!, index);
      else if (token[0] === "\n") open.length = 0;
    }
    return closers;
  }
}
