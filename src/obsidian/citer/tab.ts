import { Component, Scope } from "obsidian";
import { searchEntries } from "../../engine/cite/entry-search";
import { leadOf } from "../../engine/library/sort";
import { foldWords } from "../../engine/text/fold";
import { inSlices, TaskQueue, type Work } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { acceptDocumentDrops } from "../documents/attach";
import type { TabContent } from "../side-view/tab";
import { showMenuAt } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { citeChosen, entryMenu } from "./actions";
import { DetailsPane } from "./details";
import { drawRow, markRow } from "./draw-row";
import { drawEmptyState } from "./empty-state";
import type { CiterKey } from "./extensions";
import { showKeyHelp } from "./help";
import { type KeyGroup, keyGroups } from "./keys";
import { type CiterState, citerState, type Step } from "./state";
import { Toolbar } from "./toolbar";
import { isEntry, type Row } from "./views";
import { VirtualList } from "./virtual-list";

/** The Library tab: cb2Bib's citer. */
export class LibraryTab extends Component implements TabContent {
  private readonly details: DetailsPane;
  private readonly state: CiterState;
  private readonly toolbar: Toolbar;
  private readonly list: VirtualList<Row>;
  private readonly emptyEl: HTMLElement;
  private readonly groups: KeyGroup[];
  /** The step whose rows are in the list. */
  private shown?: Step;
  /** Pending while the list lags behind the state. */
  private showing?: Promise<void>;
  private request = 0;
  private readonly waitingKeys = new TaskQueue();
  private waitingCount = 0;

  constructor(
    private readonly clipbib: Clipbib,
    parent: HTMLElement,
  ) {
    super();
    const state = (this.state = citerState(clipbib));
    const root = parent.createDiv("clipbib-library");
    const main = root.createDiv("clipbib-library-main");
    this.toolbar = new Toolbar(main, state, {
      keys: () => this.keys,
      press: (key) => this.press(key),
      focus: () => this.focus(),
      cite: () => citeChosen(clipbib, undefined),
    });
    this.emptyEl = main.createDiv({ cls: "clipbib-empty", attr: { hidden: "" } });
    this.list = new VirtualList<Row>(
      main,
      (el, row) => drawRow(state, el, row),
      (el, row) => markRow(state, el, row),
    );
    this.list.setLabel("Library. Press ? for its keys");
    this.details = new DetailsPane(clipbib, root, (entry, button) => showMenuAt(entryMenu(clipbib, entry), button));
    this.groups = keyGroups(clipbib, {
      move: (by) => this.moveTo(this.list.index + by),
      pageSize: () => this.list.pageSize,
      activate: () => this.activate(),
      editFilter: (stacked) => this.toolbar.editFilter(stacked),
      showEntryMenu: () => this.showEntryMenu(),
      toggleReferences: () => this.details.toggle(this.details.showsReferences ? "details" : "references"),
      showHelp: () => showKeyHelp(clipbib.app, this.groups),
    });
  }

  override onload(): void {
    const { clipbib, state, list } = this;
    this.addChild(list);
    this.addChild(this.details);
    this.listenToKeys();
    this.listenToPointer();
    this.register(state.changed.on(() => this.show()));
    this.register(
      state.marked.on(() => {
        this.toolbar.showMarks();
        list.update();
      }),
    );
    this.register(() => {
      this.request++;
      this.showing = undefined;
    });
    this.show();
    // Gets the filter's index ready before the first keystroke.
    attempt(() => state.current().then(() => searchEntries(clipbib, "", { limit: 0 })));
  }

  focus(): void {
    this.list.el.focus();
  }

  private get keys(): CiterKey[] {
    return this.groups.flatMap(({ keys }) => keys);
  }

  /** A scope hears a key before the app's hotkeys do, and a menu or dialog over the list before the scope. */
  private listenToKeys(): void {
    const { app } = this.clipbib;
    const { el } = this.list;
    const scope = new Scope(app.scope);
    for (const key of this.keys) {
      // Which signs need Shift depends on the keyboard.
      const isSign = /^[?/]$/.test(key.key);
      for (const modifiers of isSign ? [[], ["Shift" as const]] : [key.modifiers ?? []]) {
        scope.register(modifiers, key.key, () => {
          this.press(key);
          return false;
        });
      }
    }
    this.registerDomEvent(el, "focus", () => app.keymap.pushScope(scope));
    this.registerDomEvent(el, "blur", () => app.keymap.popScope(scope));
    this.register(() => app.keymap.popScope(scope));
    this.registerDomEvent(el, "keydown", ({ key, shiftKey, ctrlKey, altKey, metaKey }) => {
      if (shiftKey && !ctrlKey && !altKey && !metaKey && /^\p{L}$/u.test(key)) this.inTurn(() => this.jumpTo(key));
    });
  }

  private listenToPointer(): void {
    const { clipbib, list } = this;
    const on = (type: "click" | "dblclick" | "contextmenu", listener: (row: Row, event: MouseEvent) => unknown): void =>
      this.registerDomEvent(list.el, type, (event) => {
        const index = list.indexOf(event.target);
        if (index === undefined) return;
        event.preventDefault();
        this.moveTo(index);
        attempt(() => listener(list.rows[index]!, event));
      });
    const isOnTick = ({ target }: Event): boolean => (target as Element).matches(".clipbib-list-tick");
    on(
      "click",
      (row, event) => (!isEntry(row) || isOnTick(event) || event.ctrlKey || event.metaKey) && this.activate(),
    );
    on("dblclick", (row, event) => {
      if (!isEntry(row) || isOnTick(event)) return;
      ["open-document", "open-url", "open-source"].some((id) => clipbib.entryActions.run(id, [row]));
    });
    on("contextmenu", (row, event) => isEntry(row) && entryMenu(clipbib, row).showAtMouseEvent(event));
    acceptDocumentDrops(clipbib, this, list.el, (target) => [list.rows[list.indexOf(target) ?? -1]].find(isEntry));
  }

  private press(key: CiterKey): void {
    const run = (): unknown => key.run({ view: this.state.step.view, row: this.list.focused });
    // What is typed after F must reach the filter, and the user must be able to leave a view that is slow to come.
    const goesBack = ["D", "ArrowLeft"].includes(key.key) && this.waitingCount === 0;
    if (goesBack || ["F", "/", "Escape"].includes(key.key)) attempt(run);
    else this.inTurn(() => attempt(run));
  }

  /** Makes a key that is pressed before the list has caught up act on the rows that it was meant for. */
  private inTurn(action: () => unknown): void {
    this.waitingCount++;
    attempt(() =>
      this.waitingKeys.run(async () => {
        while (this.showing) await this.showing;
        this.waitingCount--;
        await action();
      }),
    );
  }

  private show(): void {
    const { state, toolbar } = this;
    const request = ++this.request;
    toolbar.showSteps();
    toolbar.showMarks();
    this.list.el.setAttr("aria-busy", "true");
    this.showing = state.current().then(({ rows, failure }) => {
      if (request !== this.request) return;
      this.showing = undefined;
      this.showRows(rows, failure);
    });
  }

  private showRows(rows: readonly Row[], failure?: string): void {
    const { list, emptyEl } = this;
    const step = (this.shown = this.state.step);
    const found = step.focused ? rows.indexOf(step.focused) : -1;
    this.toolbar.showCount(rows);
    emptyEl.empty();
    emptyEl.hidden = rows.length > 0;
    if (rows.length === 0) drawEmptyState(this.clipbib, emptyEl, failure);
    list.el.setAttr("aria-busy", "false");
    list.show(rows, found < 0 ? step.index : found);
    this.details.showEntry([list.focused].find(isEntry));
  }

  private moveTo(index: number): void {
    const { list, shown } = this;
    list.focus(index);
    if (shown) Object.assign(shown, { focused: list.focused, index: list.index });
    this.details.showEntry([list.focused].find(isEntry));
  }

  private activate(): unknown {
    const row = this.list.focused;
    return isEntry(row) ? this.state.toggleSelected(row) : row?.open?.();
  }

  private async jumpTo(letter: string): Promise<void> {
    const { rows, index } = this.list;
    const order = this.state.step.view.sorted ? this.state.order : "title";
    const start = foldWords(letter);
    function* finding(): Work<number> {
      for (let step = 1; step < rows.length; step++) {
        const row = rows[(index + step) % rows.length]!;
        if ((isEntry(row) ? leadOf(row, order) : foldWords(row.label)).startsWith(start))
          return (index + step) % rows.length;
        yield;
      }
      return index;
    }
    const found = await inSlices(finding(), () => this.clipbib.host.pause());
    if (rows === this.list.rows) this.moveTo(found);
  }

  private showEntryMenu(): void {
    const { list } = this;
    list.focus(list.index);
    if (isEntry(list.focused)) showMenuAt(entryMenu(this.clipbib, list.focused), list.elementAt(list.index) ?? list.el);
  }
}
