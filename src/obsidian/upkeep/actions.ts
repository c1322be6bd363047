import { Notice } from "obsidian";
import { basename } from "pathe";
import { type CitationIndex, listNotes } from "../../engine/cite/citation-index";
import { citedEntries } from "../../engine/cite/cited-entries";
import type { Entry } from "../../engine/library/entry";
import { describeEntries, lostReferences, removeEntries } from "../../engine/library/remove";
import { Refusal } from "../../engine/problem";
import { fullTitleOf } from "../../engine/reference/reference";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";
import { saveOpenNotes } from "../literature-notes/open-notes";
import { askToConfirm } from "../ui/confirm";
import { ExportModal } from "./export-modal";
import { MergeModal } from "./merge-modal";
import { drawProblems } from "./problem-list";

/** What the notes cite, with what has only just been typed. */
async function typedCitations(clipbib: Clipbib): Promise<CitationIndex> {
  await saveOpenNotes(clipbib.app);
  return vaultCitations(clipbib).current();
}

export function askToExport(clipbib: Clipbib, entries: readonly Entry[]): void {
  if (entries.length === 0) throw new Refusal("There are no entries to export. Capture a reference first.");
  new ExportModal(clipbib, { entries }).open();
}

/** Offers to export all that these notes, and the notes in these folders, cite. */
export async function askToExportCited(clipbib: Clipbib, paths: readonly string[]): Promise<void> {
  const citations = await typedCitations(clipbib);
  const notes = await Promise.all(paths.map((path) => listNotes(clipbib.host.files, path)));
  const { entries, unknown } = await citedEntries(
    clipbib,
    notes.flat().flatMap((note) => citations.usesIn(note)),
  );
  if (entries.length === 0) throw new Refusal("No entry of a library is cited there.");
  const name = paths.length === 1 ? basename(paths[0]!).replace(/\.\w+$/, "") : undefined;
  new ExportModal(clipbib, { entries, name, unknown }).open();
}

export async function askToMerge(clipbib: Clipbib, first: Entry, second: Entry): Promise<void> {
  new MergeModal(clipbib, [first, second], await typedCitations(clipbib)).open();
}

export async function askToDelete(clipbib: Clipbib, entries: readonly Entry[]): Promise<void> {
  const lost = lostReferences(clipbib, entries, await typedCitations(clipbib));
  const content = (el: HTMLElement): void => {
    if (entries.length === 1) el.createEl("p", { text: fullTitleOf(entries[0]!.reference) });
    if (lost.length > 0) drawProblems(el, "These will then lead to no entry:", lost);
    el.createEl("p", { text: "Documents and notes stay. Undoing the last save takes the deletion back." });
  };
  if (!(await askToConfirm(clipbib.app, { title: `Delete ${describeEntries(entries)}?`, content, action: "Delete" })))
    return;
  await removeEntries(clipbib, entries);
  new Notice(`Deleted ${describeEntries(entries)}.`);
}
