import { createRequire } from "node:module";
import { dirname } from "pathe";
import { type OpenPdf, openWithPdfJs, type PdfJs } from "../../engine/host/pdf";

let loading: Promise<PdfJs> | undefined;

/** Without its optional canvas package, which text does not need, pdf.js warns on standard output as it loads. */
async function loadQuietly(): Promise<PdfJs> {
  const { console: usual } = globalThis;
  globalThis.console = { ...usual, log: () => undefined };
  try {
    return await import("pdfjs-dist/legacy/build/pdf.mjs");
  } finally {
    globalThis.console = usual;
  }
}

export const openPdf: OpenPdf = async (content) => {
  const assets = dirname(createRequire(import.meta.url).resolve("pdfjs-dist/package.json"));
  return openWithPdfJs(await (loading ??= loadQuietly()), assets, content);
};
