import { Platform, TFile } from "obsidian";
import { Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import type { SettingsItem } from "../settings/rows";
import { attempt } from "../ui/notices";
import { pickVaultFile } from "../ui/pickers";
import { unlessTaken } from "../ui/registering";
import { EDITOR_COMMANDS } from "./commands";
import type { OpenDocument } from "./document";
import { BIB_VIEW, openBibAt } from "./open";
import { BibView } from "./view";

/** The user's own rules, each with the name and the first lines that a new file gets. */
const RULE_FILES = [
  {
    key: "patternsFile",
    kind: "patterns",
    name: "regexps.txt",
    start: "# A pattern is four lines: a name, an entry type, the fields in order, and the expression.\n",
  },
  {
    key: "journalsFile",
    kind: "journals",
    name: "abbreviations.txt",
    start: "# One journal a line: ACRONYM|Abbreviated name|Full name\n",
  },
  {
    key: "queriesFile",
    kind: "queries",
    name: "netqinf.txt",
    start: "# For example:\n# bookmark=Crossref|https://search.crossref.org/?q=<<title>>\n",
  },
] as const;

/** The entry actions that also get a command, for the entries selected in the editor. */
const ENTRY_COMMANDS = [
  ["cite", "Cite selected entries"],
  ["edit-entry", "Edit entry in capture tab"],
  ["delete-entry", "Delete selected entries"],
] as const;

async function editRuleFile(clipbib: Clipbib, { key, name, start }: (typeof RULE_FILES)[number]): Promise<void> {
  const { files } = clipbib.host;
  const path = clipbib.settings[key] || name;
  if (!(await files.info(path))) await files.create(path, new TextEncoder().encode(start));
  if (!clipbib.settings[key]) await clipbib.store.update({ [key]: path });
  await openBibAt(clipbib, path);
}

async function editLibrary(clipbib: Clipbib): Promise<void> {
  const isBib = (file: TFile): boolean => file.extension.toLowerCase() === "bib";
  const [only, ...more] = clipbib.app.vault.getFiles().filter(isBib);
  if (!only) throw new Refusal("This vault has no .bib yet. Capture a reference to start one.");
  if (more.length === 0) return openBibAt(clipbib, only.path);
  pickVaultFile(clipbib.app, "Choose a library to edit", isBib, ({ path }) => attempt(() => openBibAt(clipbib, path)));
}

function addEditorCommands(clipbib: Clipbib): void {
  const add = (
    id: string,
    name: string,
    needsBib: boolean,
    run: (view: BibView, document: OpenDocument) => unknown,
  ): void => {
    const checkCallback = (checking: boolean): boolean => {
      const view = clipbib.app.workspace.getActiveViewOfType(BibView);
      const document = view?.document;
      if (!document || (needsBib && !document.isBib)) return false;
      if (!checking) attempt(() => run(view, document));
      return true;
    };
    clipbib.plugin.addCommand({ id, name, checkCallback });
  };
  for (const command of EDITOR_COMMANDS) {
    add(command.id, command.name, command.section !== "text", (_, document) => command.run(clipbib, document));
  }
  add("toggle-browsing", "Toggle browse mode", true, (view) => view.toggleBrowsing());
  for (const [action, name] of ENTRY_COMMANDS) {
    add(`selected-${action}`, name, true, async (view, document) => {
      const entries = await document.asSaved(await view.selectedEntries());
      if (entries.length === 0) throw new Refusal("Put the cursor in an entry first.");
      if (!clipbib.entryActions.run(action, entries)) throw new Refusal("That cannot be done with these entries.");
    });
  }
}

const SETTINGS_PAGE: SettingsItem = {
  type: "page",
  name: "Editor",
  desc: "Opening .bib files, and the program that postprocesses them.",
  items: [
    {
      name: "Open .bib files in this editor",
      desc: 'Takes effect after a restart. The command "Edit library file" works either way.',
      control: { type: "toggle", key: "opensBibFiles" },
    },
    {
      name: "Postprocessor",
      desc: "On this device: a program and its arguments. %finput is a copy of the .bib, and %foutput is where its result goes.",
      visible: Platform.isDesktopApp,
      control: { type: "text", key: "postprocessorCommand", placeholder: "bibtool -s -i %finput -o %foutput" },
    },
    {
      name: "Postprocessor's output extension",
      desc: "With bib, the result replaces the library. With any other, it goes beside the library.",
      visible: Platform.isDesktopApp,
      control: { type: "text", key: "postprocessorExtension" },
    },
  ],
};

export function setUpBibEditor(clipbib: Clipbib): void {
  const { plugin, app } = clipbib;
  plugin.registerView(BIB_VIEW, (leaf) => new BibView(leaf, clipbib));
  if (clipbib.settings.opensBibFiles) unlessTaken(() => plugin.registerExtensions(["bib"], BIB_VIEW));
  plugin.registerEvent(
    app.workspace.on("file-menu", (menu, file) => {
      if (!(file instanceof TFile) || file.extension.toLowerCase() !== "bib") return;
      const open = (): void => attempt(() => openBibAt(clipbib, file.path));
      menu.addItem((item) => item.setTitle("Edit as BibTeX").setIcon("file-code").onClick(open));
    }),
  );
  clipbib.addCommand("edit-library", "Edit library file", () => editLibrary(clipbib));
  for (const rules of RULE_FILES)
    clipbib.addCommand(`edit-${rules.kind}`, `Edit ${rules.kind} file`, () => editRuleFile(clipbib, rules));
  addEditorCommands(clipbib);
  clipbib.entryActions.add({
    id: "open-source",
    title: "Show in its library",
    icon: "file-code",
    section: "open",
    appliesTo: (entries) => entries.length === 1,
    run: ([entry]) => openBibAt(clipbib, entry!.path, entry!.line),
  });
  clipbib.settingsTab.add(() => [SETTINGS_PAGE]);
}
