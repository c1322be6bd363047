import { type Menu, type TAbstractFile, TFolder } from "obsidian";
import { noteSyntaxOf } from "../../engine/cite/citation";
import type { Entry } from "../../engine/library/entry";
import { pickEntries } from "../cite/entry-picker";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { CHECK_VIEW, CheckView, showCheck } from "./check-view";

const actions = () => import("./actions");

async function exportEntries(clipbib: Clipbib, entries: readonly Entry[]): Promise<void> {
  (await actions()).askToExport(clipbib, entries);
}

function exportCited(clipbib: Clipbib, files: readonly TAbstractFile[]): void {
  const paths = files.map(({ path }) => (path === "/" ? "." : path));
  attempt(async () => (await actions()).askToExportCited(clipbib, paths));
}

function addCommands(clipbib: Clipbib): void {
  const { plugin, app, libraries } = clipbib;
  clipbib.addCommand("check-library", "Check library", () => showCheck(clipbib));
  clipbib.addCommand("rewrite-library", "Rewrite characters or journals in the library", async () => {
    new (await import("./rewrite-library")).RewritePicker(clipbib).open();
  });
  clipbib.addCommand("export-library", "Export all entries", () => exportEntries(clipbib, libraries.entries));
  clipbib.addCommand("export-entries", "Export chosen entries", () => {
    const chosen = (entries: Entry[]): Promise<void> => exportEntries(clipbib, entries);
    pickEntries(clipbib, { prompt: "Choose the entries to export", action: "export", several: true, chosen });
  });
  plugin.addCommand({
    id: "export-cited",
    name: "Export entries cited in this note",
    checkCallback(checking) {
      const note = app.workspace.getActiveFile();
      if (!note || !noteSyntaxOf(note.path)) return false;
      if (!checking) exportCited(clipbib, [note]);
      return true;
    },
  });
}

function addEntryActions(clipbib: Clipbib): void {
  const { entryActions, libraries } = clipbib;
  const isOpen = ({ path }: Entry): boolean => libraries.at(path) !== undefined;
  const isWritable = (entry: Entry): boolean => isOpen(entry) && !libraries.whyReadOnly(entry.path);
  entryActions.add({
    id: "export",
    title: "Export…",
    icon: "file-output",
    section: "edit",
    appliesTo: () => true,
    run: (entries) => exportEntries(clipbib, entries),
  });
  entryActions.add({
    id: "merge-entries",
    title: "Merge…",
    icon: "merge",
    section: "edit",
    appliesTo: (entries) => entries.length === 2 && entries.every(isOpen) && entries.some(isWritable),
    run: async ([first, second]) => (await actions()).askToMerge(clipbib, first!, second!),
  });
  entryActions.add({
    id: "delete-entry",
    title: "Delete…",
    icon: "trash-2",
    section: "danger",
    appliesTo: (entries) => entries.every(isWritable),
    run: async (entries) => (await actions()).askToDelete(clipbib, entries),
  });
}

function addToFileMenu(clipbib: Clipbib, menu: Menu, files: readonly TAbstractFile[]): void {
  const notes = files.filter((file) => file instanceof TFolder || noteSyntaxOf(file.path));
  if (notes.length === 0) return;
  menu.addItem((item) =>
    item
      .setTitle("Export cited entries")
      .setIcon("file-output")
      .setSection("action")
      .onClick(() => exportCited(clipbib, notes)),
  );
}

export function setUpUpkeep(clipbib: Clipbib): void {
  const { plugin, app } = clipbib;
  plugin.registerView(CHECK_VIEW, (leaf) => new CheckView(leaf, clipbib));
  addCommands(clipbib);
  addEntryActions(clipbib);
  plugin.registerEvent(app.workspace.on("file-menu", (menu, file) => addToFileMenu(clipbib, menu, [file])));
  plugin.registerEvent(app.workspace.on("files-menu", (menu, files) => addToFileMenu(clipbib, menu, files)));
}
