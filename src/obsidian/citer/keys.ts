import { type Modifier, Notice, Platform } from "obsidian";
import type { SortOrder } from "../../engine/library/sort";
import type { Clipbib } from "../clipbib";
import { citeChosen, LibraryPicker } from "./actions";
import { citerExtensions, type CiterKey } from "./extensions";
import { askForLyxPipe } from "./lyx";
import { leaveLibrary, toggleWideView } from "./open";
import { citerState } from "./state";
import { isEntry } from "./views";

/** What keys ask of the tab itself. */
export interface TabControls {
  move(by: number): void;
  pageSize(): number;
  activate(): void;
  editFilter(stacked: boolean): void;
  showEntryMenu(): void;
  toggleReferences(): void;
  showHelp(): void;
}

/** Keys of one group that have the same help are listed together. */
export interface KeyGroup {
  title: string;
  keys: CiterKey[];
}

export const SORTS: readonly { order: SortOrder; key: string; name: string }[] = [
  { order: "author", key: "A", name: "author" },
  { order: "added", key: "I", name: "date added" },
  { order: "journal", key: "J", name: "journal" },
  { order: "title", key: "T", name: "title" },
  { order: "year", key: "Y", name: "year" },
];

/** `chord` is a key with any modifiers, as in "Alt+C". */
function key(chord: string, help: string, run: CiterKey["run"], icon?: string): CiterKey {
  const parts = chord.split("+");
  return { key: parts.pop()!, modifiers: parts as Modifier[], help, run, icon };
}

function movingKeys(tab: TabControls): CiterKey[] {
  return [
    key("ArrowUp", "Move by a row", () => tab.move(-1)),
    key("ArrowDown", "Move by a row", () => tab.move(1)),
    key("PageUp", "Move by a page", () => tab.move(-tab.pageSize())),
    key("PageDown", "Move by a page", () => tab.move(tab.pageSize())),
    key("Home", "Move to either end", () => tab.move(-Infinity)),
    key("End", "Move to either end", () => tab.move(Infinity)),
  ];
}

function entryKeys(clipbib: Clipbib, tab: TabControls): CiterKey[] {
  const action = (chord: string, help: string, id: string, otherwise = "That cannot be done with this entry.") =>
    key(chord, help, ({ row }) => isEntry(row) && !clipbib.entryActions.run(id, [row]) && new Notice(otherwise));
  return [
    action("O", "Open its document", "open-document", "This entry has no document. Drop one on its row to attach it."),
    action("U", "Open its URL or DOI", "open-url", "This entry has no URL or DOI."),
    action("E", "Edit its source", "open-source"),
    action("N", "Open its literature note", "open-note"),
    action("W", "Write an Annote note on it", "new-annote"),
    ...["M", "ContextMenu", "Shift+F10"].map((chord) => key(chord, "Show all actions", () => tab.showEntryMenu())),
  ];
}

function tabKeys(clipbib: Clipbib, tab: TabControls): CiterKey[] {
  const { libraries, sideView } = clipbib;
  return [
    key("B", "Show the note's references", () => tab.toggleReferences()),
    key("Escape", "Go back to the note", () => leaveLibrary(clipbib)),
    key("F2", "Go to the Capture tab", () => sideView.show("capture")),
    key("Mod+F", "Go to the Search tab", () => sideView.show("search")),
    key("F5", "Read the libraries again", () => libraries.open(clipbib.settings), "refresh-cw"),
    key("Alt+O", "Add a library", () => new LibraryPicker(clipbib).open(), "folder-open"),
    key("Alt+F", "Switch between wide and side view", () => toggleWideView(clipbib), "maximize"),
    ...(Platform.isDesktopApp ? [key("Alt+L", "Set the LyX pipe", () => askForLyxPipe(clipbib), "plug")] : []),
    key("F1", "Show the keys", () => tab.showHelp(), "keyboard"),
    key("?", "Show the keys", () => tab.showHelp()),
  ];
}

/** The keys of cb2Bib's citer, and a few more. */
export function keyGroups(clipbib: Clipbib, tab: TabControls): KeyGroup[] {
  const state = citerState(clipbib);
  const filtering = [
    key("F", "Add a filter", () => tab.editFilter(true), "list-filter"),
    key("/", "Change the last filter", () => tab.editFilter(false)),
    key("D", "Delete the last filter", () => state.pop(), "delete"),
    key("ArrowLeft", "Step back and forth through the filters", () => state.goTo(state.position - 1)),
    key("ArrowRight", "Step back and forth through the filters", () => state.goTo(state.position + 1)),
    key("Alt+C", "Filter by what is copied", () => state.toggleClipboard(), "clipboard"),
  ];
  const citing = [
    ...["Enter", " "].map((chord) => key(chord, "Select or unselect", () => tab.activate())),
    key("S", "Show the selection, or go back", () => state.toggleSelectionView()),
    ...["Delete", "Backspace"].map((chord) => key(chord, "Unselect all", () => state.clearSelection())),
    key("C", "Cite the selection, or this entry", ({ row }) => citeChosen(clipbib, row)),
  ];
  const sorting = SORTS.map((sort) => key(sort.key, `Sort by ${sort.name}`, () => state.sortBy(sort.order)));
  const groups = [
    { title: "Move", keys: movingKeys(tab) },
    { title: "Sort (again to reverse)", keys: sorting },
    { title: "Filter", keys: filtering },
    { title: "Select and cite", keys: citing },
    { title: "The focused entry", keys: entryKeys(clipbib, tab) },
    { title: "Explore", keys: citerExtensions(clipbib).keys },
    { title: "The tab", keys: tabKeys(clipbib, tab) },
  ];
  return groups.filter(({ keys }) => keys.length > 0);
}
