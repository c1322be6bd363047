import { Component, debounce, Notice } from "obsidian";
import { noteSyntaxOf } from "../../engine/cite/citation";
import { referencesAsMarkdown } from "../../engine/cite/format";
import { Refusal } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addIconButton } from "../ui/buttons";
import { currentNote } from "../ui/editors";
import { attempt, showProblems } from "../ui/notices";
import { type FormattedNote, noteFormatter } from "./note-formatter";
import { ReferenceList, unknownKeys } from "./reference-list";

const PAUSE_MS = 400;

/** The note that the user is in, Markdown or Annote, with what they have typed and not yet saved. */
async function formatCurrentNote(clipbib: Clipbib): Promise<FormattedNote | undefined> {
  const view = currentNote(clipbib.app);
  if (view?.file) return noteFormatter(clipbib).format(view.file.path, view.getViewData());
  const path = clipbib.app.workspace.getActiveFile()?.path;
  return path && noteSyntaxOf(path) ? noteFormatter(clipbib).formatSaved(path) : undefined;
}

/** The current note's reference list as Markdown. What is missing from it is shown; an empty one is refused. */
async function currentList(clipbib: Clipbib): Promise<{ markdown: string; count: number }> {
  const note = await formatCurrentNote(clipbib);
  if (!note) throw new Refusal("Open a note first.");
  const unknown = unknownKeys(note).map((key) => ({ message: `No entry has the key ${key}.` }));
  showProblems([...note.problems, ...unknown]);
  if (note.references.length === 0) throw new Refusal("This note cites no entry.");
  return { markdown: referencesAsMarkdown(note.references), count: note.references.length };
}

export async function copyReferenceList(clipbib: Clipbib): Promise<void> {
  const { markdown, count } = await currentList(clipbib);
  await activeWindow.navigator.clipboard.writeText(markdown);
  new Notice(`Copied ${counted(count, "reference")}.`);
}

export async function insertReferenceList(clipbib: Clipbib): Promise<void> {
  const view = currentNote(clipbib.app);
  const file = view?.file;
  if (view?.getMode() !== "source") throw new Refusal("Put the cursor in a note first.");
  const { markdown } = await currentList(clipbib);
  if (view.file !== file) throw new Refusal("Another note was opened meanwhile, so nothing was inserted.");
  const { editor } = view;
  editor.replaceSelection(`${editor.getCursor("from").ch > 0 ? "\n\n" : ""}${markdown}\n`);
}

/** The references of the current note, for the side view. It follows the user from note to note while it is loaded. */
export class CurrentReferences extends Component {
  private request = 0;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
  }

  override onload(): void {
    const { clipbib } = this;
    const { workspace } = clipbib.app;
    const root = this.el.createDiv("clipbib-current-references");
    const header = root.createDiv("clipbib-row");
    const status = header.createSpan({ cls: "clipbib-muted clipbib-spacer", attr: { role: "status" } });
    const copy = addIconButton(header, "copy", "Copy reference list", () => copyReferenceList(clipbib));
    const list = this.addChild(new ReferenceList(clipbib, root));

    const refresh = (): void =>
      attempt(async () => {
        const request = ++this.request;
        const note = await formatCurrentNote(clipbib);
        if (request !== this.request) return;
        list.show(note);
        status.setText(note ? counted(note.references.length, "reference") : "");
        copy.disabled = !note?.references.length;
      });
    const refreshSoon = debounce(refresh, PAUSE_MS, true);
    this.registerEvent(workspace.on("file-open", refresh));
    this.registerEvent(workspace.on("active-leaf-change", refresh));
    this.registerEvent(workspace.on("editor-change", () => refreshSoon()));
    this.register(noteFormatter(clipbib).changed.on(() => refreshSoon()));
    this.register(() => {
      this.request++;
      refreshSoon.cancel();
      root.remove();
    });
    status.setText("Formatting…");
    refresh();
  }
}
