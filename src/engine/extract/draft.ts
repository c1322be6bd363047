import type { Problem } from "../problem";
import { bareDoi } from "../reference/identifiers";
import { normalizePages } from "../reference/pages";
import type { Fields, Reference } from "../reference/reference";
import type { Span } from "../text/edit";
import { tidy } from "../text/fold";

/** Where in a draft's `text` a field was found. */
export interface FieldSpan extends Span {
  field: string;
}

/** A document that is to be filed with a draft: a file that `Files` can read, or one that was dropped or downloaded. */
export type DraftDocument = { name: string; path: string } | { name: string; content: Uint8Array };

/** A reference that was recognised and is not yet saved. Its key is empty unless the source or the user gave one. */
export interface Draft extends Reference {
  /** How it was recognised: a format's id such as "ris", or "pattern", "tagger", "rules", "title-page", "xmp". */
  method: string;
  /** From 0 to 1. */
  confidence: number;
  /** Whether the whole is very likely right, so that it may be saved unseen. */
  reliable: boolean;
  /** The part of the input that it came from, and the line on which that starts. */
  text: string;
  line: number;
  spans?: FieldSpan[];
  /** From 0 to 1, for the fields that were guessed. */
  fieldConfidence?: Record<string, number>;
  /** Short sentences for the user on how it was recognised or what to check. */
  remarks?: string[];
  document?: DraftDocument;
  /** Where the source says that its PDF is. */
  documentUrl?: string;
}

export interface Extraction {
  drafts: Draft[];
  /** With lines of the input; the caller adds the file. */
  problems: Problem[];
}

/** Fields in their usual form: on one line, with a bare DOI and full page ranges, and without the empty ones. */
export function cleanFields(fields: Record<string, string | undefined>): Fields {
  const clean: Fields = {};
  for (const [name, raw] of Object.entries(fields)) {
    const value = name === "file" ? raw?.trim() : tidy(raw ?? "");
    if (value) clean[name] = name === "doi" ? bareDoi(value) : name === "pages" ? normalizePages(value) : value;
  }
  return clean;
}
