import { FuzzySuggestModal, type FuzzyMatch, type Menu } from "obsidian";
import { hostOf } from "../../engine/lookup/addresses";
import { bookmarkUrl, readBookmarks } from "../../engine/lookup/bookmarks";
import { Refusal } from "../../engine/problem";
import { isWebUrl, percentDecoded } from "../../engine/reference/identifiers";
import type { Reference } from "../../engine/reference/reference";
import type { Clipbib } from "../clipbib";
import { openDocument } from "../documents/open";
import { attempt, showProblems } from "../ui/notices";

interface Link {
  title: string;
  target: string;
}

/** Opens a web address, a file of the vault, or one elsewhere on this computer. */
async function openTarget(clipbib: Clipbib, target: string): Promise<void> {
  if (isWebUrl(target)) return void window.open(target);
  const path = target.startsWith("file://") ? percentDecoded(target.replace(/^file:\/\/(\/(?=\w:))?/, "")) : target;
  if (!(await clipbib.host.files.info(path))) {
    throw new Refusal("a bookmark must lead to an http or https address, or to a file that exists", { file: target });
  }
  await openDocument(clipbib, path);
}

class BookmarkPicker extends FuzzySuggestModal<Link> {
  constructor(
    private readonly clipbib: Clipbib,
    private readonly links: Link[],
  ) {
    super(clipbib.app);
    this.setPlaceholder("Choose where to search");
    this.emptyStateText = "No bookmark fits. Most need a title to search for.";
  }

  getItems(): Link[] {
    return this.links;
  }

  getItemText({ title }: Link): string {
    return title;
  }

  override renderSuggestion(match: FuzzyMatch<Link>, el: HTMLElement): void {
    super.renderSuggestion(match, el);
    el.createDiv({ cls: "clipbib-muted", text: hostOf(match.item.target) });
  }

  onChooseItem({ target }: Link): void {
    attempt(() => openTarget(this.clipbib, target));
  }
}

/** Offers the bookmarks whose placeholders a reference and the selected text can fill. */
export async function pickBookmark(clipbib: Clipbib, reference: Reference, selection: string): Promise<void> {
  const { bookmarks, problems } = await readBookmarks(clipbib);
  showProblems(problems);
  const links = bookmarks.flatMap((bookmark) => {
    const target = bookmarkUrl(bookmark, reference, selection);
    return target ? { title: bookmark.title || target, target } : [];
  });
  new BookmarkPicker(clipbib, links).open();
}

/** Adds the editor bookmarks of the user's queries file to a menu. */
export async function addEditorBookmarks(
  clipbib: Clipbib,
  menu: Menu,
  reference?: Reference,
  selection = "",
): Promise<void> {
  const { editorBookmarks, problems } = await readBookmarks(clipbib);
  showProblems(problems);
  for (const bookmark of editorBookmarks) {
    const target = bookmarkUrl(bookmark, reference, selection);
    if (!bookmark.target) menu.addSeparator();
    else
      menu.addItem((item) =>
        item
          .setTitle(bookmark.title || bookmark.target)
          .setIcon("bookmark")
          .setDisabled(!target)
          .onClick(() => attempt(() => target && openTarget(clipbib, target))),
      );
  }
}
