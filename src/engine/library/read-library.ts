import { decodingText } from "../text/encoding";
import { inSlices, type Pause } from "../work";
import { type Library, readingBibLibrary } from "./library";

/** A .bib file may start with any text, so a bracket alone is not enough. */
const JSON_START = /^\s*(?:\[\s*(?:\{|\]\s*$|$)|\{\s*")/;

/** Reads a library, BibTeX or CSL-JSON, from its bytes. */
export async function readLibrary(path: string, bytes: Uint8Array, pause?: Pause): Promise<Library> {
  const file = await inSlices(decodingText(bytes), pause);
  await pause?.();
  const isJson = JSON_START.test(file.text) || (/\.json$/i.test(path) && !/^\s*(?:[@%]|$)/.test(file.text));
  const reading = isJson ? (await import("./csl-library")).readingCslLibrary : readingBibLibrary;
  return inSlices(reading(path, file), pause);
}
