import type { OpenPdf, PdfDocument } from "../../engine/host/pdf";

export const openPdf: OpenPdf = async (content) => {
  const pdfJs = await import("pdfjs-dist/legacy/build/pdf.mjs");
  // pdf.js empties the buffer that it is given.
  const task = pdfJs.getDocument({ data: new Uint8Array(content), isEvalSupported: false, verbosity: 0 });
  return (await task.promise) as PdfDocument;
};
