import { Notice } from "obsidian";
import type { ImportSource } from "../../engine/documents/import";
import { locateDocuments } from "../../engine/documents/links";
import { isDocumentName } from "../../engine/documents/names";
import { type Entry, plainEntry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import type { CaptureAction } from "../capture/extensions";
import { type CaptureItem, captureQueue } from "../capture/queue";
import { draftToSave } from "../capture/saving";
import type { Clipbib } from "../clipbib";
import { chooseDocuments } from "./choose";
import { hasDocument, openDocument, openEntryDocument } from "./open";

/** One paper that is dropped on a reference without a document is taken to be its own, as is any file on its row. */
export function takesDocument({ draft }: CaptureItem, sources: readonly ImportSource[], target: HTMLElement): boolean {
  if (sources.length !== 1) return false;
  return target.closest(".clipbib-document") !== null || (!draft.document && isDocumentName(sources[0]!.name));
}

/** The document is filed when the item is saved. */
export async function giveDocument(clipbib: Clipbib, item: CaptureItem, source: ImportSource): Promise<void> {
  const document = await source.load();
  captureQueue(clipbib).revise(item, { document });
  const { title } = item.draft.fields;
  new Notice(`${document.name} will be filed with ${title ? `“${title}”` : "this reference"}.`);
}

export function chooseDocumentFor(clipbib: Clipbib, item: CaptureItem): void {
  const chosen = ([source]: ImportSource[]): unknown => source && giveDocument(clipbib, item, source);
  chooseDocuments(clipbib, { prompt: "Choose the document of this reference", chosen });
}

/** For what the draft's own `file` field links. */
function asEntry({ libraries }: Clipbib, item: CaptureItem): Entry {
  const entry = plainEntry(item.editing?.path ?? libraries.targetPath, 0, draftToSave(item));
  return { ...entry, raw: item.editing?.raw };
}

export function hasDraftDocument(clipbib: Clipbib, item: CaptureItem): boolean {
  return item.draft.document !== undefined || hasDocument(asEntry(clipbib, item));
}

const NO_DOCUMENT = "This reference has no document. Drop one on it first.";
const NOT_YET_A_FILE = "The document is not yet a file in the vault. Save the reference first.";

export async function openDraftDocument(clipbib: Clipbib, item: CaptureItem): Promise<void> {
  const { document } = item.draft;
  if (document && "path" in document) return openDocument(clipbib, document.path);
  if (document) throw new Refusal(NOT_YET_A_FILE);
  if (!hasDocument(asEntry(clipbib, item))) throw new Refusal(NO_DOCUMENT);
  return openEntryDocument(clipbib, asEntry(clipbib, item));
}

/** Writes the draft into its document where that is now. No library changes. */
export async function writeDraftMetadata(clipbib: Clipbib, item: CaptureItem): Promise<void> {
  const { document } = item.draft;
  if (document && !("path" in document)) throw new Refusal(NOT_YET_A_FILE);
  const path = (document ?? (await locateDocuments(clipbib, asEntry(clipbib, item), { guess: false }))[0])?.path;
  if (path === undefined) throw new Refusal(NO_DOCUMENT);
  const { writeMetadata } = await import("../../engine/documents/metadata");
  const written = await writeMetadata(clipbib, path, draftToSave(item));
  new Notice(written ? `Wrote the reference into ${path}.` : `${path} holds this reference already.`);
}

export function draftDocumentActions(clipbib: Clipbib, item: CaptureItem): CaptureAction[] {
  const attach = { title: "Attach document…", icon: "paperclip", run: () => chooseDocumentFor(clipbib, item) };
  if (!hasDraftDocument(clipbib, item)) return [attach];
  const open = { title: "Open document", icon: "file-text", run: () => openDraftDocument(clipbib, item) };
  const write = {
    title: "Write reference into document",
    icon: "file-pen",
    run: () => writeDraftMetadata(clipbib, item),
  };
  return clipbib.host.programs ? [attach, open, write] : [attach, open];
}
