import { Component } from "../component";
import { Keymap } from "../ui/keymap";
import { getFrontMatterInfo } from "../utilities";
import { readFrontMatter } from "../vault/note-metadata";
import type { MarkdownView } from "./markdown-view";
import { renderSections, type Section, splitSections } from "./renderer";

interface Drawn {
  source: string;
  section: Section;
  el: Element;
  owner: Component;
}

/** A note's reading view. As in the app, a section whose text has not changed is not processed again. */
export class MarkdownPreviewView {
  readonly containerEl: HTMLElement;
  readonly #sizerEl: HTMLElement;
  #drawn: Drawn[] = [];
  #text = "";

  constructor(private readonly note: MarkdownView) {
    this.containerEl = note.contentEl.createDiv("markdown-reading-view");
    this.#sizerEl = this.containerEl
      .createDiv("markdown-preview-view markdown-rendered")
      .createDiv("markdown-preview-sizer");
    this.containerEl.on("click", "a.internal-link", (event, link) => {
      if (event.defaultPrevented) return;
      event.preventDefault();
      void note.app.workspace.openLinkText(
        link.dataset.href ?? link.getAttribute("href")!,
        note.file?.path ?? "",
        Keymap.isModEvent(event),
      );
    });
  }

  get(): string {
    return this.note.getViewData();
  }
  clear(): void {
    this.#discard(this.#drawn.splice(0));
  }

  rerender(full = false): void {
    const { note } = this;
    const text = this.get();
    if (full || getFrontMatterInfo(text).frontmatter !== getFrontMatterInfo(this.#text).frontmatter) this.clear();
    if (note.getMode() !== "preview") return;
    this.#text = text;
    const old = this.#drawn;
    const frontmatter = readFrontMatter(text);
    this.#drawn = splitSections(text).map((section) => {
      const source = section.token.raw.trimEnd();
      const index = old.findIndex((drawn) => drawn.source === source);
      if (index >= 0) {
        Object.assign(old[index]!.section, section);
        return old.splice(index, 1)[0]!;
      }
      const owner = note.addChild(new Component());
      const holder = createDiv();
      const sectionInfo = ({ lineStart, lineEnd }: Section) => ({ text: this.#text, lineStart, lineEnd });
      void renderSections(note.app, [section], holder, {
        sourcePath: note.file?.path ?? "",
        owner,
        frontmatter,
        sectionInfo,
        postProcess: true,
      });
      return { source, section, owner, el: holder.firstElementChild ?? holder };
    });
    this.#discard(old);
    this.#sizerEl.setChildrenInPlace(this.#drawn.map(({ el }) => el));
  }

  #discard(sections: Drawn[]): void {
    for (const { el, owner } of sections) {
      el.remove();
      this.note.removeChild(owner);
    }
  }
}
