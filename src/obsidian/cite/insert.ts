import { type Editor, Notice } from "obsidian";
import { citeCommand } from "../../engine/cite/command";
import { citationInsertion } from "../../engine/cite/insert";
import { Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { currentNote } from "../ui/editors";

/** Cites `keys` at an editor's cursor, joining a citation that is there. */
export function citeInEditor(editor: Editor, keys: readonly string[], pattern: string): void {
  const selection = {
    from: editor.posToOffset(editor.getCursor("from")),
    to: editor.posToOffset(editor.getCursor("to")),
  };
  const { from, to, insert, cursor } = citationInsertion(editor.getValue(), selection, keys, pattern);
  editor.replaceRange(insert, editor.offsetToPos(from), editor.offsetToPos(to));
  editor.setCursor(editor.offsetToPos(cursor));
  editor.focus();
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
  const command = citeCommand(pattern, cited);
  await activeWindow.navigator.clipboard.writeText(command);
  new Notice(`No note is being edited, so ${command} was copied.`);
}
