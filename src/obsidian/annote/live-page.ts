import { debounce, finishRenderMath, loadMathJax, MarkdownRenderChild, type PaneType } from "obsidian";
import { parseAnnote } from "../../annote/markup/parse";
import { bibliographyOf } from "../../annote/page/bibliography";
import { anchorOfHeading, buildPage } from "../../annote/page/page";
import type { Note, PageNode, Target } from "../../annote/tree";
import { addTo } from "../../engine/collections";
import type { Entry } from "../../engine/library/entry";
import type { Library } from "../../engine/library/library";
import { inSlices, TaskQueue, type Work } from "../../engine/work";
import { addHoverCards, closeHoverCard } from "../cite/hover-card";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { type Canvas, CITATION_CLASS, citedEntry, drawNode } from "./draw";
import { openLinkedFile } from "./open";
import { vaultNotes } from "./vault-notes";

const REFRESH_MS = 150;

/** Where a page's markup is. It is asked each time that the page is built. */
export interface PageSource {
  path(): string;
  text(): string;
  firstLine?(): number;
  /** True for a code block. */
  embedded: boolean;
  showLine?: (line: number) => unknown;
}

/** Equal for blocks that look and act alike, so that a line added above a formula does not draw it again. */
function signatureOf(node: PageNode): string {
  return JSON.stringify(node, (key, value: unknown) => {
    if (key === "entry") return [(value as Entry).path, (value as Entry).line, (value as Entry).reference];
    return (value as { kind?: string } | undefined)?.kind === "maths" ? { ...(value as object), line: 0 } : value;
  });
}

/** An Annote page in an element, which follows its markup, the libraries and the notes round it. */
export class LivePage extends MarkdownRenderChild implements Canvas {
  readonly refreshSoon = debounce(() => attempt(() => this.refresh()), REFRESH_MS);
  readonly showLine?: (line: number) => unknown;
  private readonly queue = new TaskQueue();
  private drawn = new Map<string, HTMLElement[]>();
  private parsed?: { text: string; firstLine: number; note: Note };
  private isWaiting = false;

  constructor(
    private readonly clipbib: Clipbib,
    containerEl: HTMLElement,
    private readonly source: PageSource,
  ) {
    super(containerEl);
    this.showLine = source.showLine;
  }

  override onload(): void {
    const { clipbib, containerEl } = this;
    const { vault, metadataCache, workspace } = clipbib.app;
    const refresh = (): void => void this.refreshSoon();
    containerEl.addClass("clipbib-annote-page");
    addHoverCards(clipbib, this, containerEl, `.${CITATION_CLASS}`, (el) => {
      const entry = citedEntry.get(el);
      return entry ? [{ key: entry.key, entry }] : [];
    });
    this.register(clipbib.libraries.changed.on(refresh));
    this.register(vaultCitations(clipbib).changed.on(refresh));
    this.registerEvent(vault.on("modify", ({ path }) => /\.bib$/i.test(path) && refresh()));
    this.registerEvent(vault.on("create", refresh));
    this.registerEvent(vault.on("delete", refresh));
    this.registerEvent(vault.on("rename", refresh));
    this.registerEvent(metadataCache.on("resolved", refresh));
    // A BibTeX directory outside the vault gives no events, so it is looked at when the user comes back.
    this.registerEvent(workspace.on("active-leaf-change", refresh));
    this.registerDomEvent(containerEl.win, "focus", refresh);
    this.register(() => this.refreshSoon.cancel());
  }

  /** Builds the page again, and resolves when it is up to date. */
  refresh(): Promise<void> {
    if (this.isWaiting) return this.queue.run(() => Promise.resolve());
    this.isWaiting = true;
    return this.queue.run(async () => {
      const { clipbib, source } = this;
      await clipbib.ready.finally(() => (this.isWaiting = false));
      const notes = vaultNotes(clipbib);
      // The first reading of a large vault is slow, so the page is shown at once and gains its backlinks later.
      if (notes.isRead) await notes.update();
      else attempt(() => notes.update().then(() => this.refreshSoon()));
      const { nodes } = await buildPage(clipbib, notes, source.path(), this.note(), source);
      await this.draw(nodes);
    });
  }

  follow(target: Exclude<Target, { kind: "url" }>, newLeaf: PaneType | boolean): unknown {
    closeHoverCard();
    if (target.kind !== "file") return this.jumpTo(target.anchor);
    return openLinkedFile(this.clipbib, target, this.source.path(), newLeaf);
  }

  pictureAddress(path: string): string | undefined {
    const file = this.clipbib.host.files.fileAt(path);
    return file && this.clipbib.app.vault.getResourcePath(file);
  }

  async showHeading(heading: string): Promise<void> {
    await this.refresh();
    this.jumpTo(anchorOfHeading(this.note(), heading));
  }

  /** The libraries that the note can cite. */
  async libraries(): Promise<Library[]> {
    return (await bibliographyOf(this.clipbib, this.source.path(), this.note())).libraries;
  }

  private jumpTo(anchor: string | undefined): void {
    const el = this.containerEl.findAll("[data-anchor]").find(({ dataset }) => dataset.anchor === anchor);
    el?.scrollIntoView({ block: el.tagName === "LI" ? "center" : "start" });
    el?.focus({ preventScroll: true });
  }

  private note(): Note {
    const [text, firstLine] = [this.source.text(), this.source.firstLine?.() ?? 1];
    if (this.parsed?.text !== text || this.parsed.firstLine !== firstLine) {
      this.parsed = { text, firstLine, note: parseAnnote(text, firstLine) };
    }
    return this.parsed.note;
  }

  /** Blocks that have not changed stay as they are, and with them the scroll position, the selection and the focus. */
  private async draw(nodes: PageNode[]): Promise<void> {
    const { containerEl, clipbib } = this;
    const signatures = nodes.map(signatureOf);
    const hasMaths = signatures.some((signature) => signature.includes('"kind":"maths"'));
    if (hasMaths) await loadMathJax();
    const blocks = await inSlices(this.drawingBlocks(nodes, signatures), () => clipbib.host.pause());
    const kept = new Set<Element>(blocks);
    for (const old of [...containerEl.children]) if (!kept.has(old)) old.remove();
    let next = containerEl.firstElementChild;
    for (const block of blocks) {
      if (block === next) next = block.nextElementSibling;
      else containerEl.insertBefore(block, next);
    }
    if (hasMaths) await finishRenderMath();
  }

  private *drawingBlocks(nodes: PageNode[], signatures: string[]): Work<HTMLElement[]> {
    const [before, drawn] = [this.drawn, new Map<string, HTMLElement[]>()];
    const blocks: HTMLElement[] = [];
    for (const [index, node] of nodes.entries()) {
      const signature = signatures[index]!;
      let block = before.get(signature)?.[drawn.get(signature)?.length ?? 0];
      if (!block) {
        const holder = createDiv();
        drawNode(holder, node, this);
        block = holder.firstElementChild as HTMLElement;
      }
      addTo(drawn, signature, block);
      blocks.push(block);
      yield;
    }
    this.drawn = drawn;
    return blocks;
  }
}
