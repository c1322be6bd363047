import { loadPdfJs } from "obsidian";
import type { OpenPdf, PdfDocument } from "../../engine/host/pdf";

interface PdfJs {
  getDocument(options: object): { promise: Promise<PdfDocument> };
}

export const openPdf: OpenPdf = async (content) => {
  const pdfJs = (await loadPdfJs()) as PdfJs;
  return pdfJs.getDocument({
    // pdf.js empties the buffer that it is given.
    data: new Uint8Array(content),
    isEvalSupported: false,
    cMapUrl: "/lib/pdfjs/cmaps/",
    cMapPacked: true,
    standardFontDataUrl: "/lib/pdfjs/standard_fonts/",
  }).promise;
};
