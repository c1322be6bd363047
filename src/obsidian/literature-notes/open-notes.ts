import { type App, TextFileView } from "obsidian";
import { Refusal } from "../../engine/problem";

/** Writes what has been typed and not yet saved, so that a change to the files neither misses nor fights it. */
export async function saveOpenNotes({ workspace }: App): Promise<void> {
  const views: TextFileView[] = [];
  workspace.iterateAllLeaves(({ view }) => {
    if (view instanceof TextFileView && view.file) views.push(view);
  });
  for (const view of views) await view.save();
}

/** Brings forward the tab that shows a note, or opens the note. `line` counts from 1. */
export async function showNote({ workspace, vault }: App, path: string, line?: number): Promise<void> {
  const file = vault.getFileByPath(path);
  if (!file) throw new Refusal("there is no such note in the vault", { file: path });
  const open = workspace.getLeavesOfType("markdown").find((leaf) => leaf.getViewState().state?.file === path);
  const leaf = open ?? workspace.getLeaf(false);
  await leaf.openFile(file, { active: true, eState: line === undefined ? undefined : { line: line - 1 } });
  workspace.setActiveLeaf(leaf, { focus: true });
}
