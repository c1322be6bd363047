/** The part of pdf.js that is used. The app's copy is untyped and of no fixed version, so this stays narrow. */
export interface PdfDocument {
  numPages: number;
  /** Pages count from 1. */
  getPage(number: number): Promise<PdfPage>;
  destroy(): Promise<void>;
}

export interface PdfPage {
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

/** Opens a PDF, leaving `content` intact. The caller destroys the document. */
export type OpenPdf = (content: Uint8Array) => Promise<PdfDocument>;
