import type { Host } from "../host/host";
import type { PdfDocument, PdfPage, PdfTextItem } from "../host/pdf";
import { LIMITS, refuseOversize } from "../limits";
import { messageOf, Refusal } from "../problem";
import { documentKind, isWebPage } from "./document-kind";

/** The cause to give for a document whose pages hold no text. */
export const NO_TEXT = "it has no text, and is probably a scan; run OCR on it, or attach it to an entry by hand";

/** Throws a `Refusal` that says what `content` is, if it is no PDF or too large a one. */
export function refuseUnlessPdf(content: Uint8Array): void {
  refuseOversize(undefined, content.length, LIMITS.pdfBytes, "a PDF");
  if (content.length === 0) throw new Refusal("the file is empty");
  if (documentKind(content) === "pdf") return;
  if (isWebPage(content)) throw new Refusal("this is a web page (HTML), not a PDF; download the paper again");
  throw new Refusal("this is not a PDF, or its start is damaged");
}

/** How far from its end a PDF's closing lines are looked for. Servers and mail programs add padding after them. */
const TAIL_LENGTH = 65_536;

/** Refuses a download that broke off. pdf.js can often read the first pages of one, but it is no file to keep. */
export function refuseIfCutShort(content: Uint8Array): void {
  let end = content.length;
  while (end > 0 && content[end - 1]! <= 0x20) end--;
  const tail = new TextDecoder("latin1").decode(content.subarray(Math.max(0, end - TAIL_LENGTH), end));
  const closing = Math.max(tail.lastIndexOf("%%EOF"), tail.lastIndexOf("startxref"));
  if (closing < 0 || tail.includes("endobj", closing))
    throw new Refusal("the PDF is damaged or incomplete (its end is missing); download it again");
}

/** An error of pdf.js in the user's terms. Any other, such as a failure to load pdf.js, is returned as it is. */
function explained(error: unknown): unknown {
  const { name } = Object(error) as { name?: unknown };
  if (name === "PasswordException") return new Refusal("the PDF is locked with a password");
  if (name !== "InvalidPDFException" && name !== "UnknownErrorException") return error;
  return new Refusal(`the PDF is damaged or incomplete (${messageOf(error).replace(/\.$/, "")})`);
}

/**
 * Lends `task` the open PDF, and closes it afterwards. An empty, locked, damaged or oversized file and a web page each
 * give a `Refusal` with that cause, to which the caller adds the file's name.
 */
export async function withPdf<Result>(
  host: Pick<Host, "openPdf">,
  content: Uint8Array,
  task: (pdf: PdfDocument) => Promise<Result>,
): Promise<Result> {
  refuseUnlessPdf(content);
  let pdf: PdfDocument | undefined;
  try {
    pdf = await host.openPdf(content);
    return await task(pdf);
  } catch (error) {
    throw explained(error);
  } finally {
    await pdf?.destroy();
  }
}

export interface PageContent {
  items: PdfTextItem[];
  viewport: ReturnType<PdfPage["getViewport"]>;
}

/** The pieces of text on a page, counted from 1. */
export async function readPage(pdf: PdfDocument, number: number): Promise<PageContent> {
  const page = await pdf.getPage(number);
  try {
    return { items: (await page.getTextContent()).items, viewport: page.getViewport({ scale: 1 }) };
  } finally {
    page.cleanup();
  }
}
