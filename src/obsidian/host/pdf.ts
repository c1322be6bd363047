import { loadPdfJs } from "obsidian";
import { type OpenPdf, openWithPdfJs, type PdfJs } from "../../engine/host/pdf";

export const openPdf: OpenPdf = async (content) => openWithPdfJs((await loadPdfJs()) as PdfJs, "/lib/pdfjs", content);
