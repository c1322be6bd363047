import type { Entry } from "../../engine/library/entry";
import type { Clipbib } from "../clipbib";
import { chooseAndAttach } from "./attach";
import { hasDocument, openEntryDocument, webAddressOf } from "./open";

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

export function setUpDocuments(clipbib: Clipbib): void {
  addEntryActions(clipbib);
}
