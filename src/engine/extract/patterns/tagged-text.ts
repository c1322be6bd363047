import type { Span } from "../../text/edit";

/** A line break (first group), a tab stop (second group), or other white space that is more than one space. */
const GAP = /(\n)|([^\S\n]{10,}|\t)|[^\S\n\t]{2,}|[^\S\n\t ]/g;

/** Text as patterns see it: trimmed, with `<NewLineN>` for line breaks, `<TabN>` for tabs, and single spaces. */
export class TaggedText {
  readonly text: string;
  /** What was replaced, in order: where it stood in the source, and where its tag or space stands. */
  private readonly gaps: { source: Span; tagged: Span }[] = [];

  /** `source` has LF line ends. */
  constructor(readonly source: string) {
    const start = source.length - source.trimStart().length;
    this.gaps.push({ source: { from: 0, to: start }, tagged: { from: 0, to: 0 } });
    let [lines, tabs, growth] = [0, 0, 0];
    this.text = source.trim().replace(GAP, (gap, lineBreak: unknown, tab: unknown, at: number) => {
      const tag = lineBreak ? `<NewLine${++lines}>` : tab ? `<Tab${++tabs}>` : " ";
      this.gaps.push({
        source: { from: start + at, to: start + at + gap.length },
        tagged: { from: at + growth, to: at + growth + tag.length },
      });
      growth += tag.length - gap.length;
      return tag;
    });
  }

  toSource(span: Span): Span {
    return this.carry(span, "tagged", "source");
  }

  toTagged(span: Span): Span {
    return this.carry(span, "source", "tagged");
  }

  /** An end that falls inside a gap moves inwards, to the gap's edge. */
  private carry(span: Span, here: "source" | "tagged", there: "source" | "tagged"): Span {
    const carried = (offset: number, edge: keyof Span): number => {
      let gap = this.gaps[0]!;
      for (const next of this.gaps) {
        if (next[here].from >= offset) break;
        gap = next;
      }
      return offset < gap[here].to ? gap[there][edge] : gap[there].to + offset - gap[here].to;
    };
    const from = carried(span.from, "to");
    return { from, to: Math.max(from, carried(span.to, "from")) };
  }
}
