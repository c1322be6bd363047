import { convertToPages, findConverter, missingConverter } from "../documents/converter";
import { documentContent, documentKind } from "../documents/document-kind";
import { withPdf } from "../documents/open-pdf";
import { readPageText } from "../documents/page-text";
import type { Engine } from "../engine";
import type { OpenPdf } from "../host/pdf";
import { LIMITS, refuseOversize } from "../limits";
import { Refusal } from "../problem";
import { decodeText } from "../text/encoding";
import { TaskQueue } from "../work";

const TEXT_FILE = /\.(txt|text|md|markdown|qmd|rmd|tex|rst|org|adoc|csv|tsv)$/i;
const HTML_FILE = /\.x?html?$/i;
/** pdf.js is given this long to open a file, and for each page. */
const PDF_STEP_MS = 30_000;

/** Reads whole documents for the index. Any number may be under way at once. */
export class DocumentReader {
  /** pdf.js holds a whole file in memory, so it takes one at a time. */
  private readonly pdfQueue = new TaskQueue();
  private readonly pdfConverter: ReturnType<typeof findConverter>;

  constructor(
    private readonly engine: Engine,
    private readonly signal?: AbortSignal,
  ) {
    // With its whole path, the program is not looked for again for each file.
    this.pdfConverter = findConverter(engine, "pdf").then(
      async (found) => found && { ...found, program: (await engine.host.programs!.find(found.program)) ?? found.program },
    );
  }

  /** The text of each page. Throws a `Refusal` with the reason if there is none. */
  async read(path: string): Promise<string[]> {
    const pages = await (/\.pdf$/i.test(path) ? this.readPdf(path) : this.readOther(path));
    if (pages.some((page) => /\S/.test(page))) return pages;
    throw new Refusal(TEXT_FILE.test(path) ? "the file is empty" : "it has no text; if it is a scan, run OCR on it");
  }

  private async readPdf(path: string): Promise<string[]> {
    const converter = await this.pdfConverter;
    if (converter) {
      refuseOversize(undefined, (await this.engine.host.files.info(path))?.size ?? 0, LIMITS.pdfBytes, "a PDF");
      try {
        return await convertToPages(this.engine, converter, { name: path, path }, { signal: this.signal });
      } catch (error) {
        // pdf.js may read it after all, or else names the cause. A file that stalled one reader is not given to another.
        if (!(error instanceof Refusal) || /past the limit|cancelled/.test(error.message)) throw error;
      }
    }
    return this.pdfQueue.run(() => this.readWithPdfJs(path));
  }

  private async readWithPdfJs(path: string): Promise<string[]> {
    const { host } = this.engine;
    const content = await documentContent(host.files, { name: path, path });
    const openPdf: OpenPdf = async (bytes) => {
      const pdf = await this.inTime(host.openPdf(bytes));
      // Closing waits for pdf.js too, which may still be stuck.
      const destroy = (): Promise<void> => this.inTime(pdf.destroy()).catch(() => undefined);
      return {
        numPages: pdf.numPages,
        getPage: (page) => pdf.getPage(page),
        getMetadata: () => pdf.getMetadata(),
        destroy,
      };
    };
    return withPdf({ openPdf }, content, async (pdf) => {
      const pages: string[] = [];
      for (let page = 1; page <= pdf.numPages; page++) pages.push(await this.inTime(readPageText(pdf, page)));
      return pages;
    });
  }

  private async inTime<Result>(step: Promise<Result>): Promise<Result> {
    const done = new AbortController();
    const stop = (): void => done.abort();
    this.signal?.addEventListener("abort", stop);
    const late = this.engine.host.sleep(this.signal?.aborted ? 0 : PDF_STEP_MS, done.signal).then(() => {
      throw new Refusal(`reading it stalled for more than ${PDF_STEP_MS / 1000} s`);
    });
    try {
      return await Promise.race([step, late]);
    } finally {
      this.signal?.removeEventListener("abort", stop);
      stop();
    }
  }

  private async readOther(path: string): Promise<string[]> {
    const { engine } = this;
    const content = await documentContent(engine.host.files, { name: path, path });
    const kind = TEXT_FILE.test(path) ? undefined : documentKind(content);
    if (kind === "pdf") return this.readPdf(path);
    const isText = TEXT_FILE.test(path) || HTML_FILE.test(path);
    const converter = isText ? undefined : await findConverter(engine, kind);
    if (converter) return convertToPages(engine, converter, { name: path, path }, { signal: this.signal });

    const looksBinary = content.subarray(0, 4096).some((byte) => byte < 9);
    if (!isText && (kind || looksBinary || /\.rtf$/i.test(path))) throw missingConverter(kind);
    refuseOversize(undefined, content.length, LIMITS.textBytes, "text");
    const text = decodeText(content).text.replace(/\r\n?/g, "\n");
    return HTML_FILE.test(path) ? [(await import("./text/html")).visibleText(text)] : text.split("\f");
  }
}
