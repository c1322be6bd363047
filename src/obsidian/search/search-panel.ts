import { Component, Menu } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { messageOf } from "../../engine/problem";
import { prepareQuery } from "../../engine/search/prepare-query";
import { type Query, usesScope } from "../../engine/search/query";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { SearchControls } from "./controls";
import { findEntries, type Findings, type FindOptions } from "./finder";
import { addToHistory } from "./history";
import { IndexPanel } from "./index-panel";
import { indexerOf } from "./indexer";
import { saveAsNote } from "./passages";
import { ResultList } from "./result-list";
import { type SearchForm, searchState } from "./search-state";

const TYPING_MS = 120;
/** A search that takes longer than this says so, and can be cancelled. */
const SLOW_MS = 300;
const PAGE = 20;
const FIRST_HITS = 3;
const SAVED_HITS = 10;

const EXAMPLES: [typed: string, meaning: string][] = [
  ["density functional", "words near each other"],
  ['"exchange hole"', "a phrase"],
  ["author:kohn year:>1995", "fields"],
  ["spin OR orbit NOT lattice", "combinations"],
];

interface Shown {
  form: SearchForm;
  query: Query;
  entries: Entry[];
  /** How many of them are in the list. */
  listed: number;
}

/** The Search tab. */
export class SearchPanel extends Component {
  private readonly controls: SearchControls;
  private readonly error: HTMLElement;
  private readonly summary: HTMLElement;
  private readonly cancelButton: HTMLElement;
  private readonly saveButton: HTMLElement;
  private readonly body: HTMLElement;
  private readonly hint: HTMLElement;
  private readonly list: ResultList;
  private readonly moreButton: HTMLElement;
  private readonly indexPanel: IndexPanel;
  private shown?: Shown;
  private searching = new AbortController();
  /** Whether the index or a library changed while the user was in the list, which was therefore left alone. */
  private outdated = false;

  constructor(
    private readonly clipbib: Clipbib,
    el: HTMLElement,
  ) {
    super();
    this.controls = new SearchControls(clipbib.app, el, (typing) => void this.search(typing ? TYPING_MS : 0));
    this.error = el.createDiv({ cls: "clipbib-error", attr: { role: "alert" } });
    const line = el.createDiv("clipbib-search-line clipbib-search-summary");
    this.summary = line.createDiv({ cls: "clipbib-muted clipbib-spacer", attr: { role: "status" } });
    this.cancelButton = addButton(line, "Cancel", () => this.cancel());
    this.saveButton = addIconButton(line, "save", "Save results", () => this.offerToSave());
    this.body = el.createDiv("clipbib-search-body");
    this.hint = this.body.createDiv("clipbib-search-hint");
    this.list = new ResultList(clipbib, this.body, {
      withHits: async (entry, hits) => (await this.findAmong([entry], hits)).results[0],
      used: () => this.remember(),
      leave: () => this.focus(),
    });
    this.moreButton = addButton(this.body, "More references", () => this.showMore(), "clipbib-search-next");
    this.indexPanel = new IndexPanel(el, indexerOf(clipbib));
  }

  override onload(): void {
    const { clipbib, controls } = this;
    const state = searchState(clipbib);
    const indexer = indexerOf(clipbib);
    const offerLibraries = (): void => controls.offerLibraries(clipbib.libraries.all.map(({ path }) => path));
    const takeForm = (): void => {
      controls.form = state.form;
      addToHistory(clipbib.app, state.form);
      void this.search();
    };
    this.register(state.replaced.on(takeForm));
    this.register(clipbib.libraries.changed.on(offerLibraries));
    this.register(indexer.progressed.on(() => this.indexPanel.draw()));
    this.register(indexer.changed.on(() => this.refresh()));
    this.register(() => this.searching.abort());
    this.registerDomEvent(controls.input, "focus", () => {
      // Files outside the vault change without notice.
      void indexer.update();
      if (this.outdated) void this.search();
    });
    this.registerDomEvent(controls.input, "keydown", (event) => {
      if (event.isComposing) return;
      if (event.key === "Enter") void this.search().then(() => this.remember());
      else if (event.key === "ArrowDown") this.list.focus();
      else if (event.key === "Escape" && this.cancelButton.isShown()) this.cancel();
      else return;
      event.preventDefault();
    });
    offerLibraries();
    this.show(undefined);
    takeForm();
    void indexer.update();
  }

  focus(): void {
    this.controls.input.focus();
    this.controls.input.select();
  }

  private refresh(): void {
    if (!this.shown || this.cancelButton.isShown() || this.error.textContent) return;
    this.outdated = this.body.contains(this.body.doc.activeElement) || this.body.scrollTop > 0;
    if (!this.outdated) void this.search();
  }

  private remember(): void {
    if (this.shown) addToHistory(this.clipbib.app, this.shown.form);
  }

  private optionsOf({ matchCase, simplify, library }: SearchForm): Omit<FindOptions, "limit" | "hits"> {
    return { matchCase, simplify, library: library || undefined, signal: this.searching.signal };
  }

  /** Never rejects: what goes wrong is shown in place. */
  private async search(delayMs = 0): Promise<void> {
    const { clipbib } = this;
    const form = (searchState(clipbib).form = this.controls.form);
    this.searching.abort();
    const { signal } = (this.searching = new AbortController());
    this.outdated = false;
    if (!form.text.trim()) return this.show(undefined);
    if (delayMs > 0) await clipbib.host.sleep(delayMs, signal);
    if (signal.aborted) return;

    const slow = window.setTimeout(() => {
      if (signal.aborted) return;
      this.summary.setText("Searching…");
      this.cancelButton.show();
    }, SLOW_MS);
    try {
      await clipbib.ready;
      const query = await prepareQuery(clipbib, form.text, form);
      const options = { ...this.optionsOf(form), signal, limit: PAGE, hits: FIRST_HITS };
      const { entries, results } = await findEntries(clipbib, query, options);
      if (signal.aborted) return;
      this.show({ form, query, entries, listed: PAGE });
      this.list.append(results);
    } catch (error) {
      if (signal.aborted) return;
      const message = messageOf(error);
      this.show(undefined);
      this.error.setText(`${message.charAt(0).toUpperCase()}${message.slice(1)}.`);
    } finally {
      window.clearTimeout(slow);
    }
  }

  private cancel(): void {
    this.searching.abort();
    this.show(undefined);
    this.summary.setText("The search was cancelled.");
    this.focus();
  }

  /** Sets all but the results themselves. */
  private show(shown: Shown | undefined): void {
    this.shown = shown;
    const count = shown?.entries.length ?? 0;
    const pending = indexerOf(this.clipbib).status?.pending.length ?? 0;
    const isPartial = shown && pending > 0 && usesScope(shown.query, "all", "documents");
    const caveat = isPartial ? `; ${counted(pending, "document")} not indexed yet` : "";
    this.summary.setText(shown ? counted(count, "reference") + caveat : "");
    this.error.empty();
    this.cancelButton.hide();
    this.saveButton.toggle(count > 0);
    this.moreButton.toggle(count > PAGE);
    this.list.el.empty();
    this.body.scrollTop = 0;
    this.hint.empty();
    if (shown && count === 0) {
      this.hint.createDiv({
        cls: "clipbib-empty",
        text: "Nothing matches. Try fewer words, or an approximate pattern.",
      });
    }
    for (const [typed, meaning] of shown ? [] : EXAMPLES) {
      const example = this.hint.createDiv("clipbib-search-example");
      example.createEl("code", { text: typed });
      example.createSpan({ cls: "clipbib-muted", text: meaning });
    }
  }

  private findAmong(among: Entry[], hits: number): Promise<Findings> {
    const { query, form } = this.shown!;
    // A library may have been read again since the search.
    const current = among.flatMap((entry) => this.clipbib.libraries.at(entry.path)?.counterpart(entry) ?? []);
    return findEntries(this.clipbib, query, { ...this.optionsOf(form), among: current, limit: among.length, hits });
  }

  private async showMore(): Promise<void> {
    const { list } = this;
    const shown = this.shown!;
    const from = shown.listed;
    const { results } = await this.findAmong(shown.entries.slice(from, from + PAGE), FIRST_HITS);
    if (shown !== this.shown || shown.listed !== from) return;
    const first = list.el.childElementCount;
    shown.listed += PAGE;
    list.append(results);
    list.focus(first);
    this.moreButton.toggle(shown.entries.length > shown.listed);
  }

  private offerToSave(): void {
    const { clipbib } = this;
    const { form, entries } = this.shown!;
    this.remember();
    const asNote = async (): Promise<void> =>
      saveAsNote(clipbib, form.text, (await this.findAmong(entries, SAVED_HITS)).results);
    const menu = new Menu()
      .addItem((item) =>
        item
          .setTitle("Save as a note")
          .setIcon("file-text")
          .onClick(() => attempt(asNote)),
      )
      .addItem((item) =>
        item
          .setTitle("Save as a .bib")
          .setIcon("download")
          .onClick(() => clipbib.entryActions.run("export", entries)),
      );
    showMenuAt(menu, this.saveButton);
  }
}
