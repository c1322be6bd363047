import { foldAll, unfoldAll } from "@codemirror/language";
import { openSearchPanel } from "@codemirror/search";
import { Modal, Notice, Platform } from "obsidian";
import { postprocess } from "../../engine/library/postprocess";
import type { Library } from "../../engine/library/library";
import { characterEdits, journalEdits } from "../../engine/library/rewrite";
import { Refusal } from "../../engine/problem";
import type { JournalForm } from "../../engine/reference/journals/journal";
import { loadJournals } from "../../engine/reference/journals/journals";
import type { Span, TextEdit } from "../../engine/text/edit";
import { draftBibtex } from "../capture/bibtex-preview";
import { captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { confirmEdits } from "../upkeep/preview";
import type { OpenDocument } from "./document";

/** Something done to the open file, from the command palette or the editor's menu. */
export interface EditorCommand {
  id: string;
  name: string;
  icon: string;
  /** Its part of the menu. Those under "text" suit any file; the others need a .bib. */
  section: "text" | "convert" | "file";
  run(clipbib: Clipbib, document: OpenDocument): unknown;
}

/** Changes the selection, or all the file if nothing is selected. A change to several entries is shown first. */
async function rewrite(
  { app }: Clipbib,
  document: OpenDocument,
  title: string,
  editsFor: (library: Library, within?: Span) => TextEdit[],
): Promise<void> {
  document.refuseIfReadOnly();
  const library = await document.read();
  const { doc, selection } = document.view.state;
  const edits = editsFor(library, selection.main.empty ? undefined : selection.main);
  if (edits.length === 0) return void new Notice("There is nothing to change.");
  const inOneEntry = library.entries.some(({ raw }) =>
    edits.every(({ from, to }) => raw!.from <= from && to <= raw!.to),
  );
  const files = [{ path: library.path, text: library.text, edits }];
  if (!inOneEntry && !(await confirmEdits(app, { title, action: "Convert", files }))) return;
  if (document.view.state.doc !== doc)
    throw new Refusal("it changed meanwhile; run the command again", { file: library.path });
  document.view.dispatch({ changes: edits, userEvent: "convert" });
  document.view.focus();
}

function characterCommand(form: "latex" | "unicode", name: string): EditorCommand {
  const run: EditorCommand["run"] = (clipbib, document) =>
    rewrite(clipbib, document, name, (library, within) => characterEdits(library, form, within));
  return { id: `selection-to-${form}`, name, icon: "languages", section: "convert", run };
}

function journalCommand(form: JournalForm): EditorCommand {
  const name = `Convert journals to ${form.replace("-", " ")} names`;
  const run: EditorCommand["run"] = async (clipbib, document) => {
    const names = await loadJournals(clipbib);
    await rewrite(clipbib, document, name, (library, within) => journalEdits(library, names, form, within));
  };
  return { id: `journals-to-${form}`, name, icon: "newspaper", section: "convert", run };
}

/** Puts the Capture tab's draft at the cursor, or after the entry that the cursor is in. */
async function pasteDraft(clipbib: Clipbib, document: OpenDocument): Promise<void> {
  const item = captureQueue(clipbib).current;
  if (!item) throw new Refusal("The Capture tab has no draft. Capture a reference first.");
  document.refuseIfReadOnly();
  const { entries } = await document.read();
  const { view } = document;
  const { from, to, empty } = view.state.selection.main;
  const around = empty ? entries.find(({ raw }) => raw!.from < from && from <= raw!.to)?.raw : undefined;
  const entry = draftBibtex(clipbib, item);
  const changes = around
    ? { from: around.to, insert: `\n\n${entry}` }
    : { from, to, insert: empty ? `${entry}\n` : entry };
  view.dispatch({ changes, selection: { anchor: changes.from + changes.insert.length }, scrollIntoView: true });
  view.focus();
}

async function saveAndPostprocess(clipbib: Clipbib, document: OpenDocument): Promise<void> {
  await document.save();
  const waiting = new Notice("Postprocessing…", 0);
  const { succeeded, summary, log } = await postprocess(clipbib, document.file.path).finally(() => waiting.hide());
  await document.save();
  const modal = new Modal(clipbib.app).setTitle(succeeded ? "Postprocessed" : "Postprocessing failed");
  modal.contentEl.createEl("p", { text: summary });
  if (log)
    modal.contentEl.createEl("pre", { text: log.slice(-100_000), cls: "clipbib-bib-log", attr: { tabindex: 0 } });
  modal.open();
}

function toggleFolds({ view }: OpenDocument): void {
  if (!unfoldAll(view)) foldAll(view);
}

export const EDITOR_COMMANDS: readonly EditorCommand[] = [
  {
    id: "find-in-file",
    name: "Find and replace in file",
    icon: "search",
    section: "text",
    run: (_, { view }) => openSearchPanel(view),
  },
  {
    id: "toggle-wrapping",
    name: "Toggle line wrapping",
    icon: "wrap-text",
    section: "text",
    run: (_, document) => document.toggleWrapping(),
  },
  {
    id: "toggle-folds",
    name: "Fold or unfold all entries",
    icon: "chevrons-down-up",
    section: "file",
    run: (_, document) => toggleFolds(document),
  },
  { id: "paste-draft", name: "Paste current draft", icon: "clipboard-paste", section: "file", run: pasteDraft },
  characterCommand("latex", "Convert selection to LaTeX"),
  characterCommand("unicode", "Convert selection to Unicode"),
  ...(["full", "alternate-full", "abbreviated", "alternate-abbreviated"] as const).map(journalCommand),
  ...(Platform.isDesktopApp
    ? [
        {
          id: "postprocess",
          name: "Save and postprocess",
          icon: "terminal",
          section: "file",
          run: saveAndPostprocess,
        } as const,
      ]
    : []),
];
