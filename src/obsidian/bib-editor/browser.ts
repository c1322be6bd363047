import type { Entry } from "../../engine/library/entry";
import { renderEntryCard } from "../cite/hover-card";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";

const PAGE = 50;

/** Browse mode: the entries formatted, with their links, a page at a time. */
export class EntryBrowser {
  private entries: readonly Entry[] = [];
  private first = 0;
  private count = PAGE;

  constructor(
    private readonly clipbib: Clipbib,
    readonly el: HTMLElement,
  ) {}

  show(entries: readonly Entry[]): void {
    if (entries === this.entries && this.el.hasChildNodes()) return;
    this.entries = entries;
    this.first = Math.max(0, Math.min(this.first, entries.length - 1));
    this.draw();
  }

  jumpTo(entry: Entry): void {
    this.first = Math.max(0, this.entries.indexOf(entry));
    this.count = PAGE;
    this.draw();
    this.el.scrollTop = 0;
    this.el.focus();
  }

  /** The entry that an element is part of. */
  entryAt(target: HTMLElement): Entry | undefined {
    return this.entries[Number(target.closest<HTMLElement>("article")?.dataset.index)];
  }

  private draw(): void {
    const { el, entries, first, count } = this;
    const { scrollTop } = el;
    el.empty();
    if (entries.length === 0) el.createDiv({ cls: "clipbib-empty", text: "This file has no references yet." });
    if (first > 0) addButton(el, "Show earlier", () => this.jumpTo(entries[Math.max(0, first - PAGE)]!));
    entries.slice(first, first + count).forEach((entry, index) => {
      const article = el.createEl("article", { attr: { "data-index": first + index } });
      renderEntryCard(this.clipbib, article, { key: entry.key, entry });
      const abstract = entry.field("abstract");
      if (!abstract) return;
      const details = article.createEl("details");
      details.createEl("summary", { text: "Abstract" });
      details.createEl("p", { text: abstract });
    });
    const showMore = (): void => {
      this.count += PAGE;
      this.draw();
      el.focus();
    };
    if (first + count < entries.length) addButton(el, "Show more", showMore);
    el.scrollTop = scrollTop;
  }
}
