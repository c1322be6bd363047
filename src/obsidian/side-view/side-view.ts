import type { Plugin } from "obsidian";
import { attempt } from "../ui/notices";
import { type SideTab, TAB_ORDER, type TabId } from "./tab";
import { ClipbibView, SIDE_VIEW_ICON, SIDE_VIEW_TYPE } from "./view";

/** Registers the side view, and opens it at a tab. */
export class SideView {
  private readonly tabs: SideTab[] = [];

  constructor(private readonly plugin: Plugin) {
    plugin.registerView(SIDE_VIEW_TYPE, (leaf) => new ClipbibView(leaf, this.tabs));
    plugin.addRibbonIcon(SIDE_VIEW_ICON, "Open bibliography", () => attempt(() => this.show("capture")));
  }

  addTab(tab: SideTab): void {
    this.tabs.push(tab);
    this.tabs.sort((a, b) => TAB_ORDER.indexOf(a.id) - TAB_ORDER.indexOf(b.id));
  }

  async show(id: TabId, { focus = true } = {}): Promise<void> {
    const { workspace } = this.plugin.app;
    const leaf = await workspace.ensureSideLeaf(SIDE_VIEW_TYPE, "right", { active: focus, reveal: true });
    await workspace.revealLeaf(leaf);
    const content = leaf.view instanceof ClipbibView ? leaf.view.show(id) : undefined;
    if (focus) content?.focus();
  }
}
