import { MarkdownView, type WorkspaceLeaf } from "obsidian";
import { perEngine } from "../../engine/engine";
import type { Clipbib } from "../clipbib";
import { currentNote } from "../ui/editors";

const memory = perEngine((_: Clipbib): { leaf?: WorkspaceLeaf } => ({}));

/** Call it before a document is opened in front of the note. */
export function rememberNote(clipbib: Clipbib): void {
  memory(clipbib).leaf = currentNote(clipbib.app)?.leaf ?? memory(clipbib).leaf;
}

/** The note that is being edited, or that was until a hit was opened in front of it. */
export function noteBeingEdited(clipbib: Clipbib): MarkdownView | undefined {
  const { app } = clipbib;
  const earlier = app.workspace.getLeavesOfType("markdown").find((leaf) => leaf === memory(clipbib).leaf)?.view;
  const note = currentNote(app) ?? (earlier instanceof MarkdownView ? earlier : undefined);
  return note?.getMode() === "source" ? note : undefined;
}
