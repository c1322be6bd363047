import { ItemView, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { isRecord } from "../../engine/collections";
import type { SideTab, TabContent, TabId } from "./tab";

export const SIDE_VIEW_TYPE = "clipbib";
export const SIDE_VIEW_ICON = "library-big";

interface OpenTab {
  tab: SideTab;
  button: HTMLElement;
  panel: HTMLElement;
  content?: TabContent;
}

/** The frame of the side view: a row of tabs, and the one that is shown. */
export class ClipbibView extends ItemView {
  private opened: OpenTab[] = [];
  private shown: TabId = "capture";

  constructor(
    leaf: WorkspaceLeaf,
    private readonly tabs: readonly SideTab[],
  ) {
    super(leaf);
  }

  getViewType(): string {
    return SIDE_VIEW_TYPE;
  }

  getDisplayText(): string {
    return "Bibliography";
  }

  override getIcon(): string {
    return SIDE_VIEW_ICON;
  }

  override getState(): Record<string, unknown> {
    return { tab: this.shown };
  }

  override setState(state: unknown, result: ViewStateResult): Promise<void> {
    const tab = this.tabs.find(({ id }) => isRecord(state) && id === state.tab);
    if (tab) this.show(tab.id);
    return super.setState(state, result);
  }

  override onOpen(): Promise<void> {
    this.contentEl.empty();
    this.contentEl.addClass("clipbib-view");
    const list = this.contentEl.createDiv({ cls: "clipbib-tabs", attr: { role: "tablist" } });
    this.opened = this.tabs.map((tab) => {
      const id = `clipbib-tab-${tab.id}`;
      const button = list.createEl("button", {
        text: tab.label,
        attr: { role: "tab", id, "aria-controls": `${id}-panel` },
      });
      button.addEventListener("click", () => this.show(tab.id));
      const panel = this.contentEl.createDiv({
        cls: "clipbib-panel",
        attr: { role: "tabpanel", id: `${id}-panel`, "aria-labelledby": id },
      });
      return { tab, button, panel };
    });
    list.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      const index = this.opened.findIndex(({ tab }) => tab.id === this.shown);
      const { tab, button } = this.opened[(index + step + this.opened.length) % this.opened.length]!;
      this.show(tab.id);
      button.focus();
    });
    this.show(this.shown);
    return Promise.resolve();
  }

  show(id: TabId): TabContent | undefined {
    this.shown = id;
    for (const open of this.opened) {
      const selected = open.tab.id === id;
      open.button.setAttrs({ "aria-selected": String(selected), tabindex: selected ? "0" : "-1" });
      open.panel.hidden = !selected;
      if (selected) open.content ??= this.addChild(open.tab.create(open.panel));
    }
    this.app.workspace.requestSaveLayout();
    return this.opened.find(({ tab }) => tab.id === id)?.content;
  }
}
