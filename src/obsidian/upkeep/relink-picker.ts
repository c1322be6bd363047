import { distance } from "fastest-levenshtein";
import { FuzzySuggestModal, Notice, type TFile } from "obsidian";
import { basename, extname } from "pathe";
import { isDocumentName } from "../../engine/documents/names";
import type { Entry } from "../../engine/library/entry";
import { relinkEntry } from "../../engine/library/relink-entry";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";

/** Lets the user choose the file in the vault that takes the place of a missing one. The likeliest names come first. */
export class RelinkPicker extends FuzzySuggestModal<TFile> {
  private readonly files: TFile[];

  constructor(
    private readonly clipbib: Clipbib,
    private readonly entry: Entry,
    private readonly missing: string,
  ) {
    super(clipbib.app);
    this.setPlaceholder(`Choose the file to link instead of ${basename(missing)}`);
    this.emptyStateText = "No such document is in the vault. Put it there first.";
    const extension = extname(missing);
    const wanted = [basename(missing, extension), entry.key].map((name) => name.toLowerCase());
    this.files = this.app.vault
      .getFiles()
      .filter(({ name }) => isDocumentName(name) || extname(name) === extension)
      .map((file) => ({ file, gap: Math.min(...wanted.map((name) => distance(name, file.basename.toLowerCase()))) }))
      .sort((a, b) => a.gap - b.gap)
      .map(({ file }) => file);
  }

  getItems(): TFile[] {
    return this.files;
  }

  getItemText({ path }: TFile): string {
    return path;
  }

  onChooseItem({ path }: TFile): void {
    attempt(async () => {
      await relinkEntry(this.clipbib, this.entry, { from: this.missing, to: path });
      new Notice(`${this.entry.key} now links ${path}.`);
    });
  }
}
