import { perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { SORT_ORDERS, type SortOrder } from "../../engine/library/sort";
import { messageOf } from "../../engine/problem";
import { Signal } from "../../engine/signal";
import type { Clipbib } from "../clipbib";
import { followClipboard } from "../ui/clipboard";
import { counterparts, filterRows, sortedEntries } from "./rows";
import { isEntry, type ListView, type Row } from "./views";

const ORDER_KEY = "clipbib-library-order";
const MAX_COPIED_LENGTH = 300;

/** One place on the filter stack: a view, or a filter on the step before it. */
export interface Step {
  readonly view: ListView;
  /** A view's own step has none. */
  filter?: string;
  /** Kept until the libraries, the order or an earlier step change. */
  rows?: Promise<readonly Row[]>;
  focused?: Row;
  index: number;
}

/** What the Library tab shows. It outlives the tab, and does no work until a tab asks for {@link current}. */
export class CiterState {
  /** Fires when {@link current} may give other rows. */
  readonly changed = new Signal();
  /** Fires when the selection or the clipboard's connection has changed. */
  readonly marked = new Signal();
  readonly allEntries: ListView = { title: "All", sorted: true, rows: () => this.clipbib.libraries.entries };
  readonly selectionView: ListView = {
    title: "Selection",
    rows: () => [...this.selection],
    empty: "Nothing is selected. Select an entry with Enter, or tick its box.",
  };
  steps: Step[] = [{ view: this.allEntries, index: 0 }];
  position = 0;
  order: SortOrder;
  reversed = false;
  /** In the order of selecting, which is the order of citing. */
  selection = new Set<Entry>();
  private stopFollowing?: () => void;

  constructor(private readonly clipbib: Clipbib) {
    const { app, plugin, libraries } = clipbib;
    const stored: unknown = app.loadLocalStorage(ORDER_KEY);
    this.order = SORT_ORDERS.find((order) => order === stored) ?? "added";
    plugin.register(libraries.changed.on(() => this.refresh()));
    plugin.register(() => this.stopFollowing?.());
  }

  get step(): Step {
    return this.steps[this.position]!;
  }

  get followsClipboard(): boolean {
    return this.stopFollowing !== undefined;
  }

  /** The rows of the present step, or why there are none. */
  async current(): Promise<{ rows: readonly Row[]; failure?: string }> {
    await this.clipbib.ready;
    return this.rowsAt(this.position).then(
      (rows) => ({ rows }),
      (error) => ({ rows: [], failure: messageOf(error) }),
    );
  }

  /** Asks every view for its rows again. */
  refresh(): void {
    this.selection = new Set(counterparts(this.clipbib, this.selection));
    for (const step of this.steps) {
      step.rows = undefined;
      if (isEntry(step.focused)) [step.focused] = counterparts(this.clipbib, [step.focused]);
    }
    this.changed.emit();
  }

  /** Asking for the present order again reverses it. */
  sortBy(order: SortOrder): void {
    this.reversed = order === this.order && !this.reversed;
    this.order = order;
    this.clipbib.app.saveLocalStorage(ORDER_KEY, order);
    for (const step of this.steps) if (step.view.sorted) Object.assign(step, { focused: undefined, index: 0 });
    this.refresh();
  }

  /** Puts a view, or with `filter` a filter on it, after the present step. The steps that were ahead are dropped. */
  push(view: ListView, filter?: string): void {
    this.steps = [...this.steps.slice(0, this.position + 1), { view, filter, index: 0 }];
    this.goTo(this.position + 1);
  }

  /** Changes the present filter, or starts one. */
  setFilter(filter: string): void {
    const { view, filter: present } = this.step;
    if (present !== undefined) this.position--;
    this.push(view, filter);
  }

  /** Starts again from all entries, with this filter alone. */
  filterAll(filter: string): void {
    this.position = 0;
    this.setFilter(filter);
  }

  /** Deletes the present step, and those ahead of it. */
  pop(): void {
    this.steps = this.steps.slice(0, Math.max(1, this.position));
    this.goTo(this.position - 1);
  }

  goTo(position: number): void {
    this.position = Math.max(0, Math.min(position, this.steps.length - 1));
    this.changed.emit();
  }

  toggleSelected(entry: Entry): void {
    if (!this.selection.delete(entry)) this.selection.add(entry);
    // While the selection is on show its rows stay, so that a slip can be put right.
    for (const step of this.steps) if (step.view === this.selectionView && step !== this.step) step.rows = undefined;
    this.marked.emit();
  }

  clearSelection(): void {
    this.selection.clear();
    const shownAt = this.steps.findIndex(({ view }) => view === this.selectionView);
    if (shownAt > 0) this.steps = this.steps.slice(0, shownAt);
    this.goTo(this.position);
  }

  toggleSelectionView(): void {
    if (this.step.view !== this.selectionView) return this.push(this.selectionView);
    while (this.step.view === this.selectionView) this.pop();
  }

  toggleClipboard(): void {
    this.stopFollowing?.();
    this.stopFollowing = this.stopFollowing
      ? undefined
      : followClipboard((text) => this.filterAll(text.slice(0, MAX_COPIED_LENGTH).replace(/\s+/g, " ").trim()));
    this.marked.emit();
  }

  private rowsAt(position: number): Promise<readonly Row[]> {
    const step = this.steps[position]!;
    const { view, filter } = step;
    return (step.rows ??=
      filter === undefined
        ? this.rowsOf(view)
        : this.rowsAt(position - 1).then((rows) => filterRows(this.clipbib, rows, filter)));
  }

  private async rowsOf(view: ListView): Promise<readonly Row[]> {
    const { order, reversed } = this;
    const rows = await view.rows();
    if (!view.sorted) return rows;
    const wanted = view === this.allEntries ? undefined : new Set(rows);
    const sorted = (await sortedEntries(this.clipbib, order)).filter((entry) => wanted?.has(entry) ?? true);
    return reversed ? sorted.reverse() : sorted;
  }
}

export const citerState = perEngine((clipbib: Clipbib) => new CiterState(clipbib));
