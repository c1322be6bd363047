import type { Entry } from "../../engine/library/entry";
import { captureExtensions } from "../capture/extensions";
import { type CaptureItem, captureQueue } from "../capture/queue";
import { pickEntries } from "../cite/entry-picker";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { chooseAndAttach } from "./attach";
import { DocumentPart } from "./document-part";
import { draftDocumentActions, hasDraftDocument, openDraftDocument, writeDraftMetadata } from "./draft-document";
import { MoveFollower } from "./follow";
import { chooseAndImport, ImportPart } from "./import-part";
import { addFileMenus } from "./menus";
import { hasDocument, openEntryDocument, webAddressOf } from "./open";
import { renameAttachments } from "./rename-command";
import { documentSettingsPage } from "./settings-page";

/** More tabs than this at once are a slip, such as Enter with the whole library selected. */
const MOST_OPENED = 20;

function addEntryActions(clipbib: Clipbib): void {
  const { entryActions, libraries } = clipbib;
  const canOpen = (entries: readonly Entry[], has: (entry: Entry) => unknown): boolean =>
    entries.length <= MOST_OPENED && entries.some(has);
  entryActions.add({
    id: "open-document",
    title: "Open document",
    icon: "file-text",
    section: "open",
    appliesTo: (entries) => canOpen(entries, hasDocument),
    async run(entries) {
      for (const entry of entries.filter(hasDocument)) await openEntryDocument(clipbib, entry);
    },
  });
  entryActions.add({
    id: "open-url",
    title: "Open web page",
    icon: "external-link",
    section: "open",
    appliesTo: (entries) => canOpen(entries, webAddressOf),
    run: (entries) => entries.flatMap((entry) => webAddressOf(entry) ?? []).forEach((url) => window.open(url)),
  });
  entryActions.add({
    id: "attach-document",
    title: "Attach document…",
    icon: "paperclip",
    section: "edit",
    appliesTo: (entries) => entries.length === 1 && !libraries.whyReadOnly(entries[0]!.path),
    run: ([entry]) => chooseAndAttach(clipbib, entry!),
  });
}

function extendCapture(clipbib: Clipbib): void {
  const { parts, actions } = captureExtensions(clipbib);
  parts.push({ slot: "top", create: (el) => new ImportPart(clipbib, el) });
  parts.push({ slot: "below-fields", create: (el) => new DocumentPart(clipbib, el) });
  actions.push((item) => draftDocumentActions(clipbib, item));

  const addCommand = (id: string, name: string, run: (clipbib: Clipbib, item: CaptureItem) => unknown): void => {
    const checkCallback = (checking: boolean): boolean => {
      const item = captureQueue(clipbib).current;
      if (!item || !hasDraftDocument(clipbib, item)) return false;
      if (!checking) attempt(() => run(clipbib, item));
      return true;
    };
    clipbib.plugin.addCommand({ id, name, checkCallback });
  };
  addCommand("open-captured-document", "Open captured reference's document", openDraftDocument);
  if (clipbib.host.programs)
    addCommand("write-captured-metadata", "Write captured reference into its document", writeDraftMetadata);
}

function addCommands(clipbib: Clipbib): void {
  clipbib.addCommand("import-documents", "Import documents", () => chooseAndImport(clipbib));
  clipbib.addCommand("attach-document", "Attach document to entry", () =>
    pickEntries(clipbib, {
      prompt: "Choose the entry",
      action: "choose its document",
      chosen: ([entry]) => chooseAndAttach(clipbib, entry!),
    }),
  );
  clipbib.addCommand("rename-attachments", "Rename attachments", () => renameAttachments(clipbib));
  if (!clipbib.host.programs) return;
  clipbib.addCommand("update-metadata", "Update documents' metadata", async () =>
    (await import("./metadata-modal")).updateMetadata(clipbib),
  );
}

export function setUpDocuments(clipbib: Clipbib): void {
  clipbib.settingsTab.add(() => [documentSettingsPage(clipbib)]);
  addEntryActions(clipbib);
  extendCapture(clipbib);
  addCommands(clipbib);
  addFileMenus(clipbib);
  new MoveFollower(clipbib).start();
}
