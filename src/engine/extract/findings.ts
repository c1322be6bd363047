import type { Span } from "../text/edit";
import { cleanField } from "./clean-field";
import type { Draft } from "./draft";

interface Finding extends Span {
  value: string;
  confidence: number;
}

/** The fields found so far in a text, each with its place and confidence. The first finding of a field stands. */
export class Findings {
  private readonly byField = new Map<string, Finding>();

  constructor(readonly text: string) {}

  value(field: string): string | undefined {
    return this.byField.get(field)?.value;
  }

  has(...anyOf: string[]): boolean {
    return anyOf.some((field) => this.byField.has(field));
  }

  overlaps({ from, to }: Span): boolean {
    return [...this.byField.values()].some((found) => found.from < to && from < found.to);
  }

  /** Takes `span` as `field`, cleaned as that field unless a `value` is given. */
  add(field: string, span: Span, confidence: number, value?: string): void {
    if (this.byField.has(field)) return;
    const source = this.text.slice(span.from, span.to);
    value ??= cleanField(field, source);
    if (!value) return;
    const at = source.indexOf(value);
    const from = span.from + (at < 0 ? source.length - source.trimStart().length : at);
    const to = at < 0 ? span.from + source.trimEnd().length : from + value.length;
    this.byField.set(field, { from, to, value, confidence });
  }

  /** Takes the first group of `pattern`'s match within `span` as `field`. The group must end the match. */
  addMatch(field: string, pattern: RegExp, span: Span, confidence: number): void {
    const match = pattern.exec(this.text.slice(span.from, span.to));
    if (!match?.[1]) return;
    const to = span.from + match.index + match[0].length;
    this.add(field, { from: to - match[1].length, to }, confidence);
  }

  remove(field: string): void {
    this.byField.delete(field);
  }

  /** Renames a field, unless the new name is taken. */
  move(field: string, to: string): void {
    const found = this.byField.get(field);
    if (!found || this.byField.has(to)) return;
    this.byField.delete(field);
    this.byField.set(to, found);
  }

  toDraft({ type, method, confidence, reliable }: Pick<Draft, "type" | "method" | "confidence" | "reliable">): Draft {
    const found = [...this.byField].sort(([, a], [, b]) => a.from - b.from);
    return {
      type,
      method,
      confidence,
      reliable,
      key: "",
      fields: Object.fromEntries(found.map(([field, { value }]) => [field, value])),
      fieldConfidence: Object.fromEntries(found.map(([field, finding]) => [field, finding.confidence])),
      spans: found.map(([field, { from, to }]) => ({ field, from, to })),
      text: this.text,
      line: 1,
    };
  }
}
