import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { dirname } from "pathe";
import { type OpenPdf, openWithPdfJs, type PdfJs } from "../../engine/host/pdf";

const resolve = (file: string): string => createRequire(import.meta.url).resolve(file);

let loading: Promise<PdfJs> | undefined;

/**
 * Loads pdf.js, and undoes what it does to the process. Without its optional canvas package, which text does not need, it
 * warns on standard output. On Node 20 it also replaces `push` and `JSON.parse` with polyfills that slow every caller.
 */
async function load(): Promise<PdfJs> {
  const usual = globalThis.console;
  const push = Object.getOwnPropertyDescriptor(Array.prototype, "push")!;
  const parse = Object.getOwnPropertyDescriptor(JSON, "parse")!;
  globalThis.console = { ...usual, log: () => undefined };
  try {
    const pdfJs = await import("pdfjs-dist/legacy/build/pdf.mjs");
    await import(pathToFileURL(resolve("pdfjs-dist/legacy/build/pdf.worker.mjs")).href);
    return pdfJs;
  } finally {
    globalThis.console = usual;
    Object.defineProperty(Array.prototype, "push", push);
    Object.defineProperty(JSON, "parse", parse);
  }
}

export const openPdf: OpenPdf = async (content) =>
  openWithPdfJs(await (loading ??= load()), dirname(resolve("pdfjs-dist/package.json")), content);
