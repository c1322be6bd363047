import { Notice } from "obsidian";
import { moveDocuments } from "../../engine/documents/move";
import { planRenames } from "../../engine/documents/rename";
import { newSave } from "../../engine/library/libraries";
import { describeProblem } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { askToConfirm } from "../ui/confirm";
import { showProblems } from "../ui/notices";

const SHOWN_ROWS = 500;

function addList(el: HTMLElement, heading: string, rows: readonly string[]): void {
  if (rows.length === 0) return;
  el.createEl("p", { text: heading });
  const list = el.createEl("ul", { cls: "clipbib-document-list", attr: { tabindex: 0 } });
  for (const text of rows.slice(0, SHOWN_ROWS)) list.createEl("li", { text });
  if (rows.length > SHOWN_ROWS) list.createEl("li", { text: `… and ${rows.length - SHOWN_ROWS} more` });
}

/** Applies the name pattern and the documents folder to every library that may be written, after a preview. */
export async function renameAttachments(clipbib: Clipbib): Promise<void> {
  const { app, libraries } = clipbib;
  const entries = libraries.all.flatMap(({ path, entries }) => (libraries.whyReadOnly(path) ? [] : entries));
  const { moves, problems } = await planRenames(clipbib, entries);
  if (moves.length === 0) {
    new Notice(problems.length > 0 ? "No document can be renamed." : "Every document is named by the pattern already.");
    return showProblems(problems);
  }
  const documents = counted(moves.length, "document");
  const content = (el: HTMLElement): void => {
    addList(
      el,
      "Entries and the links in notes will follow.",
      moves.map(({ from, to }) => `${from} → ${to}`),
    );
    addList(el, "These stay as they are:", problems.map(describeProblem));
  };
  if (!(await askToConfirm(app, { title: `Rename ${documents}?`, content, action: "Rename" }))) return;
  const failures = await moveDocuments(clipbib, moves, newSave(`renaming ${documents}`));
  if (failures.length === 0) new Notice(`Renamed ${documents}.`);
  showProblems(failures);
}
