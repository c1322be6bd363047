import { EditorView } from "@codemirror/view";
import { type App, type Editor, FileView, Notice } from "obsidian";
import { noteSyntaxOf } from "../../engine/cite/citation";
import { citeCommand } from "../../engine/cite/command";
import { citationInsertion } from "../../engine/cite/insert";
import { Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { currentNote } from "../ui/editors";

/** Cites `keys` at an editor's cursor, joining a citation that is there. */
function citeInEditor(editor: Editor, keys: readonly string[], pattern: string): void {
  const selection = {
    from: editor.posToOffset(editor.getCursor("from")),
    to: editor.posToOffset(editor.getCursor("to")),
  };
  const { from, to, insert, cursor } = citationInsertion(editor.getValue(), selection, keys, pattern);
  editor.replaceRange(insert, editor.offsetToPos(from), editor.offsetToPos(to));
  editor.setCursor(editor.offsetToPos(cursor));
  editor.focus();
}

/** Does the same in the source of an Annote note, if that is what the user was last in. Says whether it did. */
function citeInTexEditor({ workspace }: App, keys: readonly string[], pattern: string): boolean {
  const view = workspace.getMostRecentLeaf()?.view;
  const isTex = view instanceof FileView && noteSyntaxOf(view.file?.path ?? "") === "tex";
  const editor = isTex ? EditorView.findFromDOM(view.containerEl) : null;
  if (!view || !editor?.dom.isShown()) return false;
  const { doc, selection } = editor.state;
  const { cursor, ...changes } = citationInsertion(doc.toString(), selection.main, keys, pattern, "tex");
  workspace.setActiveLeaf(view.leaf);
  editor.dispatch({ changes, selection: { anchor: cursor }, scrollIntoView: true });
  editor.focus();
  return true;
}

/** Cites `keys` in the current note. With no note being edited, the citation goes to the clipboard. */
export async function insertCitation(
  clipbib: Clipbib,
  keys: readonly string[],
  pattern = clipbib.settings.citeCommandPattern,
): Promise<void> {
  const cited = [...new Set(keys)].filter(Boolean);
  if (cited.length === 0) throw new Refusal("An entry needs a key before it can be cited.");
  const note = currentNote(clipbib.app);
  if (note?.getMode() === "source") {
    clipbib.app.workspace.setActiveLeaf(note.leaf, { focus: true });
    citeInEditor(note.editor, cited, pattern);
    return;
  }
  if (citeInTexEditor(clipbib.app, cited, pattern)) return;
  const command = citeCommand(pattern, cited);
  await activeWindow.navigator.clipboard.writeText(command);
  new Notice(`No note is being edited, so ${command} was copied.`);
}
