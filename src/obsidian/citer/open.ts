import type { Entry } from "../../engine/library/entry";
import type { Clipbib } from "../clipbib";
import { counterparts } from "./rows";
import { citerState } from "./state";
import type { ListView } from "./views";

/** The view that shows the library in the main area. */
export const WIDE_VIEW_TYPE = "clipbib-library";

export interface LibraryRequest {
  view?: ListView;
  /** Shown in this order, under `title`. */
  entries?: readonly Entry[];
  title?: string;
  /** Filters the view or the entries; with neither, the whole library. */
  filter?: string;
}

/** Shows the Library tab and gives it the keyboard. What is asked for goes on its filter stack. */
export async function openLibrary(clipbib: Clipbib, request: LibraryRequest = {}): Promise<void> {
  const { entries, title = "Entries", filter } = request;
  const state = citerState(clipbib);
  const view = request.view ?? (entries && { title, rows: () => counterparts(clipbib, entries) });
  if (view) state.push(view);
  if (filter !== undefined && view) state.setFilter(filter);
  else if (filter !== undefined) state.filterAll(filter);
  const isInWideView = clipbib.app.workspace
    .getLeavesOfType(WIDE_VIEW_TYPE)
    .some(({ view: { containerEl } }) => containerEl.contains(containerEl.doc.activeElement));
  if (!isInWideView) await clipbib.sideView.show("library");
}

/** Asks the views on the filter stack for their rows again. */
export function refreshLibrary(clipbib: Clipbib): void {
  citerState(clipbib).refresh();
}

/** Gives the keyboard back to the note. */
export function leaveLibrary({ app: { workspace } }: Clipbib): void {
  for (const leaf of workspace.getLeavesOfType(WIDE_VIEW_TYPE)) leaf.detach();
  const leaf = workspace.getMostRecentLeaf();
  if (leaf) workspace.setActiveLeaf(leaf, { focus: true });
}

/** Opens the library in the main area, or goes back to the side view. */
export async function toggleWideView(clipbib: Clipbib): Promise<void> {
  const { workspace } = clipbib.app;
  if (workspace.getLeavesOfType(WIDE_VIEW_TYPE).length === 0) {
    return workspace.getLeaf("tab").setViewState({ type: WIDE_VIEW_TYPE, active: true }, { focus: true });
  }
  leaveLibrary(clipbib);
  await openLibrary(clipbib);
}
