import type { Extraction } from "../draft";
import { arxiv } from "./arxiv";
import { bibtex } from "./bibtex";
import { crossref } from "./crossref";
import { cslJson } from "./csl-json";
import { endnote } from "./endnote";
import type { FormatName, Reader } from "./format";
import { html, preformattedText } from "./html";
import { isi } from "./isi";
import { jsonReader } from "./json-formats";
import { medline } from "./medline";
import { openLibrary } from "./open-library";
import { pubmed } from "./pubmed";
import { ris } from "./ris";

const TEXT_FORMATS = [bibtex, ris, isi, medline, endnote, pubmed, arxiv, html];
const JSON_FORMATS = [crossref, openLibrary, cslJson];
const READERS: readonly Reader[] = [jsonReader(JSON_FORMATS), ...TEXT_FORMATS];

export const FORMATS: readonly FormatName[] = [...TEXT_FORMATS, ...JSON_FORMATS];

/** Text in any of the formats has one of these, and most reference strings have none. */
const ANY_SIGN = /[\n@<{]|TY\s|\[\s*\]/;

/** The format whose sign comes first wins, so one that is quoted inside another's record does not. */
function readerOf(text: string): Reader | undefined {
  if (!ANY_SIGN.test(text)) return undefined;
  let first: Reader | undefined;
  let least = Infinity;
  for (const reader of READERS) {
    const at = reader.locate(text);
    if (at >= 0 && at < least) [first, least] = [reader, at];
    if (least === 0) break;
  }
  return first;
}

/** Whether `text` is in a structured format, without reading its records. */
export function isFormatted(text: string): boolean {
  return readerOf(text) !== undefined;
}

/** The records in `text`, or `undefined` if it is in no structured format. An empty or error reply gives no drafts. */
export function readFormatted(text: string): Extraction | undefined {
  const reader = readerOf(text);
  const extraction = reader?.read(text);
  if (reader !== html || extraction?.drafts.length) return extraction;
  const shown = preformattedText(text);
  return readerOf(shown)?.read(shown) ?? extraction;
}
