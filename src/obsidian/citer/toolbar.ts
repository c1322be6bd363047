import { Menu } from "obsidian";
import { counted } from "../../engine/text/fold";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import type { CiterKey } from "./extensions";
import { SORTS } from "./keys";
import type { CiterState } from "./state";
import type { Row } from "./views";

/** What the toolbar asks of the tab. */
export interface ToolbarOwner {
  keys(): CiterKey[];
  press(key: CiterKey): void;
  focus(): void;
  cite(): unknown;
}

/** Above the list: the filter, the trail of filters, and what is selected. */
export class Toolbar {
  private readonly input: HTMLInputElement;
  private readonly trail: HTMLElement;
  private readonly count: HTMLElement;
  private readonly marks: HTMLElement;

  constructor(
    parent: HTMLElement,
    private readonly state: CiterState,
    private readonly owner: ToolbarOwner,
  ) {
    const row = parent.createDiv("clipbib-library-filter");
    const attr = { "aria-label": "Filter", spellcheck: "false", autocapitalize: "off", enterkeyhint: "done" };
    this.input = row.createEl("input", { type: "search", attr });
    const sort: HTMLElement = addIconButton(row, "arrow-down-up", "Sort", () => showMenuAt(this.sortMenu(), sort));
    const more: HTMLElement = addIconButton(row, "ellipsis-vertical", "Library menu", () =>
      showMenuAt(this.menu(), more),
    );
    this.trail = parent.createDiv({ cls: "clipbib-library-trail", attr: { role: "group", "aria-label": "Filters" } });
    const status = parent.createDiv("clipbib-library-status");
    this.count = status.createSpan({ cls: "clipbib-muted clipbib-spacer", attr: { role: "status" }, text: "Reading…" });
    this.marks = status.createDiv("clipbib-library-marks");

    this.input.addEventListener("input", () => state.setFilter(this.input.value));
    this.input.addEventListener("blur", () => state.step.filter?.trim() === "" && state.pop());
    this.input.addEventListener("keydown", (event) => {
      if (!["Enter", "Escape", "ArrowDown"].includes(event.key) || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      owner.focus();
    });
  }

  /** Puts the keyboard in the filter: a new one if `stacked`, else the last. */
  editFilter(stacked: boolean): void {
    const { state, input } = this;
    if (stacked && state.step.filter) state.push(state.step.view, "");
    input.focus();
    input.setSelectionRange(input.value.length, input.value.length);
  }

  showSteps(): void {
    const { state, input, trail } = this;
    const { steps, step, position } = state;
    if (input.value !== (step.filter ?? "")) input.value = step.filter ?? "";
    input.placeholder = position > 0 ? "Filter these" : "Filter by author, title, year";
    trail.empty();
    trail.hidden = steps.length === 1;
    steps.forEach((each, at) => {
      const button = this.addAction(trail, each.filter === undefined ? each.view.title : each.filter || "…", () =>
        state.goTo(at),
      );
      button.toggleClass("is-ahead", at > position);
      if (each === step) button.setAttr("aria-current", "step");
    });
  }

  showCount(rows: readonly Row[]): void {
    const { order, reversed, step } = this.state;
    const { rowName } = step.view;
    const count = rowName ? counted(rows.length, rowName) : counted(rows.length, "entry", "entries");
    const sorting = `, by ${SORTS.find((sort) => sort.order === order)!.name}${reversed ? ", reversed" : ""}`;
    this.count.setText(count + (step.view.sorted && rows.length > 1 ? sorting : ""));
  }

  showMarks(): void {
    const { state, marks } = this;
    marks.empty();
    if (state.followsClipboard) {
      addIconButton(marks, "clipboard-check", "Stop filtering by what is copied", () =>
        state.toggleClipboard(),
      ).addClass("is-active");
    }
    if (state.selection.size === 0) return;
    this.addAction(marks, `${state.selection.size} selected`, () => state.toggleSelectionView());
    addButton(marks, "Cite", () => this.owner.cite(), "mod-cta");
    addIconButton(marks, "x", "Unselect all", () => {
      state.clearSelection();
      this.owner.focus();
    });
  }

  /** A button that is redrawn by what it does, and so hands the keyboard to the list. */
  private addAction(parent: HTMLElement, text: string, action: () => void): HTMLElement {
    return addButton(parent, text, () => {
      action();
      this.owner.focus();
    });
  }

  private sortMenu(): Menu {
    const menu = new Menu();
    for (const { order, name } of SORTS) {
      menu.addItem((item) =>
        item
          .setTitle(`Sort by ${name}`)
          .setChecked(order === this.state.order)
          .onClick(() => this.state.sortBy(order)),
      );
    }
    return menu;
  }

  private menu(): Menu {
    const menu = new Menu();
    for (const key of this.owner.keys().filter(({ icon }) => icon)) {
      menu.addItem((item) =>
        item
          .setTitle(key.help)
          .setIcon(key.icon!)
          .onClick(() => this.owner.press(key)),
      );
    }
    return menu;
  }
}
