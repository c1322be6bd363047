import { type Menu, type TAbstractFile, TFile, TFolder } from "obsidian";
import { isAnnotePath, isNotePath } from "../../annote/note-files";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { unlessTaken } from "../ui/registering";
import { exportPage, exportSite, SiteFolderPicker } from "./export";
import { LivePage } from "./live-page";
import { newAnnote } from "./new-note";
import { ANNOTE_VIEW, openAnnote } from "./open";
import { annoteSettingsPage } from "./settings";
import { AnnoteView } from "./view";

function registerPages(clipbib: Clipbib): void {
  const { plugin } = clipbib;
  plugin.registerView(ANNOTE_VIEW, (leaf) => new AnnoteView(leaf, clipbib));
  for (const extension of clipbib.settings.annoteOpensTex ? ["annote", "tex"] : ["annote"]) {
    unlessTaken(() => plugin.registerExtensions([extension], ANNOTE_VIEW));
  }
  unlessTaken(() =>
    plugin.registerMarkdownCodeBlockProcessor("annote", (text, el, context) => {
      // The fence is on `lineStart`, which counts from 0. Where the app gives none, lines count from the block's top.
      const firstLine = (): number => (context.getSectionInfo(el)?.lineStart ?? -1) + 2;
      const source = { path: () => context.sourcePath, text: () => text, firstLine, embedded: true };
      const page = new LivePage(clipbib, el.createDiv(), source);
      context.addChild(page);
      return page.refresh();
    }),
  );
}

function addCommands(clipbib: Clipbib): void {
  const { plugin, app } = clipbib;
  const addWhere = <Subject>(id: string, name: string, find: () => Subject | null, run: (found: Subject) => unknown) =>
    plugin.addCommand({
      id,
      name,
      checkCallback: (checking) => {
        const subject = find();
        if (subject && !checking) attempt(() => run(subject));
        return subject !== null;
      },
    });
  const activeView = (): AnnoteView | null => app.workspace.getActiveViewOfType(AnnoteView);
  const activeNote = (): TFile | null => {
    const file = app.workspace.getActiveFile();
    return file && isNotePath(file.path) ? file : null;
  };

  clipbib.addCommand("new-annote", "New Annote note", () => newAnnote(clipbib, []));
  addWhere("toggle-annote-source", "Toggle Annote source", activeView, (view) => view.toggleSource());
  addWhere(
    "export-page",
    "Export note as an HTML page",
    activeNote,
    ({ path }) => activeView()?.export() ?? exportPage(clipbib, path),
  );
  clipbib.addCommand("export-site", "Export folder as a linked site", () => new SiteFolderPicker(clipbib).open());
}

function addToFileMenu(clipbib: Clipbib, menu: Menu, file: TAbstractFile): void {
  const add = (title: string, icon: string, run: () => unknown): Menu =>
    menu.addItem((item) =>
      item
        .setTitle(title)
        .setIcon(icon)
        .setSection("action")
        .onClick(() => attempt(run)),
    );
  if (file instanceof TFolder) add("Export as a linked site", "globe", () => exportSite(clipbib, file));
  if (!(file instanceof TFile) || !isNotePath(file.path)) return;
  if (isAnnotePath(file.path)) add("Open as an Annote page", "notebook-text", () => openAnnote(clipbib, file.path));
  add("Export as an HTML page", "file-output", () => exportPage(clipbib, file.path));
}

export function setUpAnnote(clipbib: Clipbib): void {
  registerPages(clipbib);
  addCommands(clipbib);
  clipbib.plugin.registerEvent(
    clipbib.app.workspace.on("file-menu", (menu, file) => addToFileMenu(clipbib, menu, file)),
  );
  clipbib.entryActions.add({
    id: "new-annote",
    title: "New Annote note",
    icon: "notebook-text",
    section: "cite",
    appliesTo: (entries) => entries.some(({ key }) => key),
    run: (entries) => newAnnote(clipbib, entries),
  });
  clipbib.settingsTab.add(() => [annoteSettingsPage()]);
}
