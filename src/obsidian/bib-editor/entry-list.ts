import { Component, Keymap } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { counted } from "../../engine/text/fold";
import { renderEntryRow } from "../cite/entry-row";
import { VirtualList } from "../citer/virtual-list";
import type { Clipbib } from "../clipbib";
import { acceptDocumentDrops } from "../documents/attach";
import type { OpenDocument } from "./document";

export interface EntryListEvents {
  jump(entry: Entry): void;
  showMenu(entries: Entry[], at: MouseEvent | HTMLElement): void;
}

/** The references of the open .bib, in file order. A click or Enter jumps to one; Space or Ctrl/Cmd-click selects. */
export class EntryList extends Component {
  private readonly list: VirtualList<Entry>;
  private readonly count: HTMLElement;
  private readonly selected = new Set<string>();

  constructor(
    private readonly clipbib: Clipbib,
    el: HTMLElement,
    private readonly document: OpenDocument,
    private readonly events: EntryListEvents,
  ) {
    super();
    this.count = el.createDiv("clipbib-muted clipbib-bib-count");
    const mark = (row: HTMLElement, { key }: Entry): void =>
      row.setAttr("aria-selected", String(this.selected.has(key)));
    this.list = this.addChild(new VirtualList<Entry>(el, (row, entry) => renderEntryRow(row.createDiv(), entry), mark));
    this.list.setLabel("References in this file");
    this.list.el.setAttr("aria-multiselectable", "true");
  }

  get selection(): Entry[] {
    return this.list.rows.filter(({ key }) => this.selected.has(key));
  }

  override onload(): void {
    const { list } = this;
    const rowAt = (target: EventTarget | null): Entry | undefined => {
      const index = list.indexOf(target);
      if (index !== undefined) list.focus(index);
      return index === undefined ? undefined : list.focused;
    };
    this.registerDomEvent(list.el, "click", (event) => {
      const entry = rowAt(event.target);
      if (entry && Keymap.isModifier(event, "Mod")) this.toggle(entry);
      else if (entry) this.events.jump(entry);
    });
    this.registerDomEvent(list.el, "contextmenu", (event) => {
      const entry = rowAt(event.target) ?? list.focused;
      event.preventDefault();
      if (entry) this.events.showMenu(this.selected.has(entry.key) ? this.selection : [entry], event);
    });
    this.registerDomEvent(list.el, "keydown", (event) => this.press(event));
    acceptDocumentDrops(this.clipbib, this, list.el, (target) => list.rows[list.indexOf(target) ?? -1]);
    this.register(this.document.changed.on(() => this.update()));
  }

  private toggle({ key }: Entry): void {
    if (key && !this.selected.delete(key)) this.selected.add(key);
    this.update();
  }

  private press(event: KeyboardEvent): void {
    const { list } = this;
    const { focused, pageSize, rows } = list;
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: pageSize,
      PageUp: -pageSize,
      End: rows.length,
      Home: -rows.length,
    };
    const step = steps[event.key];
    if (!focused) return;
    if (step) list.focus(list.index + step);
    else if (event.key === "Enter") this.events.jump(focused);
    else if (event.key === " ") this.toggle(focused);
    else if (event.key === "Escape") this.selection.forEach((entry) => this.toggle(entry));
    else return;
    event.preventDefault();
  }

  private update(): void {
    const { list, document } = this;
    const entries = document.library?.entries;
    if (!entries) return;
    const cursor = document.view.state.selection.main.head;
    const atCursor = document.view.hasFocus ? entries.findIndex(({ raw }) => raw!.to >= cursor) : -1;
    const index = atCursor < 0 ? list.index : atCursor;
    if (entries === list.rows) list.focus(index);
    else list.show(entries, index);
    const selected = this.selected.size > 0 ? `, ${this.selected.size} selected` : "";
    this.count.setText(
      entries.length > 0
        ? counted(entries.length, "reference") + selected
        : "No references yet. Capture one, or type an entry.",
    );
  }
}
