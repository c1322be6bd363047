import type { Entry } from "../../engine/library/entry";
import { dateAdded, journalOf } from "../../engine/library/sort";
import { renderEntryRow } from "../cite/entry-row";
import type { CiterState } from "./state";
import { isEntry, type Row } from "./views";

/** What the view says of an entry, or else what it is sorted by, where the row does not show that anyway. */
function asideOf({ step: { view }, order }: CiterState, entry: Entry): string | undefined {
  if (view.aside || !view.sorted) return view.aside?.(entry);
  return order === "journal" ? journalOf(entry) : order === "added" ? dateAdded(entry)?.slice(0, 10) : undefined;
}

export function drawRow(state: CiterState, el: HTMLElement, row: Row): void {
  if (isEntry(row)) el.createDiv({ cls: "clipbib-list-tick", attr: { "aria-hidden": "true" } });
  const body = el.createDiv("clipbib-list-body");
  if (isEntry(row)) renderEntryRow(body, row);
  else body.setText(row.label);
  const aside = isEntry(row) ? asideOf(state, row) : row.aside;
  if (!aside) return;
  (body.querySelector(".clipbib-suggestion-details") ?? el).createSpan({ cls: "clipbib-list-aside", text: aside });
}

export function markRow({ selection }: CiterState, el: HTMLElement, row: Row): void {
  el.setAttr("aria-selected", String(isEntry(row) && selection.has(row)));
}
