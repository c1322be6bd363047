import { type App, MarkdownView } from "obsidian";

/** The note that the user is writing in, even while the side view has the focus. */
export function currentNote({ workspace }: App): MarkdownView | undefined {
  const view = workspace.getActiveViewOfType(MarkdownView) ?? workspace.getMostRecentLeaf()?.view;
  return view instanceof MarkdownView ? view : undefined;
}
