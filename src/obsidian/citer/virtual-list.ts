import { Component } from "obsidian";

/** Rows drawn beyond each edge, so that scrolling shows no gap. */
const OVERSCAN = 3;
/** Until a row has been measured. */
const LIKELY_ROW_HEIGHT = 48;

let listCount = 0;

/** A list box of rows of one height, of which only those in sight exist. */
export class VirtualList<Row> extends Component {
  readonly el: HTMLElement;
  rows: readonly Row[] = [];
  index = 0;
  private readonly content: HTMLElement;
  private readonly drawn = new Map<number, HTMLElement>();
  private readonly id = `clipbib-list-${++listCount}`;
  private rowHeight = LIKELY_ROW_HEIGHT;
  private height = 0;

  /** `draw` fills a new row; `mark` brings a row's state up to date. */
  constructor(
    parent: HTMLElement,
    private readonly draw: (el: HTMLElement, row: Row) => void,
    private readonly mark: (el: HTMLElement, row: Row) => void,
  ) {
    super();
    this.el = parent.createDiv({
      cls: "clipbib-list",
      attr: { role: "listbox", "aria-multiselectable": "true", tabindex: 0 },
    });
    this.content = this.el.createDiv({ cls: "clipbib-list-content", attr: { role: "presentation" } });
  }

  get focused(): Row | undefined {
    return this.rows[this.index];
  }

  /** How many rows a page holds. */
  get pageSize(): number {
    return Math.max(1, Math.floor(this.height / this.rowHeight));
  }

  override onload(): void {
    this.registerDomEvent(this.el, "scroll", () => this.update());
    const observer = new ResizeObserver(() => this.measure());
    observer.observe(this.el);
    this.register(() => observer.disconnect());
  }

  /** Names the list for screen readers. The app would show an `aria-label` as a tooltip over every row. */
  setLabel(text: string): void {
    this.el.before(createSpan({ text, attr: { id: this.id, hidden: "" } }));
    this.el.setAttr("aria-labelledby", this.id);
  }

  show(rows: readonly Row[], index: number): void {
    const wasEmpty = this.rows.length === 0;
    this.rows = rows;
    this.drawn.clear();
    this.content.empty();
    this.content.setCssProps({ "--clipbib-rows": String(rows.length) });
    this.focus(index);
    if (wasEmpty) this.measure();
  }

  /** Moves the focus to a row, and scrolls as little as will show it. */
  focus(index: number): void {
    const { el, rowHeight, height } = this;
    this.index = Math.max(0, Math.min(index, this.rows.length - 1));
    const top = this.index * rowHeight;
    el.scrollTop = Math.min(top, Math.max(el.scrollTop, top + rowHeight - height));
    this.update();
  }

  /** The index of the row that `target` is in. */
  indexOf(target: EventTarget | null): number | undefined {
    return [...this.drawn].find(([, el]) => el.contains(target as Node))?.[0];
  }

  elementAt(index: number): HTMLElement | undefined {
    return this.drawn.get(index);
  }

  update(): void {
    const { drawn, rows } = this;
    const top = Math.floor(this.el.scrollTop / this.rowHeight);
    const [first, end] = [Math.max(0, top - OVERSCAN), Math.min(rows.length, top + this.pageSize + 2 + OVERSCAN)];
    for (const [index, el] of drawn) {
      if (index >= first && index < end) continue;
      el.remove();
      drawn.delete(index);
    }
    // From the bottom up, so that the elements stay in the order in which a screen reader should meet them.
    for (let index = end - 1; index >= first; index--) {
      const el = drawn.get(index) ?? this.content.insertBefore(this.create(index), drawn.get(index + 1) ?? null);
      el.toggleClass("is-focused", index === this.index);
      this.mark(el, rows[index]!);
    }
    this.el.setAttr("aria-activedescendant", drawn.get(this.index)?.id ?? null);
  }

  private create(index: number): HTMLElement {
    const attr = {
      role: "option",
      id: `${this.id}-${index}`,
      "aria-posinset": index + 1,
      "aria-setsize": this.rows.length,
    };
    const el = createDiv({ cls: "clipbib-list-row", attr });
    el.setCssProps({ "--clipbib-index": String(index) });
    this.draw(el, this.rows[index]!);
    this.drawn.set(index, el);
    return el;
  }

  /** A hidden list has no size and loses its scroll position, so it finds its focused row again when it is shown. */
  private measure(): void {
    const wasHidden = this.height === 0;
    this.height = this.el.clientHeight;
    this.rowHeight = this.content.firstElementChild?.getBoundingClientRect().height || this.rowHeight;
    if (wasHidden) this.focus(this.index);
    else this.update();
  }
}
