import type { Span } from "../../text/edit";
import type { Draft } from "../draft";

/** A draft and the offset of its text in the input. */
export interface Placed {
  draft: Draft;
  from: number;
}

/** A line without its indent, quotation marks of mail (">") and trailing space. */
export interface Line extends Span {
  text: string;
  indent: number;
  /** Whether an empty line, or the start of the text, comes before it. */
  opensBlock: boolean;
}

/** The lines of `span` that hold something. */
export function linesOf(text: string, span: Span = { from: 0, to: text.length }): Line[] {
  const lines: Line[] = [];
  let [start, opensBlock] = [span.from, true];
  for (const raw of text.slice(span.from, span.to).split("\n")) {
    const indent = /^[\s>]*/.exec(raw)![0].length;
    const content = raw.slice(indent).trimEnd();
    // A rule is as good as an empty line, and so are the backslashes in arXiv's mail.
    const isEmpty = content === "" || /^[-=_*~]{2,}$|^\\\\(?:$| \( )/.test(content);
    if (!isEmpty)
      lines.push({ text: content, from: start + indent, to: start + indent + content.length, indent, opensBlock });
    opensBlock = isEmpty;
    start += raw.length + 1;
  }
  return lines;
}

/** From the first of `lines` to the last. */
export function spanOf(lines: readonly Span[]): Span {
  return { from: lines[0]!.from, to: lines[lines.length - 1]!.to };
}

/** `span` with offsets that count from the start of `outer`. */
export function within<Inner extends Span>(outer: Span, span: Inner): Inner {
  return { ...span, from: span.from - outer.from, to: span.to - outer.from };
}

/** The pieces of a line that start at the offsets `starts` in its text, of which the first is 0. */
export function cutLine(line: Line, starts: readonly number[]): Line[] {
  return starts.map((start, index) => {
    const [text, from] = [line.text.slice(start, starts[index + 1]).trimEnd(), line.from + start];
    return { ...line, text, from, to: from + text.length, opensBlock: line.opensBlock && index === 0 };
  });
}

/** Divides `lines` before each one that `starts` accepts. It is given the group so far. */
export function groupLines(lines: readonly Line[], starts: (line: Line, group: Line[]) => boolean): Line[][] {
  const groups: Line[][] = [];
  for (const line of lines) {
    const group = groups[groups.length - 1];
    if (!group || starts(line, group)) groups.push([line]);
    else group.push(line);
  }
  return groups;
}
