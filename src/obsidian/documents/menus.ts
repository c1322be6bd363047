import { type Menu, type TAbstractFile, TFile, TFolder } from "obsidian";
import type { ImportSource } from "../../engine/documents/import";
import { isDocumentName } from "../../engine/documents/names";
import { pickEntries } from "../cite/entry-picker";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { attachAll } from "./attach";
import { sourcesAt } from "./drops";
import { importer } from "./importer";

function holdsDocuments(file: TAbstractFile): boolean {
  return file instanceof TFolder ? file.children.some(holdsDocuments) : isDocumentName(file.name);
}

function addItems(clipbib: Clipbib, menu: Menu, selected: readonly TAbstractFile[]): void {
  const files = selected.filter(holdsDocuments);
  if (files.length === 0) return;
  const add = (title: string, icon: string, run: (sources: ImportSource[]) => unknown): void => {
    const click = async (): Promise<unknown> => {
      await clipbib.ready;
      return run((await Promise.all(files.map(({ path }) => sourcesAt(clipbib, path)))).flat());
    };
    menu.addItem((item) =>
      item
        .setTitle(title)
        .setIcon(icon)
        .onClick(() => attempt(click)),
    );
  };
  const isOne = files.length === 1 && files[0] instanceof TFile;
  add(isOne ? "Capture reference" : "Import documents…", "file-input", (sources) => importer(clipbib).start(sources));
  if (!isOne) return;
  add("Attach to entry…", "paperclip", (sources) =>
    pickEntries(clipbib, {
      prompt: `Choose the entry for ${files[0]!.name}`,
      action: "attach",
      chosen: ([entry]) => attachAll(clipbib, entry!, sources),
    }),
  );
}

/** Offers documents, and folders of them, for import in the file explorer and in a PDF's own menu. */
export function addFileMenus(clipbib: Clipbib): void {
  const { plugin, app } = clipbib;
  plugin.registerEvent(app.workspace.on("file-menu", (menu, file) => addItems(clipbib, menu, [file])));
  plugin.registerEvent(app.workspace.on("files-menu", (menu, files) => addItems(clipbib, menu, files)));
}
