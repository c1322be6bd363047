import type { Engine } from "../engine";
import type { Draft, DraftDocument, Extraction } from "../extract/draft";
import { hasUserPatterns, matchUserPatterns } from "../extract/extract";
import type { PdfDocument } from "../host/pdf";
import { messageOf, type Problem } from "../problem";
import type { Reference } from "../reference/reference";
import { convertToPages, findConverter, missingConverter } from "./converter";
import { documentKind } from "./document-kind";
import { NO_TEXT, readPage, refuseIfCutShort, withPdf } from "./open-pdf";
import { type Claims, NO_CLAIMS, readClaims } from "./pdf-metadata";
import { layOut, layOutPlainText, type Page } from "./title-page/layout";
import { readTitlePage } from "./title-page/read-title-page";
import { locateFields } from "./title-page/spans";
import { bibtexInXmp } from "./xmp-bibtex";

/** A cover sheet, the title page, and one more for its running head. */
const PAGES_WITH_TEXT = 3;
const MOST_PAGES = 8;
/** Fewer letters than this are a scanner's or a library's stamp. */
const FEWEST_LETTERS = 200;

/** What was read from the front of a document. */
interface Front {
  pages: Page[];
  claims: Claims;
  /** The entry in its XMP. */
  embedded?: Reference;
  /** Whether the pages are a converter's plain text. */
  converted?: boolean;
}

const isBlank = (pages: Page[]): boolean => pages.every(({ text }) => text.trim().length < FEWEST_LETTERS);

async function openingPages(pdf: PdfDocument, wanted: number): Promise<Page[]> {
  const pages: Page[] = [];
  for (let number = 1; number <= Math.min(pdf.numPages, MOST_PAGES); number++) {
    pages.push(layOut(number, await readPage(pdf, number)));
    if (pages.filter(({ lines }) => lines.length > 0).length === wanted) break;
  }
  return pages;
}

function readPdf(engine: Engine, content: Uint8Array): Promise<Front> {
  return withPdf(engine.host, content, async (pdf) => {
    refuseIfCutShort(content);
    const { info, metadata } = await pdf.getMetadata();
    const xmp = metadata?.getRaw();
    const embedded = bibtexInXmp(content, xmp);
    return { pages: await openingPages(pdf, embedded ? 1 : PAGES_WITH_TEXT), claims: readClaims(info, xmp), embedded };
  });
}

async function convertedPages(engine: Engine, document: DraftDocument, content: Uint8Array): Promise<Page[]> {
  const kind = documentKind(content);
  const converter = await findConverter(engine, kind);
  if (!converter) throw missingConverter(kind);
  const texts = await convertToPages(engine, converter, document, { pages: PAGES_WITH_TEXT });
  return texts.slice(0, PAGES_WITH_TEXT).map((text, index) => layOutPlainText(index + 1, text));
}

function embeddedDraft(reference: Reference, pages: Page[]): Draft {
  const text = pages.find(({ lines }) => lines.length > 0)?.text ?? "";
  const clues = ["title", "doi", "journal"].map((field) => ({ field, words: [reference.fields[field]] }));
  return {
    ...reference,
    method: "xmp",
    confidence: 1,
    reliable: true,
    text,
    line: 1,
    spans: locateFields(text, clues),
  };
}

/** Plain text shows no sizes of type, so what is read from it stays a guess. */
function asGuess(draft: Draft): Draft {
  return { ...draft, reliable: false, confidence: Math.min(draft.confidence, 0.6) };
}

/** The first page as the user's patterns expect it: from the converter, or from pdf.js where there is none. */
async function matchPatterns(engine: Engine, document: DraftDocument, front: Front): Promise<Extraction> {
  if (!(await hasUserPatterns(engine))) return { drafts: [], problems: [] };
  const problems: Problem[] = [];
  let page = front.pages[0]?.text ?? "";
  try {
    const converter = front.converted ? undefined : await findConverter(engine, "pdf");
    if (converter) [page = ""] = await convertToPages(engine, converter, document, { pages: 1 });
  } catch (error) {
    problems.push({ message: `${messageOf(error)}; the patterns were matched against the PDF's own text` });
  }
  if (!page.trim()) return { drafts: [], problems };
  const matched = await matchUserPatterns(engine, page);
  return { ...matched, problems: [...problems, ...matched.problems] };
}

async function readFront(engine: Engine, document: DraftDocument, content: Uint8Array, isPdf: boolean): Promise<Front> {
  const front = isPdf
    ? await readPdf(engine, content)
    : { pages: [], claims: NO_CLAIMS, embedded: bibtexInXmp(content) };
  // The user's converter may read what pdf.js cannot, as one that runs OCR does.
  const triesOwn = isBlank(front.pages) && engine.host.programs && engine.device.converterCommand.trim();
  if (front.embedded || (isPdf && !triesOwn)) return front;
  return { ...front, pages: await convertedPages(engine, document, content), converted: true };
}

async function extractFrom(engine: Engine, document: DraftDocument, front: Front): Promise<Extraction> {
  const { pages, claims, embedded, converted } = front;
  if (embedded) return { drafts: [embeddedDraft(embedded, pages)], problems: [] };
  const { drafts, problems } = await matchPatterns(engine, document, front);
  if (drafts.length > 0) return { drafts, problems };
  const draft = readTitlePage(pages, claims);
  if (draft) return { drafts: [converted ? asGuess(draft) : draft], problems };
  const message = isBlank(pages) ? NO_TEXT : "no title was found in its text; attach it to an entry by hand";
  return { drafts: [], problems: [...problems, { message }] };
}

/**
 * The reference of a PDF or another document, which the draft carries along to be filed. In order of trust, it comes from
 * BibTeX in the XMP, the user's patterns or the title page. A document that cannot be opened is refused, with the cause.
 */
export async function readDocument(
  engine: Engine,
  document: DraftDocument,
  content: Uint8Array,
  isPdf: boolean,
): Promise<Extraction> {
  const { drafts, problems } = await extractFrom(engine, document, await readFront(engine, document, content, isPdf));
  return { drafts: drafts.map((draft) => ({ ...draft, document })), problems };
}
