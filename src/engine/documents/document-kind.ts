import type { DraftDocument } from "../extract/draft";
import type { Files } from "../host/files";
import { LIMITS, refuseOversize } from "../limits";
import { Refusal } from "../problem";

export type DocumentKind = "pdf" | "djvu" | "postscript";

const opening = (content: Uint8Array): string => String.fromCharCode(...content.subarray(0, 1024));

/** What a file is, by its first bytes. */
export function documentKind(content: Uint8Array): DocumentKind | undefined {
  const start = opening(content);
  if (start.startsWith("AT&TFORM")) return "djvu";
  if (/^.?%!PS/.test(start)) return "postscript";
  // Readers allow other bytes before a PDF's header. An object after it tells it from a mention in some text.
  return /^\s*%PDF-|%PDF-\d\.\d[^]*\d obj/.test(start) ? "pdf" : undefined;
}

/** Whether a file is HTML, as a publisher's sign-in page is when it has been saved in place of the paper. */
export function isWebPage(content: Uint8Array): boolean {
  const start = opening(content).replace(/\0/g, "");
  return (
    /^[\s\xef\xbb\xbf\xff\xfe]*</.test(start) && /<(?:!doctype html|html|head|body|script|meta|title)\b/i.test(start)
  );
}

/** A document's bytes. Refuses one that is missing or, before reading it, over the limit. */
export async function documentContent(files: Files, document: DraftDocument): Promise<Uint8Array> {
  const size = "path" in document ? ((await files.info(document.path))?.size ?? 0) : document.content.length;
  refuseOversize(undefined, size, LIMITS.pdfBytes, "a PDF or other document");
  const content = "path" in document ? await files.read(document.path) : document.content;
  if (!content) throw new Refusal("there is no such file");
  return content;
}
