export const LINE_BREAK = /\r\n?|\n/g;

export function withLf(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** The line end that a text uses: its first, or LF if it has none. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Finds the line of an offset. The text is scanned on first use. */
export class LineIndex {
  private starts?: number[];

  constructor(private readonly text: string) {}

  /** Lines count from 1. */
  lineAt(offset: number): number {
    const starts = (this.starts ??= this.scan());
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  private scan(): number[] {
    const starts = [0];
    const lineBreak = new RegExp(LINE_BREAK);
    while (lineBreak.test(this.text)) starts.push(lineBreak.lastIndex);
    return starts;
  }
}

/** Whether a line that is no rule may be a heading: the first of its file, with a blank line before the rest. */
export function mayBeHeading(lines: readonly string[], index: number): boolean {
  return index === 0 && lines.slice(1).findIndex((line) => line.trim()) > 0;
}
