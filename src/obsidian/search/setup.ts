import { Component, debounce, type Editor, Notice } from "obsidian";
import { tidy } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import type { TabContent } from "../side-view/tab";
import { attempt } from "../ui/notices";
import type { Indexer } from "./indexer";
import { openSearch } from "./search-state";

/** Changes come in bursts, and at start-up the app has better things to do. */
const SETTLE_MS = 1500;
/** A longer selection is a passage, and is looked for as a phrase. */
const MOST_KEYWORDS = 4;
const LONGEST_SELECTION = 300;

const loadIndexer = async (clipbib: Clipbib): Promise<Indexer> => (await import("./indexer")).indexerOf(clipbib);

/** Stands in for the tab while its code is loaded. */
class SearchTab extends Component implements TabContent {
  private readonly panel: Promise<{ focus(): void }>;

  constructor(clipbib: Clipbib, el: HTMLElement) {
    super();
    el.addClass("clipbib-search");
    this.panel = import("./search-panel").then(({ SearchPanel }) => this.addChild(new SearchPanel(clipbib, el)));
    attempt(() => this.panel);
  }

  focus(): void {
    attempt(async () => (await this.panel).focus());
  }
}

async function searchFor(clipbib: Clipbib, selection: string): Promise<void> {
  const text = tidy(selection).slice(0, LONGEST_SELECTION);
  const { quoted } = await import("../../engine/search/parse-query");
  const isKeywords = text.split(" ").length <= MOST_KEYWORDS && !/[^\p{L}\p{N} -]|\b(?:AND|OR|NOT)\b/u.test(text);
  await openSearch(clipbib, { text: isKeywords ? text : quoted(text), scope: "documents" });
}

function addSelectionSearch(clipbib: Clipbib): void {
  const { plugin, app } = clipbib;
  const name = "Search documents for selection";
  plugin.addCommand({
    id: "search-selection",
    name,
    checkCallback: (checking) => {
      // A PDF and the reading view have no editor.
      const selection = app.workspace.activeEditor?.editor?.getSelection() || String(activeWindow.getSelection() ?? "");
      if (!checking && selection.trim()) attempt(() => searchFor(clipbib, selection));
      return selection.trim() !== "";
    },
  });
  plugin.registerEvent(
    app.workspace.on("editor-menu", (menu, editor: Editor) => {
      const selection = editor.getSelection();
      if (!selection.trim()) return;
      menu.addItem((item) =>
        item
          .setTitle(name)
          .setIcon("search")
          .onClick(() => attempt(() => searchFor(clipbib, selection))),
      );
    }),
  );
}

function followChanges(clipbib: Clipbib): void {
  const { plugin, app, libraries, store } = clipbib;
  let indexer: Indexer | undefined;
  const updateSoon = debounce(
    () => attempt(async () => (indexer ??= await loadIndexer(clipbib)).update()),
    SETTLE_MS,
    true,
  );
  const touched = (...paths: string[]): void => {
    if (paths.some((path) => indexer?.links(path))) updateSoon();
  };
  plugin.register(() => updateSoon.cancel());
  plugin.register(libraries.changed.on(updateSoon));
  plugin.registerEvent(app.vault.on("create", ({ path }) => touched(path)));
  plugin.registerEvent(app.vault.on("modify", ({ path }) => touched(path)));
  plugin.registerEvent(app.vault.on("delete", ({ path }) => touched(path)));
  plugin.registerEvent(app.vault.on("rename", ({ path }, oldPath) => touched(path, oldPath)));
  store.watch(["converterCommand", "indexAutomatically"], updateSoon);
  updateSoon();
}

async function indexNow(clipbib: Clipbib, wishes: { rebuild?: boolean } = {}): Promise<void> {
  const indexer = await loadIndexer(clipbib);
  const done = indexer.update({ ...wishes, read: true });
  await clipbib.sideView.show("search", { focus: false });
  await done;
  if (!indexer.paused)
    new Notice(indexer.failure ? `Indexing stopped: ${indexer.failure}` : "The search index is up to date.");
}

export function setUpSearch(clipbib: Clipbib): void {
  clipbib.sideView.addTab({ id: "search", label: "Search", create: (el) => new SearchTab(clipbib, el) });
  clipbib.addCommand("search", "Search references and documents", () => clipbib.sideView.show("search"));
  clipbib.addCommand("index-documents", "Index documents for search", () => indexNow(clipbib));
  addSelectionSearch(clipbib);
  clipbib.whenReady(() => followChanges(clipbib));

  clipbib.settingsTab.add(() => [
    {
      type: "page",
      name: "Search",
      desc: "The index of your documents' text, and how near keywords must be.",
      items: [
        {
          name: "Index documents automatically",
          desc: "Reads new and changed documents in the background. On phones and tablets, indexing always waits for you.",
          control: { type: "toggle", key: "indexAutomatically" },
        },
        {
          name: "Context window",
          desc: "How many characters of distance each keyword of a context search allows.",
          control: { type: "number", key: "contextWindow", min: 10, max: 500 },
        },
        {
          name: "Rebuild the index",
          desc: "Reads every document again, as is worthwhile after installing pdftotext. The index stays on this device.",
          action: () => attempt(() => indexNow(clipbib, { rebuild: true })),
        },
      ],
    },
  ]);
}
