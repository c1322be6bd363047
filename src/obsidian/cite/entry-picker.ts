import { SuggestModal } from "obsidian";
import { searchEntries } from "../../engine/cite/entry-search";
import type { Entry } from "../../engine/library/entry";
import type { Library } from "../../engine/library/library";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { renderEntryRow } from "./entry-row";

const SHOWN = 30;

export interface EntryPick {
  prompt: string;
  /** What Enter does, in lower case: "cite", "open". */
  action: string;
  several?: boolean;
  /** The open ones unless given. */
  libraries?: readonly Library[];
  /** Gets at least one entry. It is not called if the user cancels. */
  chosen(entries: Entry[]): unknown;
}

class EntryPicker extends SuggestModal<Entry> {
  private readonly marked = new Set<Entry>();
  private readonly markedEl = createDiv({ cls: "clipbib-picked clipbib-row", attr: { "aria-live": "polite" } });

  constructor(
    private readonly clipbib: Clipbib,
    private readonly pick: EntryPick,
  ) {
    super(clipbib.app);
    this.limit = SHOWN;
    this.setPlaceholder(pick.prompt);
    const isEmpty = (pick.libraries ?? clipbib.libraries.all).every(({ entries }) => entries.length === 0);
    this.emptyStateText = isEmpty
      ? "The library is empty. Capture a reference, or choose a .bib file in the settings."
      : "No entry matches. Try an author, a word of the title or a year.";
    this.setInstructions([
      { command: "↵", purpose: `to ${pick.action}` },
      ...(pick.several ? [{ command: "shift ↵", purpose: "to add another" }] : []),
      { command: "esc", purpose: "to dismiss" },
    ]);
    if (!pick.several) return;
    this.resultContainerEl.before(this.markedEl);
    this.scope.register(["Shift"], "Enter", (event) => {
      this.selectActiveSuggestion(event);
      return false;
    });
    this.inputEl.addEventListener("keydown", ({ key }) => {
      const last = [...this.marked].pop();
      if (key === "Backspace" && !this.inputEl.value && last) this.toggle(last);
    });
  }

  getSuggestions(query: string): Promise<Entry[]> {
    return searchEntries(this.clipbib, query, { libraries: this.pick.libraries, limit: SHOWN });
  }

  renderSuggestion(entry: Entry, el: HTMLElement): void {
    renderEntryRow(el, entry);
    if (!this.pick.several) return;
    el.addClass("clipbib-suggestion-markable");
    const box = el.createEl("input", { type: "checkbox", attr: { tabindex: -1, "aria-label": `Add ${entry.key}` } });
    box.checked = this.marked.has(entry);
    box.addEventListener("click", (event) => {
      event.stopPropagation();
      this.toggle(entry);
    });
  }

  override selectSuggestion(entry: Entry, event: MouseEvent | KeyboardEvent): void {
    if (!this.pick.several || !event.shiftKey) return super.selectSuggestion(entry, event);
    this.inputEl.value = "";
    this.toggle(entry);
  }

  onChooseSuggestion(entry: Entry, event: MouseEvent | KeyboardEvent): void {
    // With nothing typed since the last mark, the first row is highlighted without having been asked for.
    const isUnasked = this.marked.size > 0 && !this.inputEl.value && "key" in event && entry === this.firstEntry();
    if (!isUnasked) this.marked.add(entry);
    this.finish();
  }

  private firstEntry(): Entry | undefined {
    return (this.pick.libraries ?? this.clipbib.libraries.all).find(({ entries }) => entries.length > 0)?.entries[0];
  }

  private finish(): void {
    attempt(() => this.pick.chosen([...this.marked]));
  }

  private toggle(entry: Entry): void {
    if (!this.marked.delete(entry)) this.marked.add(entry);
    this.markedEl.empty();
    for (const each of this.marked) {
      addButton(this.markedEl, `${each.key} ×`, () => this.toggle(each)).setAttr("aria-label", `Remove ${each.key}`);
    }
    if (this.marked.size > 0) {
      const done = (): void => {
        this.close();
        this.finish();
      };
      addButton(this.markedEl, "Done", done, "mod-cta");
    }
    this.inputEl.focus();
    this.inputEl.dispatchEvent(new Event("input"));
  }
}

/** Lets the user choose one entry, or several, by key, author, title or year. */
export function pickEntries(clipbib: Clipbib, pick: EntryPick): void {
  new EntryPicker(clipbib, pick).open();
}
