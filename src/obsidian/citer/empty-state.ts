import { describeProblem } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { LibraryPicker } from "./actions";
import { citerState } from "./state";

function drawEmptyLibrary(clipbib: Clipbib, el: HTMLElement): void {
  for (const problem of clipbib.libraries.unreadable) {
    el.createEl("p", { cls: "clipbib-error", text: describeProblem(problem) });
  }
  el.createEl("p", { text: "The library is empty." });
  addButton(el, "Capture a reference", () => clipbib.sideView.show("capture"), "mod-cta");
  addButton(el, "Add a library", () => new LibraryPicker(clipbib).open());
}

/** Says why the list has no rows, and what to do next. */
export function drawEmptyState(clipbib: Clipbib, el: HTMLElement, failure?: string): void {
  const state = citerState(clipbib);
  const { view, filter } = state.step;
  if (failure !== undefined) el.createEl("p", { cls: "clipbib-error", text: failure });
  else if (view === state.allEntries && clipbib.libraries.entries.length === 0) drawEmptyLibrary(clipbib, el);
  else if (filter) {
    el.createEl("p", { text: "Nothing matches this filter." });
    addButton(el, "Delete the filter", () => state.pop());
  } else if (typeof view.empty === "function") view.empty(el);
  else el.createEl("p", { text: view.empty ?? "There is nothing here." });
}
