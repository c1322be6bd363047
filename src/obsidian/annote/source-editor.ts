import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { ChangeSet, EditorState, type Extension, Text, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, MatchDecorator, tooltips, ViewPlugin } from "@codemirror/view";
import { FreeNames } from "../../engine/documents/names";
import type { Files } from "../../engine/host/files";
import { messageOf } from "../../engine/problem";
import { editBetween, type TextEdit } from "../../engine/text/edit";
import { UTF8 } from "../../engine/text/encoding";
import { LINE_BREAK } from "../../engine/text/lines";
import { editTextFile, readText } from "../../engine/text/text-file";
import { TaskQueue } from "../../engine/work";
import { showError } from "../ui/notices";

const MARKUP = new MatchDecorator({
  regexp: /(^\s*%.*)|(\\[A-Za-z]+|\\.|\$\$?)|\[\[[^[\]]+\]\]/g,
  decoration: ([, comment, command]) =>
    Decoration.mark({ class: `clipbib-annote-${comment ? "comment" : command ? "command" : "wiki"}` }),
});

const highlighting = ViewPlugin.define(
  (view) => ({
    marks: MARKUP.createDeco(view),
    update(update) {
      this.marks = MARKUP.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** Moves an edit of a text with LF line ends to the same text with its own. */
function withOwnLineEnds(text: string, { from, to, insert }: TextEdit): TextEdit {
  const moved = (offset: number): number => {
    for (let at = text.indexOf("\r\n"); at >= 0 && at < offset; at = text.indexOf("\r\n", at + 2)) offset++;
    return offset;
  };
  return { from: moved(from), to: moved(to), insert };
}

/**
 * The editor for one note's source. It saves by itself rather than through Obsidian's text view, which would rewrite a
 * note that is not UTF-8, and it merges what another program wrote meanwhile.
 */
export class SourceEditor {
  readonly view: EditorView;
  private readonly queue = new TaskQueue();
  /** The file's text when it was last read or written, and what has been typed since. */
  private saved: string;
  private unsaved: ChangeSet;

  constructor(
    parent: HTMLElement,
    private readonly files: Files,
    private readonly file: { path: string },
    text: string,
    extensions: Extension,
    onChange: () => void,
  ) {
    this.saved = text;
    this.unsaved = ChangeSet.empty(text.length);
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      const typed = transactions.filter((each) => each.docChanged && !each.annotation(Transaction.remote));
      for (const { changes } of typed) this.unsaved = this.unsaved.compose(changes);
      if (docChanged) onChange();
    });
    const state = EditorState.create({
      doc: text,
      extensions: [
        ...[extensions, listener, highlighting, history(), lineNumbers(), EditorView.lineWrapping],
        tooltips({ tooltipSpace: () => (parent.parentElement ?? parent).getBoundingClientRect() }),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Annote source" }),
      ],
    });
    this.view = new EditorView({ state, parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get hasUnsaved(): boolean {
    return !this.unsaved.empty;
  }

  goToLine(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** Takes in what has changed in the file, and writes what has been typed. */
  synchronize(): Promise<void> {
    return this.queue.run(async () => {
      do this.takeIn(await readText(this.files, this.file.path));
      while (this.hasUnsaved && !(await this.write()));
    });
  }

  /** For closing: if the note cannot be written, what was typed goes into a new file beside it. */
  async saveOrKeepCopy(): Promise<void> {
    try {
      await this.synchronize();
    } catch (error) {
      const copy = await new FreeNames(this.files).take(this.file.path.replace(/\.[^.]*$/, " (unsaved)$&"));
      await this.files.create(copy, UTF8.encode(this.text));
      showError(`Not saved: ${messageOf(error)}. Your text is in ${copy}.`);
    }
  }

  private takeIn(current: string): void {
    if (current === this.saved) return;
    const { from, to, insert } = editBetween(this.saved, current);
    const theirs = ChangeSet.of({ from, to, insert: Text.of(insert.split("\n")) }, this.saved.length);
    const changes = theirs.map(this.unsaved, true);
    this.unsaved = this.unsaved.map(theirs);
    this.saved = current;
    this.view.dispatch({ changes, annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)] });
  }

  /** False if the file has changed again. */
  private async write(): Promise<boolean> {
    const { text, unsaved: sending, saved } = this;
    let written = false;
    this.unsaved = ChangeSet.empty(text.length);
    try {
      let matches = false;
      await editTextFile(this.files, this.file.path, (current) => {
        matches = current.replace(LINE_BREAK, "\n") === saved;
        return matches && text !== saved ? [withOwnLineEnds(current, editBetween(saved, text))] : [];
      });
      written = matches;
    } finally {
      if (written) this.saved = text;
      else this.unsaved = sending.compose(this.unsaved);
    }
    return written;
  }
}
