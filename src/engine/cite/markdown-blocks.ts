import type { Span } from "../text/edit";

const FRONT_MATTER_END = /^(?:---|\.\.\.)[ \t]*$/gm;

/** The YAML of a note's front matter, and where the note's body starts. */
export function frontMatterOf(text: string): (Span & { body: number }) | undefined {
  const opening = /^\ufeff?---[ \t]*(?:\r\n?|\n)/.exec(text);
  if (!opening) return undefined;
  FRONT_MATTER_END.lastIndex = opening[0].length;
  const closing = FRONT_MATTER_END.exec(text);
  return closing ? { from: opening[0].length, to: closing.index, body: FRONT_MATTER_END.lastIndex } : undefined;
}

const TAB = 4;
const CODE_INDENT = 4;
const ITEM = /^(?:[-+*:]|\d{1,9}[.)]|#\.|\(?(?:[a-z]|[ivx]{2,5})[.)]|\(@[\w-]{0,99}\))(?=[ \t]|$)/;
/** Only these start a list straight after a line of prose; "p. 3" or "1999." there is a wrapped sentence. */
const INTERRUPTING_ITEM = /^(?:[-+*:]|1[.)])(?=[ \t]|$)/;
const FOOTNOTE = /^\[\^[^\]\s]{1,99}\]:/;
const FENCE = /^(?:`{3,99}(?=[^`]*$)|~{3,99})/;
const RULE = /^(?:[-*_=][ \t]{0,9}){3,200}$/;
const HEADING = /^#{1,6}(?:[ \t]|$)/;
const LINK_DEFINITION = /^\[[^\]@^]{1,200}\]:[ \t]*\S+(?:[ \t]+["'(].*)?$/;
const MAX_CONTAINERS = 50;

/** A block quote, or a list item or footnote by the width of its indentation. */
type Container = "quote" | number;

/** A place in one line, in characters and in columns. */
class LineCursor {
  at = 0;
  private column = 0;
  /** The columns that containers have used up. */
  private used = 0;

  constructor(private readonly line: string) {
    this.skipSpace();
  }

  get rest(): string {
    return this.line.slice(this.at);
  }

  get indent(): number {
    return this.column - this.used;
  }

  /** Steps into a container that an earlier line opened, if this line goes on with it. */
  continues(container: Container): boolean {
    if (container === "quote") return this.openQuote();
    if (this.at < this.line.length && this.indent < container) return false;
    this.used += container;
    return true;
  }

  /** Steps over the marker of a new container. */
  open(inParagraph: boolean): Container | undefined {
    if (this.indent >= CODE_INDENT || RULE.test(this.rest)) return undefined;
    if (this.openQuote()) return "quote";
    const footnote = FOOTNOTE.exec(this.rest);
    const marker = footnote ?? (inParagraph ? INTERRUPTING_ITEM : ITEM).exec(this.rest);
    if (!marker) return undefined;
    const start = this.used;
    this.skipMarker(marker[0].length);
    if (footnote || this.indent < CODE_INDENT) this.used = Math.max(this.used, this.column);
    return footnote ? TAB : Math.min(this.used - start, TAB);
  }

  private openQuote(): boolean {
    if (this.line[this.at] !== ">") return false;
    this.skipMarker(1);
    return true;
  }

  private skipMarker(length: number): void {
    this.at += length;
    this.column += length;
    this.used = this.column + 1;
    this.skipSpace();
  }

  private skipSpace(): void {
    for (let next; (next = this.line[this.at]) === " " || next === "\t"; this.at++) {
      this.column += next === " " ? 1 : TAB - (this.column % TAB);
    }
  }
}

export interface Block extends Span {
  /** The body of an `annote` code block, which is TeX. */
  isAnnote?: boolean;
}

/** The paragraphs, headings and table rows of Markdown from `start` on: all but code blocks and link definitions. */
export function proseBlocks(text: string, start: number): Block[] {
  const blocks: Block[] = [];
  const containers: Container[] = [];
  let paragraph: Span | undefined;
  let fence: string | undefined;
  let annote: Block | undefined;

  const readLine = (line: string, from: number): void => {
    const cursor = new LineCursor(line);
    let kept = 0;
    while (kept < containers.length && cursor.continues(containers[kept]!)) kept++;
    if (fence && !containers.includes("quote", kept)) {
      const { rest } = cursor;
      if (cursor.indent < CODE_INDENT && rest.startsWith(fence) && /^(`+|~+)\s*$/.test(rest)) fence = undefined;
      else if (annote) annote.to = from + line.length;
      return;
    }

    const opened: Container[] = [];
    const inParagraph = paragraph !== undefined && kept === containers.length;
    for (let next; kept + opened.length < MAX_CONTAINERS && (next = cursor.open(inParagraph));) opened.push(next);
    const { rest } = cursor;
    const indented = cursor.indent >= CODE_INDENT;
    fence = indented ? undefined : FENCE.exec(rest)?.[0];
    const end = from + line.length;
    annote = fence && rest.slice(fence.length).trim() === "annote" ? { from: end, to: end, isAnnote: true } : undefined;
    if (annote) blocks.push(annote);
    const isBreak = !rest || fence !== undefined || RULE.test(rest);
    const standsAlone = !indented && (HEADING.test(rest) || rest.startsWith("|"));
    if (paragraph && opened.length === 0 && !isBreak && !standsAlone) {
      paragraph.to = end;
      return;
    }
    containers.splice(kept, containers.length, ...opened);
    paragraph = undefined;
    if (isBreak || indented || LINK_DEFINITION.test(rest)) return;
    const block = { from: from + cursor.at, to: end };
    blocks.push(block);
    if (!standsAlone) paragraph = block;
  };

  const lineBreak = /\r\n?|\n/g;
  for (let from = (lineBreak.lastIndex = start); ; from = lineBreak.lastIndex) {
    const end = lineBreak.exec(text);
    readLine(text.slice(from, end?.index), from);
    if (!end) return blocks;
  }
}
