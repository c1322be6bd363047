import type { Span } from "../text/edit";

/** One operand of `#`. `text` is without its delimiters; a bare part is a number or a macro's name. */
export interface RawPart extends Span {
  kind: "braced" | "quoted" | "bare";
  text: string;
}

/** `name = value`. The span runs from the name to the end of the value, without the comma. */
export interface RawField extends Span {
  /** In lower case. */
  name: string;
  /** At least one. */
  parts: RawPart[];
}

/** An entry as written. The span runs from `@` to the closing brace, or to its last field if it has none. */
export interface RawEntry extends Span {
  /** In lower case. */
  type: string;
  typeSpan: Span;
  /** Empty for a keyless entry. */
  key: string;
  keySpan: Span;
  fields: RawField[];
  closed: boolean;
}

/** A `@string`, `@preamble` or `@comment`. */
export interface RawCommand extends Span {
  kind: "string" | "preamble" | "comment";
  /** The macros that a `@string` defines. */
  fields: RawField[];
}

export interface SyntaxProblem extends Span {
  message: string;
  /** The key of the entry that it is in. */
  key?: string;
}

/** The literal structure of a .bib. Text between the spans is comment. */
export interface RawBib {
  entries: RawEntry[];
  commands: RawCommand[];
  problems: SyntaxProblem[];
}

/** The span of a field's value, with its delimiters. */
export function valueSpan(field: RawField): Span {
  return { from: field.parts[0]!.from, to: field.to };
}

/** An entry's own field. Of a repeated one, the first counts, as in BibTeX. */
export function rawField(entry: RawEntry, name: string): RawField | undefined {
  return entry.fields.find((field) => field.name === name);
}
