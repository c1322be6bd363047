import { LineIndex } from "../../text/lines";
import { atOnce, type Work } from "../../work";
import type { Extraction } from "../draft";
import { arxiv } from "./arxiv";
import { bibtex } from "./bibtex";
import { crossref } from "./crossref";
import { cslJson } from "./csl-json";
import { endnote } from "./endnote";
import { endnoteXml } from "./endnote-xml";
import type { Reader } from "./format";
import { html, preformattedText } from "./html";
import { isi } from "./isi";
import { isiTable } from "./isi-table";
import { jsonReader } from "./json-formats";
import { medline } from "./medline";
import { openLibrary } from "./open-library";
import { pubmed } from "./pubmed";
import { ris } from "./ris";

const TEXT_FORMATS = [bibtex, ris, isi, isiTable, medline, endnote, endnoteXml, pubmed, arxiv, html];
const JSON_FORMATS = [crossref, openLibrary, cslJson];
const READERS: readonly Reader[] = [jsonReader(JSON_FORMATS), ...TEXT_FORMATS];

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

/** Adds the records of other formats that stand between and after those that `reader` found. */
function* withOtherFormats(text: string, reader: Reader, found: Extraction): Work<Extraction> {
  const all: Extraction = { drafts: [], problems: [] };
  const lines = new LineIndex(text);
  let from = 0;
  for (const draft of [...found.drafts, undefined]) {
    const to = draft ? text.indexOf(draft.text, from) : text.length;
    const gap = text.slice(from, to);
    const other = gap.trim() ? readerOf(gap) : undefined;
    const more = other && other !== reader ? yield* other.read(gap) : undefined;
    if (more?.drafts.length) {
      const shift = lines.lineAt(from) - 1;
      for (const added of more.drafts) all.drafts.push({ ...added, line: added.line + shift });
      for (const problem of more.problems) all.problems.push({ ...problem, line: (problem.line ?? 1) + shift });
    }
    if (draft) all.drafts.push(draft);
    from = to + (draft?.text.length ?? 0);
    yield;
  }
  return all;
}

/** The records in `text`, or `undefined` if it is in no structured format. An empty or error reply gives no drafts. */
export function* readingFormatted(text: string): Work<Extraction | undefined> {
  const reader = readerOf(text);
  if (!reader) return undefined;
  const extraction = yield* reader.read(text);
  // What a broken record leaves unread may quote another format.
  if (reader !== html)
    return extraction.problems.length > 0 ? extraction : yield* withOtherFormats(text, reader, extraction);
  if (extraction.drafts.length > 0) return extraction;
  const shown = preformattedText(text);
  const inner = readerOf(shown);
  return inner ? yield* inner.read(shown) : extraction;
}

/** {@link readingFormatted} without pauses. */
export function readFormatted(text: string): Extraction | undefined {
  return atOnce(readingFormatted(text));
}
