import type { Component } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { fullTitleOf } from "../../engine/reference/reference";
import { openLibrary } from "../citer/open";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { drawNoKeywords } from "./empty-state";
import { showView } from "./explore";
import { keywordsOf } from "./keywords";
import { RelatedView } from "./views";

const SHOWN = 5;

async function draw(clipbib: Clipbib, el: HTMLElement, entry: Entry): Promise<void> {
  const related = await keywordsOf(clipbib).relatedTo(entry, SHOWN);
  el.empty();
  el.createEl("h6", { text: "Related" });
  if (related.size === 0) {
    return drawNoKeywords(clipbib, el.createDiv("clipbib-muted"), "No other document shares a keyword with it.");
  }
  for (const [other, { shared }] of related) {
    const title = fullTitleOf(other.reference) || other.key;
    const show = (): Promise<void> => openLibrary(clipbib, { entries: [other], title: other.key });
    addButton(el, title, show, "clipbib-note-link").title = title;
    el.createDiv({ cls: "clipbib-muted", text: shared.join(", ") });
  }
  const buttons = el.createDiv("clipbib-related-actions");
  addButton(buttons, "Start a note", () => clipbib.entryActions.run("new-annote", [entry, ...related.keys()]));
  addButton(buttons, "Show all", () => showView(clipbib, new RelatedView(clipbib, entry)));
}

/** The best related entries, in an entry's details. */
export function drawRelated(clipbib: Clipbib, el: HTMLElement, entry: Entry, owner: Component): Promise<void> {
  // The focus may have moved on while this code was loaded.
  if (!el.isConnected) return Promise.resolve();
  el.addClass("clipbib-related");
  const redraw = (): void => attempt(() => draw(clipbib, el, entry));
  owner.register(keywordsOf(clipbib).changed.on(redraw));
  return draw(clipbib, el, entry);
}
