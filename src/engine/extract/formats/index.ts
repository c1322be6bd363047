import type { Extraction } from "../draft";
import { bibtex } from "./bibtex";
import type { Format } from "./format";

/** In the order in which they are tried. */
export const FORMATS: readonly Format[] = [bibtex];

/** The records in `text`, or `undefined` if it is in no structured format. An empty or error reply gives no drafts. */
export function readFormatted(text: string): Extraction | undefined {
  return FORMATS.find((format) => format.recognizes(text))?.read(text);
}
