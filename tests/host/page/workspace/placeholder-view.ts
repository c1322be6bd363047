import type * as api from "obsidian";
import type { WorkspaceLeaf } from "./leaf";
import { ItemView } from "./view";

export type SavedView = api.ViewState & { title?: string; icon?: string };

/** An empty tab; or it holds the place of a view that is deferred, or whose plugin is not loaded. */
export class PlaceholderView extends ItemView {
  navigation = true;

  constructor(
    leaf: WorkspaceLeaf,
    readonly saved: SavedView = { type: "empty" },
  ) {
    super(leaf);
    this.contentEl.createDiv({ cls: "empty-state", text: saved.type === "empty" ? "No file is open" : "" });
  }

  getViewType() {
    return this.saved?.type ?? "empty";
  }
  getDisplayText() {
    return this.saved.title ?? "New tab";
  }
  getIcon() {
    return this.saved.icon ?? this.icon;
  }
  getState() {
    return this.saved.state ?? {};
  }
}
