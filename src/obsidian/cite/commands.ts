import { EditorView } from "@codemirror/view";
import { Notice } from "obsidian";
import { formatEntries, referencesAsMarkdown } from "../../engine/cite/format";
import { librariesOfNote, type NoteLibraries, styleOfNote } from "../../engine/cite/note-setup";
import { parseCitations } from "../../engine/cite/parse";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { currentNote } from "../ui/editors";
import { showProblems } from "../ui/notices";
import { cslRunner } from "./csl-runner";
import { cardItems } from "./draw";
import { pickEntries } from "./entry-picker";
import { showHoverCard } from "./hover-card";
import { insertCitation } from "./insert";
import { noteOptionsIn } from "./note-formatter";

function currentLibraries(clipbib: Clipbib): Promise<NoteLibraries> {
  const view = currentNote(clipbib.app);
  return librariesOfNote(clipbib, view?.file?.path ?? "", noteOptionsIn(view?.getViewData() ?? ""));
}

export function citeEntries(clipbib: Clipbib, entries: readonly Entry[], pattern?: string): Promise<void> {
  return insertCitation(
    clipbib,
    entries.map(({ key }) => key),
    pattern,
  );
}

export async function pickAndCite(clipbib: Clipbib, pattern?: string): Promise<void> {
  const { all, problems } = await currentLibraries(clipbib);
  showProblems(problems);
  pickEntries(clipbib, {
    prompt: "Cite by key, author, title or year",
    action: "cite",
    several: true,
    libraries: all,
    chosen: (entries) => citeEntries(clipbib, entries, pattern),
  });
}

/** The keyboard's way to the hover card. */
export async function showCardAtCursor(clipbib: Clipbib): Promise<void> {
  const view = currentNote(clipbib.app);
  const cursor = view?.editor.posToOffset(view.editor.getCursor()) ?? -1;
  const citation = parseCitations(view?.editor.getValue() ?? "").find(({ from, to }) => from <= cursor && cursor <= to);
  const items = cardItems(citation?.items ?? [], await currentLibraries(clipbib));
  if (!view || !citation || items.length === 0) throw new Refusal("Put the cursor in a citation first.");
  const editor = view.getMode() === "source" ? EditorView.findFromDOM(view.contentEl) : null;
  const rect = editor?.coordsAtPos(Math.min(citation.from, editor.state.doc.length)) ?? undefined;
  showHoverCard(clipbib, view.contentEl, items, { focus: true, rect });
}

export async function copyFormatted(clipbib: Clipbib, entries: readonly Entry[]): Promise<void> {
  const { style, problems } = await styleOfNote(clipbib, "", { bibliography: [] });
  showProblems(problems);
  const references = await formatEntries(entries, style, cslRunner(clipbib));
  await activeWindow.navigator.clipboard.writeText(referencesAsMarkdown(references));
  new Notice(`Copied ${counted(references.length, "reference")}.`);
}
