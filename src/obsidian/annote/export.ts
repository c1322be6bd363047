import { FuzzySuggestModal, Notice, type TFolder } from "obsidian";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { attempt, showProblems } from "../ui/notices";

async function runExport(clipbib: Clipbib, path: string, out?: string): Promise<void> {
  await clipbib.ready;
  const working = new Notice("Exporting…", 0);
  try {
    const { exportNotes } = await import("../../annote/export/export");
    const { pages, index, problems, failures } = await exportNotes(clipbib, [path], { out, vault: "." });
    if (pages[0]) new Notice(`Exported ${counted(pages.length, "note")} to ${index ?? pages[0].page}.`);
    showProblems(failures.concat(problems));
  } finally {
    working.hide();
  }
}

/** Writes a note as one HTML file beside it. */
export function exportPage(clipbib: Clipbib, path: string): Promise<void> {
  return runExport(clipbib, path);
}

/** Writes a folder's notes as a linked site in a folder beside it: "Notes" gives "Notes site". */
export function exportSite(clipbib: Clipbib, folder: TFolder): Promise<void> {
  return folder.isRoot() ? runExport(clipbib, ".", "Site") : runExport(clipbib, folder.path, `${folder.path} site`);
}

export class SiteFolderPicker extends FuzzySuggestModal<TFolder> {
  constructor(private readonly clipbib: Clipbib) {
    super(clipbib.app);
    this.setPlaceholder("Choose the folder to export as a linked site");
  }

  getItems(): TFolder[] {
    return this.app.vault.getAllFolders(true);
  }

  getItemText({ path }: TFolder): string {
    return path;
  }

  onChooseItem(folder: TFolder): void {
    attempt(() => exportSite(this.clipbib, folder));
  }
}
