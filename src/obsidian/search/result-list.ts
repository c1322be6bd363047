import { Keymap, Menu } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";
import type { Excerpt } from "../../engine/search/excerpt";
import { type Hit, MOST_COUNTED } from "../../engine/search/searcher";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { scopeLabel } from "./controls";
import type { Found } from "./finder";
import { noteBeingEdited } from "./last-note";
import { insertQuotation, openHit, placeOf } from "./passages";

/** How many more hits a press of "More matches" shows. */
const MORE_HITS = 30;
/** The arrow keys step through these. */
const STOP = "clipbib-search-stop";

export function drawExcerpt(el: HTMLElement, { excerpt, marks }: Excerpt): void {
  let done = 0;
  for (const { from, to } of marks) {
    el.appendText(excerpt.slice(done, from));
    el.createEl("mark", { text: excerpt.slice(from, to) });
    done = to;
  }
  el.appendText(excerpt.slice(done));
}

export interface ResultActions {
  /** The entry's result again, with that many hits. */
  withHits(entry: Entry, hits: number): Promise<Found | undefined>;
  /** Called when a result is put to use. */
  used(): void;
  /** The keyboard leaves the list at its top. */
  leave(): void;
}

/** The references that match, each with its passages. */
export class ResultList {
  readonly el: HTMLElement;

  constructor(
    private readonly clipbib: Clipbib,
    parent: HTMLElement,
    private readonly actions: ResultActions,
  ) {
    this.el = parent.createDiv({ cls: "clipbib-search-results", attr: { role: "list", "aria-label": "Results" } });
    this.el.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step && event.key !== "Escape") return;
      event.preventDefault();
      const stops = this.stops();
      const here = stops.findIndex((stop) => stop.parentElement!.contains(event.target as Node));
      if (step && here + step >= 0) stops[here + step]?.focus();
      else actions.leave();
    });
  }

  append(results: readonly Found[]): void {
    for (const found of results) {
      this.draw(this.el.createDiv({ cls: "clipbib-search-result", attr: { role: "listitem" } }), found);
    }
  }

  /** Puts the keyboard on a result, counted from 0. */
  focus(result = 0): void {
    this.stops(this.el.children[result])[0]?.focus();
  }

  private stops(within: Element | undefined = this.el): HTMLElement[] {
    return Array.from(within.querySelectorAll<HTMLElement>(`.${STOP}`));
  }

  private draw(el: HTMLElement, { entry, hits, more, count }: Found): void {
    const { clipbib } = this;
    const { reference } = entry;
    const head = el.createDiv("clipbib-search-head");
    const title = this.addStop(head, "clipbib-search-title", entry, hits[0] ?? { excerpt: "", marks: [] });
    title.createDiv({ text: fullTitleOf(reference) || "Untitled" });
    const matches = count && counted(Math.min(count, MOST_COUNTED), "match", "matches");
    const byline = [shortCreators(reference) || entry.key, reference.fields.year].filter(Boolean).join(", ");
    const details = title.createDiv("clipbib-search-details clipbib-muted");
    details.createSpan({ text: byline });
    if (matches) {
      details.createSpan({
        cls: "clipbib-search-count",
        text: `${count >= MOST_COUNTED ? "at least " : ""}${matches}`,
      });
    }
    addIconButton(head, "at-sign", "Cite", () => {
      this.actions.used();
      const note = noteBeingEdited(clipbib);
      if (note) clipbib.app.workspace.setActiveLeaf(note.leaf);
      clipbib.entryActions.run("cite", [entry]);
    });
    const menuButton = addIconButton(head, "more-vertical", "More actions", () =>
      showMenuAt(this.menuFor(entry), menuButton),
    );
    el.oncontextmenu = (event) => {
      event.preventDefault();
      this.menuFor(entry).showAtMouseEvent(event);
    };

    for (const hit of hits) {
      const row = el.createDiv("clipbib-search-hit");
      const passage = this.addStop(row, "clipbib-search-passage", entry, hit);
      passage.createSpan({ cls: "clipbib-search-place", text: hit.field ? scopeLabel(hit.field) : placeOf(hit) });
      drawExcerpt(passage.createSpan({ attr: { dir: "auto" } }), hit);
      if (!hit.field) addIconButton(row, "quote", "Insert as a quotation", () => this.quote(entry, hit));
    }
    if (!more) return;
    const showMore = async (): Promise<void> => {
      const found = await this.actions.withHits(entry, hits.length + MORE_HITS);
      if (!found) return;
      el.empty();
      this.draw(el, found);
      this.stops(el)[Math.min(hits.length + 1, found.hits.length)]?.focus();
    };
    addButton(el.createDiv(), "More matches", showMore, `clipbib-search-more ${STOP}`);
  }

  /** Text that opens a hit. It is no `button`, whose text could not be selected. */
  private addStop(parent: HTMLElement, cls: string, entry: Entry, hit: Hit): HTMLElement {
    const el = parent.createDiv({ cls: [cls, STOP], attr: { role: "link", tabindex: "0" } });
    const open = (event: MouseEvent | KeyboardEvent): void => {
      this.actions.used();
      attempt(() => openHit(this.clipbib, entry, hit, Keymap.isModEvent(event)));
    };
    el.addEventListener("click", (event) => {
      const selection = el.win.getSelection();
      if (!selection || selection.isCollapsed || !el.contains(selection.anchorNode)) open(event);
    });
    el.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      if (event.shiftKey && hit.path !== undefined) attempt(() => this.quote(entry, hit));
      else open(event);
    });
    return el;
  }

  private quote(entry: Entry, hit: Hit): Promise<void> {
    this.actions.used();
    return insertQuotation(this.clipbib, entry, hit);
  }

  private menuFor(entry: Entry): Menu {
    const menu = new Menu();
    this.clipbib.entryActions.addTo(menu, [entry]);
    return menu;
  }
}
