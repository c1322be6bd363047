import { loadPdfJs } from "../libraries";
import type { TFile } from "../vault/files";
import { FileView } from "./view";

/** Shows one page of a PDF: the first, or the one that a link's `#page=` asks for. */
export class PdfView extends FileView {
  icon = "file-text";
  readonly #viewerEl = this.contentEl.createDiv("pdf-viewer");
  #timer?: number;

  getViewType() {
    return "pdf";
  }

  async onLoadFile(file: TFile): Promise<void> {
    this.#show(file, 1);
  }

  setEphemeralState({ subpath = "" }: { subpath?: string }): void {
    const page = Number(new URLSearchParams(subpath.slice(1)).get("page"));
    if (page && this.file) this.#show(this.file, page);
  }

  #show(file: TFile, page: number): void {
    this.#viewerEl.setAttrs({ "data-path": file.path, "data-page": page });
    clearTimeout(this.#timer);
    const failed = () => this.#viewerEl.setText(`Page ${page} of ${file.name} cannot be shown.`);
    this.#timer = window.setTimeout(() => this.#draw(file, page).catch(failed));
  }

  async #draw(file: TFile, number: number): Promise<void> {
    const [pdfJs, data] = await Promise.all([loadPdfJs(), this.app.vault.readBinary(file)]);
    const task = pdfJs.getDocument({
      data,
      cMapUrl: "/lib/pdfjs/cmaps/",
      standardFontDataUrl: "/lib/pdfjs/standard_fonts/",
    });
    try {
      const page = await (await task.promise).getPage(number);
      const viewport = page.getViewport({ scale: 1 });
      const canvas = createEl("canvas", { attr: { width: viewport.width, height: viewport.height } });
      await page.render({ canvasContext: canvas.getContext("2d")!, viewport }).promise;
      this.#viewerEl.replaceChildren(canvas);
    } finally {
      await task.destroy();
    }
  }
}
