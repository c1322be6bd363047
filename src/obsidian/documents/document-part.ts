import { Component, Platform } from "obsidian";
import { documentContent } from "../../engine/documents/document-kind";
import { withPdf } from "../../engine/documents/open-pdf";
import type { DraftDocument } from "../../engine/extract/draft";
import type { PdfPage } from "../../engine/host/pdf";
import { problemOf } from "../../engine/problem";
import type { CapturePart } from "../capture/extensions";
import { type CaptureItem, captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { addButton, addIconButton } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { chooseDocumentFor, openDraftDocument } from "./draft-document";
import { importer } from "./importer";

/** In pixels: enough to read a title page's small print in a wide pane. */
const PAGE_WIDTH = 1100;
const WITH_PAGE = "clipbib-with-page";

interface DrawablePage extends PdfPage {
  render(options: { canvasContext: CanvasRenderingContext2D; viewport: object }): { promise: Promise<void> };
}

async function drawFirstPage({ host }: Clipbib, document: DraftDocument): Promise<HTMLCanvasElement> {
  return withPdf(host, await documentContent(host.files, document), async (pdf) => {
    const page = (await pdf.getPage(1)) as DrawablePage;
    const { width, height } = page.getViewport({ scale: 1 });
    const viewport = page.getViewport({ scale: Math.min(PAGE_WIDTH / width, (2 * PAGE_WIDTH) / height) });
    const canvas = createEl("canvas", { attr: { role: "img", "aria-label": `First page of ${document.name}` } });
    [canvas.width, canvas.height] = [viewport.width, viewport.height];
    await page.render({ canvasContext: canvas.getContext("2d")!, viewport }).promise;
    return canvas;
  });
}

/** The draft's document with its first page, or the place to drop one. */
export class DocumentPart extends Component implements CapturePart {
  private shown?: { item: CaptureItem; document?: DraftDocument };

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-document-part");
  }

  override onunload(): void {
    this.shown = undefined;
  }

  update(item: CaptureItem | undefined): void {
    const { clipbib, el } = this;
    const document = item?.draft.document;
    if (item === this.shown?.item && document === this.shown?.document) return;
    const hadFocus = el.contains(el.doc.activeElement);
    const wasShown = item === this.shown?.item;
    this.shown = item && { item, document };
    el.empty();
    const hasPage = document !== undefined && !/\.(djvu?|e?ps)$/i.test(document.name);
    el.parentElement?.toggleClass(WITH_PAGE, hasPage);
    if (!item) return;
    if (document) this.drawRow(item, document);
    else
      addButton(
        el,
        Platform.isPhone ? "Choose its document" : "Drop its document here, or choose one",
        () => chooseDocumentFor(clipbib, item),
        "clipbib-drop-zone clipbib-document",
      );
    if (hasPage) attempt(() => this.drawPage(document));
    // A paper that was dropped on a filled form may be another's. Its page, and the way to part them, must be seen.
    if (document && wasShown && item.draft.fields.title) el.firstElementChild?.scrollIntoView({ block: "center" });
    if (hadFocus) el.querySelector("button")?.focus();
  }

  private drawRow(item: CaptureItem, document: DraftDocument): void {
    const { clipbib } = this;
    const row = this.el.createDiv("clipbib-document");
    const detach = (): void => captureQueue(clipbib).revise(item, { document: undefined });
    row.createSpan({ text: document.name, cls: "clipbib-document-name" });
    if ("path" in document) addIconButton(row, "file-text", "Open document", () => openDraftDocument(clipbib, item));
    // The user may have meant a paper that they dropped here as a reference of its own.
    if (!item.origin.endsWith(document.name)) {
      addIconButton(row, "file-plus", "Capture the document on its own", () => {
        detach();
        return importer(clipbib).start([{ name: document.name, load: () => Promise.resolve(document) }]);
      });
    }
    addIconButton(row, "x", "Detach document", detach);
  }

  private async drawPage(document: DraftDocument): Promise<void> {
    const frame = this.el.createDiv({
      cls: "clipbib-first-page",
      attr: { tabindex: 0, role: "group", "aria-label": "First page" },
    });
    // Stepping quickly through the queue draws only the page that it stops at.
    await this.clipbib.host.sleep(80);
    if (this.shown?.document !== document) return;
    try {
      frame.append(await drawFirstPage(this.clipbib, document));
    } catch (error) {
      frame.replaceWith(createDiv({ cls: "clipbib-muted", text: `No page to show: ${problemOf(error).message}.` }));
      if (this.shown?.document === document) this.el.parentElement?.removeClass(WITH_PAGE);
    }
  }
}
