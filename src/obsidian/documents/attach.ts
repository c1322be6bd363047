import { type Component, Notice } from "obsidian";
import { attachDocument } from "../../engine/capture/save-drafts";
import type { ImportSource } from "../../engine/documents/import";
import type { Entry } from "../../engine/library/entry";
import type { Clipbib } from "../clipbib";
import { showProblems } from "../ui/notices";
import { chooseDocuments } from "./choose";
import { acceptDrops } from "./drops";

export async function attachAll(clipbib: Clipbib, entry: Entry, sources: readonly ImportSource[]): Promise<void> {
  for (const source of sources) {
    const { lastSave } = clipbib.libraries;
    const document = await source.load();
    showProblems(await attachDocument(clipbib, entry, document));
    const isNew = clipbib.libraries.lastSave !== lastSave;
    new Notice(isNew ? `Attached ${document.name} to ${entry.key}.` : `${entry.key} links ${document.name}.`);
  }
}

export function chooseAndAttach(clipbib: Clipbib, entry: Entry): void {
  const chosen = (sources: ImportSource[]): Promise<void> => attachAll(clipbib, entry, sources);
  chooseDocuments(clipbib, { prompt: `Choose the document of ${entry.key}`, chosen });
}

/** Attaches what is dropped in `el` to the entry that `entryAt` gives for the element under the pointer. */
export function acceptDocumentDrops(
  clipbib: Clipbib,
  owner: Component,
  el: HTMLElement,
  entryAt: (target: HTMLElement) => Entry | undefined,
): void {
  acceptDrops(clipbib, owner, el, {
    mark: (target) => entryAt(target) && (target.closest<HTMLElement>("[role=option], [role=row], [data-key]") ?? el),
    receiver(target) {
      const entry = entryAt(target)!;
      return (sources) => attachAll(clipbib, entry, sources);
    },
  });
}
