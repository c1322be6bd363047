import type { Span } from "../text/edit";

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
    const isEmpty = content === "" || /^[-=_*\\~]{2,}$/.test(content);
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
