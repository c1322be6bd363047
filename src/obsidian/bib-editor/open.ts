import type { Clipbib } from "../clipbib";

export const BIB_VIEW = "clipbib-bib";

/** Opens a library, or another text file, in our editor: in the tab that shows it already, if one does. */
export async function openBibAt({ app: { workspace }, host }: Clipbib, path: string, line?: number): Promise<void> {
  const file = host.files.fileAt(path)?.path;
  const state = file === undefined ? { outside: path } : { file };
  const leaf = workspace.getLeavesOfType(BIB_VIEW).find((each) => {
    const shown = each.getViewState().state;
    return file === undefined ? shown?.outside === path : shown?.file === file;
  });
  const target = leaf ?? workspace.getLeaf("tab");
  if (!leaf) await target.setViewState({ type: BIB_VIEW, state, active: true });
  await workspace.revealLeaf(target);
  workspace.setActiveLeaf(target, { focus: true });
  // The app counts lines from 0.
  target.setEphemeralState(line === undefined ? { focus: true } : { line: line - 1 });
}
