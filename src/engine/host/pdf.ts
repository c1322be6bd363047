/** The part of pdf.js that is used. The app's copy is untyped and of no fixed version, so this stays narrow. */
export interface PdfDocument {
  numPages: number;
  /** Pages count from 1. */
  getPage(number: number): Promise<PdfPage>;
  getMetadata(): Promise<{ info?: Record<string, unknown>; metadata?: { getRaw(): string } | null }>;
  destroy(): Promise<void>;
}

export interface PdfPage {
  /** Its `transform` takes the page's own coordinates to those of the page as shown, from the top left. */
  getViewport(options: { scale: number }): { width: number; height: number; transform: number[] };
  getTextContent(): Promise<{ items: PdfTextItem[] }>;
  cleanup(): void;
}

export interface PdfTextItem {
  str: string;
  /** The text matrix: a, b, c, d, x, y. */
  transform: number[];
  width: number;
  height: number;
  fontName: string;
  hasEOL: boolean;
}

/** Opens a PDF, leaving `content` intact. The caller destroys the document. It fails with pdf.js's own errors. */
export type OpenPdf = (content: Uint8Array) => Promise<PdfDocument>;

export interface PdfJs {
  getDocument(options: object): { promise: Promise<unknown>; destroy(): Promise<void> };
}

/** Opens a PDF with a host's pdf.js, whose `cmaps/` and `standard_fonts/` are in the folder `assets`. */
export async function openWithPdfJs(pdfJs: PdfJs, assets: string, content: Uint8Array): Promise<PdfDocument> {
  const task = pdfJs.getDocument({
    // pdf.js empties the buffer that it is given.
    data: new Uint8Array(content),
    cMapUrl: `${assets}/cmaps/`,
    cMapPacked: true,
    standardFontDataUrl: `${assets}/standard_fonts/`,
    isEvalSupported: false,
    verbosity: 0,
  });
  try {
    return (await task.promise) as PdfDocument;
  } catch (error) {
    // A task that failed still holds its worker.
    await task.destroy();
    throw error;
  }
}
