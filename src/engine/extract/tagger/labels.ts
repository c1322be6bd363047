import type { Span } from "../../text/edit";

/** The parts of a reference string. A part includes its marker, such as "In" or "pp.". The weights depend on this order. */
// prettier-ignore
export const LABELS = [
  "author", "editor", "translator", "collaboration", "title", "journal", "booktitle", "series", "volume", "number",
  "pages", "date", "publisher", "institution", "address", "edition", "genre", "identifier", "note", "numbering",
] as const;

export type Label = (typeof LABELS)[number];

/** A part of a reference string, from its first word to its last. */
export interface Segment extends Span {
  label: Label;
  /** The model's probability that just these words are this part. */
  probability: number;
}

export interface Tagging {
  segments: Segment[];
  /** The model's probability that the authors, title, journal or book, date, volume and pages are all right. */
  probability: number;
}
