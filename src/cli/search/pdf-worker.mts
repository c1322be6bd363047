// The thread that runs pdf.js for pdf-thread.mts. It holds one document at a time.
import { parentPort } from "node:worker_threads";
import { readPage } from "../../engine/documents/open-pdf";
import type { PdfDocument } from "../../engine/host/pdf";
import { messageOf } from "../../engine/problem";
import { openPdf } from "../host/pdf.mts";

/** A document to open, a page to read, or `null` to close the document. */
export type PdfRequest = Uint8Array | number | null;
export type PdfReply = { value: unknown } | { error: { name?: string; message: string } };

let pdf: PdfDocument | undefined;

async function answer(request: PdfRequest): Promise<unknown> {
  if (request === null) return pdf?.destroy();
  if (typeof request !== "number") return (pdf = await openPdf(request)).numPages;
  const { items, viewport } = await readPage(pdf!, request);
  return { items, viewport: { width: viewport.width, height: viewport.height, transform: viewport.transform } };
}

parentPort!.on("message", (request: PdfRequest) => {
  const reply = (message: PdfReply): void => parentPort!.postMessage(message);
  answer(request).then(
    (value) => reply({ value }),
    (error: Error) => reply({ error: { name: error.name, message: messageOf(error) } }),
  );
});
