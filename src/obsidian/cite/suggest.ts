import {
  type Editor,
  type EditorPosition,
  EditorSuggest,
  type EditorSuggestContext,
  type EditorSuggestTriggerInfo,
} from "obsidian";
import { completedKey, keyQueryAt, wouldCite } from "../../engine/cite/completion";
import { searchEntries } from "../../engine/cite/entry-search";
import { librariesOfNote, type NoteLibraries } from "../../engine/cite/note-setup";
import type { Entry } from "../../engine/library/entry";
import type { Clipbib } from "../clipbib";
import { renderEntryRow } from "./entry-row";
import { noteOptionsIn } from "./note-formatter";

const SHOWN = 12;

/** What holds for as long as one key is being typed, and takes the whole note to work out. */
interface Typing {
  /** The note, the line and the text before the key. */
  place: string;
  /** None where a key would be no citation. */
  libraries?: Promise<NoteLibraries>;
  /** The key that was chosen, so that the list does not open again at once. */
  chosen?: string;
}

/** Completes keys after `@` and inside `\cite{`. */
export class CitationSuggest extends EditorSuggest<Entry> {
  private typing?: Typing;

  constructor(private readonly clipbib: Clipbib) {
    super(clipbib.app);
    this.limit = SHOWN;
  }

  onTrigger(
    { line, ch }: EditorPosition,
    editor: Editor,
    file: { path: string } | null,
  ): EditorSuggestTriggerInfo | null {
    const { clipbib } = this;
    const { completeCitations, completionTrigger } = clipbib.settings;
    const lineText = completeCitations ? editor.getLine(line) : "";
    const typed = keyQueryAt(lineText, ch, completionTrigger);
    if (!typed) {
      this.typing = undefined;
      return null;
    }
    const path = file?.path ?? "";
    const place = [path, line, lineText.slice(0, typed.from)].join("\n");
    if (this.typing?.place !== place) {
      const text = editor.getValue();
      const start = editor.posToOffset({ line, ch: 0 });
      const cites = wouldCite(text, { ...typed, from: start + typed.from, to: start + typed.to });
      const open = (): Promise<NoteLibraries> => librariesOfNote(clipbib, path, noteOptionsIn(text));
      this.typing = { place, libraries: cites ? clipbib.ready.then(open) : undefined };
    }
    if (!this.typing.libraries || this.typing.chosen === typed.query) return null;
    return { start: { line, ch: typed.from }, end: { line, ch }, query: typed.query };
  }

  async getSuggestions({ query }: EditorSuggestContext): Promise<Entry[]> {
    const libraries = (await this.typing?.libraries)?.all ?? [];
    const found = await searchEntries(this.clipbib, query, { libraries, limit: SHOWN });
    return found.filter(({ key }) => key);
  }

  renderSuggestion(entry: Entry, el: HTMLElement): void {
    renderEntryRow(el, entry);
  }

  selectSuggestion({ key }: Entry): void {
    const { context, typing } = this;
    if (!context || !typing) return;
    // More may have been typed since the list was drawn.
    const { editor } = context;
    const { line, ch } = editor.getCursor();
    const typed = keyQueryAt(editor.getLine(line), ch, this.clipbib.settings.completionTrigger);
    if (!typed) return this.close();
    const insert = completedKey(typed, key);
    typing.chosen = key;
    editor.replaceRange(insert, { line, ch: typed.from }, { line, ch: typed.to });
    editor.setCursor({ line, ch: typed.from + insert.length });
    this.close();
  }
}
