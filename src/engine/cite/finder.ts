/** Finds closing marks in a text that is read from start to end, so that many unclosed openers still cost one scan. */
export class Finder {
  private readonly found = new Map<string, number>();

  constructor(private readonly text: string) {}

  /** The offset just after the next `mark`, if it ends by `limit`. For one mark, `from` must never go back. */
  after(mark: string, from: number, limit = this.text.length): number | undefined {
    let at = this.found.get(mark);
    if (at === undefined || (at >= 0 && at < from)) this.found.set(mark, (at = this.text.indexOf(mark, from)));
    return at >= 0 && at + mark.length <= limit ? at + mark.length : undefined;
  }
}

/** The match of a sticky expression at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
