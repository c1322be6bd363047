import { Menu } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { creatorsOf } from "../../engine/reference/names";
import { titleOf } from "../../engine/reference/reference";
import { tidy } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addEditorBookmarks, pickBookmark } from "../lookup/bookmarks";
import { openSearch } from "../search/search-state";
import { attempt } from "../ui/notices";
import { EDITOR_COMMANDS } from "./commands";
import type { OpenDocument } from "./document";

function add(menu: Menu, section: string, title: string, icon: string, run: () => unknown): void {
  menu.addItem((item) =>
    item
      .setSection(section)
      .setTitle(title)
      .setIcon(icon)
      .onClick(() => attempt(run)),
  );
}

/** The bookmarks search for a title, so any words can stand in as one. */
function searchWeb(clipbib: Clipbib, words: string): Promise<void> {
  return pickBookmark(clipbib, { type: "misc", key: "", fields: { title: words } }, words);
}

/** What can be done with entries of the open file, and with the text that is selected. */
export async function entryMenu(
  clipbib: Clipbib,
  document: OpenDocument,
  entries: readonly Entry[],
  selection: string,
): Promise<Menu> {
  const menu = new Menu();
  const saved = entries.length > 0 ? await document.asSaved(entries) : [];
  clipbib.entryActions.addTo(menu, saved, ["open-source"]);
  const reference = saved.length === 1 ? saved[0]!.reference : undefined;
  const selected = tidy(selection);
  const searches = {
    author:
      reference &&
      creatorsOf(reference)
        .slice(0, 3)
        .map(({ family }) => family)
        .join(" "),
    title: reference && titleOf(reference),
    selection: selected,
  };
  for (const [by, words] of Object.entries(searches)) {
    if (words) add(menu, "web", `Web search by ${by}`, "globe", () => searchWeb(clipbib, words));
  }
  if (selected)
    add(menu, "web", "Search documents for selection", "text-search", () => openSearch(clipbib, { text: selected }));
  return menu;
}

/** What can be done with the file as a whole, and the user's editor bookmarks. */
export async function fileMenu(clipbib: Clipbib, document: OpenDocument): Promise<Menu> {
  const menu = new Menu();
  for (const command of EDITOR_COMMANDS.filter(({ section }) => document.isBib || section === "text")) {
    add(menu, command.section, command.name, command.icon, () => command.run(clipbib, document));
  }
  const [entry] = document.isBib ? await document.entriesAtSelection() : [];
  await addEditorBookmarks(clipbib, menu, entry?.reference, document.selectedText);
  return menu;
}
