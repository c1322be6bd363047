import { ItemView, type WorkspaceLeaf } from "obsidian";
import { isRecord } from "../../engine/collections";
import type { Clipbib } from "../clipbib";
import { SIDE_VIEW_ICON } from "../side-view/view";
import { WIDE_VIEW_TYPE } from "./open";
import { LibraryTab } from "./tab";

/** The Library tab in the main area, with the details beside the list. */
export class WideView extends ItemView {
  private tab?: LibraryTab;

  constructor(
    leaf: WorkspaceLeaf,
    private readonly clipbib: Clipbib,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return WIDE_VIEW_TYPE;
  }

  getDisplayText(): string {
    return "Library";
  }

  override getIcon(): string {
    return SIDE_VIEW_ICON;
  }

  override onOpen(): Promise<void> {
    this.contentEl.addClass("clipbib-view");
    this.tab = this.addChild(new LibraryTab(this.clipbib, this.contentEl.createDiv("clipbib-panel")));
    return Promise.resolve();
  }

  override setEphemeralState(state: unknown): void {
    super.setEphemeralState(state);
    if (isRecord(state) && state.focus) this.tab?.focus();
  }
}
