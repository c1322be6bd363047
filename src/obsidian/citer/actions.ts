import { FuzzySuggestModal, Menu, Notice } from "obsidian";
import { dirname } from "pathe";
import type { Entry } from "../../engine/library/entry";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { hasLyxPipe, sendToLyx } from "./lyx";
import { leaveLibrary } from "./open";
import { citerState } from "./state";
import { isEntry, type Row } from "./views";

/** Cites the selection, or else the focused entry: in LyX if it listens, else in the note. */
export async function citeChosen(clipbib: Clipbib, row: Row | undefined): Promise<void> {
  const state = citerState(clipbib);
  const entries = state.selection.size > 0 ? [...state.selection] : [row].filter(isEntry);
  if (entries.length === 0) return;
  if (!entries.some(({ key }) => key)) return void new Notice("An entry needs a key before it can be cited.");
  if (!hasLyxPipe(clipbib) || !(await sendToLyx(clipbib, entries))) {
    leaveLibrary(clipbib);
    clipbib.entryActions.run("cite", entries);
  }
  state.clearSelection();
}

/** The actions for an entry; if it is selected, for the whole selection. */
export function entryMenu(clipbib: Clipbib, entry: Entry): Menu {
  const { selection } = citerState(clipbib);
  const menu = new Menu();
  clipbib.entryActions.addTo(menu, selection.has(entry) ? [...selection] : [entry]);
  return menu;
}

/** Adds a .bib in the vault, or a folder of them, to the libraries. */
export class LibraryPicker extends FuzzySuggestModal<string> {
  constructor(private readonly clipbib: Clipbib) {
    super(clipbib.app);
    this.setPlaceholder("Add a .bib file, or a folder of them, to the libraries");
    this.emptyStateText = "The vault has no other .bib file. One outside it can be added in the settings.";
  }

  getItems(): string[] {
    const paths = this.app.vault.getFiles().map(({ path }) => path);
    const closed = paths.filter((path) => /\.bib$/i.test(path) && !this.clipbib.libraries.paths.includes(path));
    return [...closed, ...new Set(closed.map(dirname).filter((folder) => folder !== "."))];
  }

  getItemText(path: string): string {
    return path;
  }

  onChooseItem(path: string): void {
    const { store } = this.clipbib;
    attempt(() => store.update({ libraries: [...store.settings.libraries, path] }));
  }
}
