import type { App } from "../app";
import { config } from "../bridge";
import { PlaceholderView, type SavedView } from "./placeholder-view";

interface SavedSplit {
  collapsed: boolean;
  groups: { view: SavedView; shown: boolean; active: boolean }[][];
}

const KEY = "host-layout";
const SPLITS = ["leftSplit", "rootSplit", "rightSplit"] as const;
const FIRST_LAYOUT: SavedSplit[] = [
  { collapsed: config.phone, groups: [[{ view: { type: "file-explorer" }, shown: true, active: false }]] },
];

export function saveLayout(app: App): void {
  const { workspace } = app;
  const layout = SPLITS.map((name): SavedSplit => ({
    collapsed: workspace[name].collapsed,
    groups: workspace[name].children.map((tabs) =>
      tabs.children.map((leaf) => ({
        view: leaf.getViewState(),
        shown: leaf === tabs.current,
        active: leaf === workspace.activeLeaf,
      })),
    ),
  }));
  app.saveLocalStorage(KEY, layout);
}

/** Only the views that can be seen are loaded; the others are deferred. */
export async function restoreLayout(app: App): Promise<void> {
  const { workspace } = app;
  const layout: SavedSplit[] = app.loadLocalStorage(KEY) ?? FIRST_LAYOUT;
  for (const [index, { collapsed, groups }] of layout.entries()) {
    const split = workspace[SPLITS[index]!];
    if (!collapsed) split.expand();
    for (const group of groups) {
      const tabs = split.addTabs();
      for (const { view, shown, active } of group) {
        const leaf = tabs.addLeaf();
        await leaf.open(new PlaceholderView(leaf, view));
        if (shown) tabs.select(leaf);
        if (shown && !collapsed) await leaf.loadIfDeferred();
        if (active && !collapsed) workspace.setActiveLeaf(leaf);
      }
    }
  }
}
