import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { ChangeSet, EditorState, type Extension, Transaction } from "@codemirror/state";
import {
  type Decoration,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  tooltips,
  ViewPlugin,
} from "@codemirror/view";
import { Notice } from "obsidian";
import { FreeNames } from "../../engine/documents/names";
import type { Files } from "../../engine/host/files";
import { messageOf } from "../../engine/problem";
import { editsBetween, withOwnLineEnds } from "../../engine/text/diff";
import type { TextEdit } from "../../engine/text/edit";
import { type Encoding, UTF8 } from "../../engine/text/encoding";
import { withLf } from "../../engine/text/lines";
import { editTextFile, readText } from "../../engine/text/text-file";
import { TaskQueue } from "../../engine/work";
import { showError } from "./notices";

export interface FileEditorOptions {
  files: Files;
  /** Its `path` is read at each save, so a renamed file is followed. */
  file: { path: string };
  /** The file's text, with LF line ends. */
  text: string;
  /** The editor's name for screen readers. */
  label: string;
  extensions: Extension;
  onChange(): void;
  /** Rewrites typed text so that the file's encoding can hold it. */
  fit?(typed: string, encoding: Encoding): string;
}

/** Highlights the matches of a global expression, line by line. */
export function highlightMatches(regexp: RegExp, decoration: (match: RegExpExecArray) => Decoration | null): Extension {
  const decorator = new MatchDecorator({ regexp, decoration });
  return ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update(update) {
        this.marks = decorator.updateDeco(update, this.marks);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}

function editsOf(changes: ChangeSet): TextEdit[] {
  const edits: TextEdit[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => edits.push({ from, to, insert: inserted.toString() }));
  return edits;
}

/**
 * A CodeMirror editor for one file. It saves by itself rather than through Obsidian's text view, which would rewrite a
 * file that is not UTF-8. It writes only what was typed, and merges what others wrote meanwhile.
 */
export class FileEditor {
  readonly view: EditorView;
  private readonly queue = new TaskQueue();
  /** The file's text when it was last read or written, and what has been typed since. */
  private saved: string;
  private unsaved: ChangeSet;

  constructor(
    parent: HTMLElement,
    private readonly options: FileEditorOptions,
  ) {
    const { text, label, extensions } = options;
    this.saved = text;
    this.unsaved = ChangeSet.empty(text.length);
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      const typed = transactions.filter((each) => each.docChanged && !each.annotation(Transaction.remote));
      for (const { changes } of typed) this.unsaved = this.unsaved.compose(changes);
      if (docChanged) options.onChange();
    });
    const state = EditorState.create({
      doc: text,
      extensions: [
        ...[lineNumbers(), extensions, listener, history()],
        tooltips({ tooltipSpace: () => (parent.parentElement ?? parent).getBoundingClientRect() }),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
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
    const anchor = doc.line(Math.max(1, Math.min(line, doc.lines))).from;
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Takes in what has changed in the file, and writes what has been typed. */
  synchronize(): Promise<void> {
    return this.queue.run(async () => {
      do this.takeIn(await readText(this.options.files, this.options.file.path));
      while (this.hasUnsaved && !(await this.write()));
    });
  }

  /** For closing: if the file cannot be written, what was typed goes into a new file beside it. */
  async saveOrKeepCopy(): Promise<void> {
    const { files, file } = this.options;
    try {
      await this.synchronize();
    } catch (error) {
      const copy = await new FreeNames(files).take(file.path.replace(/\.[^.]*$/, " (unsaved)$&"));
      await files.create(copy, UTF8.encode(this.text));
      showError(`Not saved: ${messageOf(error)}. Your text is in ${copy}.`);
    }
  }

  private takeIn(current: string): void {
    if (current === this.saved) return;
    const edits = editsBetween(this.saved, current);
    const theirs = ChangeSet.of(edits, this.saved.length);
    const clash = editsOf(this.unsaved).find(({ from, to }) =>
      edits.some((other) => from < other.to && other.from < to),
    );
    const changes = theirs.map(this.unsaved, true);
    this.unsaved = this.unsaved.map(theirs);
    this.saved = current;
    this.view.dispatch({ changes, annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)] });
    if (!clash) return;
    const { number } = this.view.state.doc.lineAt(this.unsaved.mapPos(theirs.mapPos(clash.from)));
    new Notice(
      `${this.options.file.path}:${number}: another program changed the same place. Both changes are kept.`,
      0,
    );
  }

  /** False if the file differs from the editor's text afterwards, and must be read again. */
  private async write(): Promise<boolean> {
    const { options, text, unsaved: sending, saved } = this;
    const typed = editsOf(sending);
    let written = false;
    let asTyped = true;
    this.unsaved = ChangeSet.empty(text.length);
    try {
      let matches = false;
      await editTextFile(options.files, options.file.path, (current, encoding) => {
        matches = withLf(current) === saved;
        const edits = typed.map((edit) => ({ ...edit, insert: options.fit?.(edit.insert, encoding) ?? edit.insert }));
        asTyped = edits.every(({ insert }, index) => insert === typed[index]!.insert);
        return matches && text !== saved ? withOwnLineEnds(current, edits) : [];
      });
      written = matches;
    } finally {
      if (written) this.saved = text;
      else this.unsaved = sending.compose(this.unsaved);
    }
    return written && asTyped;
  }
}
