import { setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { Component, debounce } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { type Library, readingBibLibrary } from "../../engine/library/library";
import { readLibrary } from "../../engine/library/read-library";
import { messageOf, Refusal } from "../../engine/problem";
import { unicodeToLatex } from "../../engine/reference/unicode-to-latex";
import { Signal } from "../../engine/signal";
import type { DecodedText, Encoding } from "../../engine/text/encoding";
import { withLf } from "../../engine/text/lines";
import { inSlices } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { FileEditor } from "../ui/file-editor";
import { attempt } from "../ui/notices";
import { bibLanguage, diagnosticsOf } from "./language";

/** Saving and reading wait for a pause in the typing. */
const SAVE_MS = 1000;
const READ_MS = 400;

const asLatexIfLacking = (typed: string, encoding: Encoding): string =>
  unicodeToLatex(typed, { preferLatex: false, canEncode: (character) => encoding.canEncode(character) });

/** One open file: its editor, its saving, and for a .bib the entries that its text now holds. */
export class OpenDocument extends Component {
  readonly editor: FileEditor;
  readonly isBib: boolean;
  /** Fires when {@link library}, {@link saveError} or the cursor has changed. */
  readonly changed = new Signal();
  /** The last reading of the editor's text. */
  library?: Library;
  saveError?: string;
  private reading?: { doc: Text; library: Promise<Library> };
  private readonly wrapping = new Compartment();
  private readonly locking = new Compartment();
  private readonly saveSoon = debounce(() => attempt(() => this.save().catch(() => undefined)), SAVE_MS, true);
  private readonly readSoon = debounce(() => attempt(() => this.read()), READ_MS, true);

  constructor(
    private readonly clipbib: Clipbib,
    parent: HTMLElement,
    readonly file: { path: string },
    private readonly content: DecodedText,
  ) {
    super();
    this.isBib = /\.bib$/i.test(file.path);
    this.editor = new FileEditor(parent, {
      files: clipbib.host.files,
      file,
      text: withLf(content.text),
      label: file.path,
      extensions: [
        this.isBib ? bibLanguage : [],
        search({ top: true }),
        keymap.of(searchKeymap),
        this.wrapping.of(EditorView.lineWrapping),
        this.locking.of(EditorState.readOnly.of(this.whyReadOnly !== undefined)),
        EditorView.updateListener.of(({ selectionSet }) => selectionSet && this.changed.emit()),
      ],
      onChange: () => {
        if (this.editor.hasUnsaved) this.saveSoon();
        if (this.isBib) this.readSoon();
      },
      fit: this.isBib ? asLatexIfLacking : undefined,
    });
  }

  get view(): EditorView {
    return this.editor.view;
  }

  get whyReadOnly(): string | undefined {
    return this.clipbib.libraries.whyReadOnly(this.file.path);
  }

  get selectedText(): string {
    const { state } = this.view;
    return state.sliceDoc(state.selection.main.from, state.selection.main.to);
  }

  override onload(): void {
    const { app, libraries } = this.clipbib;
    this.registerEvent(app.vault.on("modify", (file) => file === this.file && this.saveSoon()));
    this.registerEvent(app.workspace.on("quit", (tasks) => tasks.add(() => this.editor.saveOrKeepCopy())));
    let known = libraries.at(this.file.path);
    const follow = (): void => {
      const locked = this.whyReadOnly !== undefined;
      if (locked !== this.view.state.readOnly)
        this.view.dispatch({ effects: this.locking.reconfigure(EditorState.readOnly.of(locked)) });
      if (known !== libraries.at(this.file.path) && !this.editor.hasUnsaved) this.saveSoon().run();
      known = libraries.at(this.file.path);
      this.changed.emit();
    };
    this.register(libraries.changed.on(follow));
    if (this.isBib) this.readSoon().run();
  }

  override onunload(): void {
    this.saveSoon.cancel();
    this.readSoon.cancel();
    this.reading = undefined;
    this.view.destroy();
  }

  toggleWrapping(): void {
    const wraps = this.wrapping.get(this.view.state) === EditorView.lineWrapping;
    this.view.dispatch({ effects: this.wrapping.reconfigure(wraps ? [] : EditorView.lineWrapping) });
  }

  refuseIfReadOnly(): void {
    if (this.whyReadOnly) throw new Refusal(`cannot be changed: ${this.whyReadOnly}`, { file: this.file.path });
  }

  /** Writes what was typed and takes in what others wrote. A failure also stays on show as {@link saveError}. */
  async save(): Promise<void> {
    const typed = this.editor.hasUnsaved;
    try {
      await this.editor.synchronize();
      this.saveError = undefined;
    } catch (error) {
      this.saveError = messageOf(error);
      throw error;
    } finally {
      this.changed.emit();
    }
    if (typed) await this.clipbib.libraries.reload(this.file.path, true);
  }

  /** The library that the editor's text is, with the editor's own offsets. */
  async read(): Promise<Library> {
    const { doc } = this.view.state;
    if (this.reading?.doc !== doc) {
      const work = readingBibLibrary(this.file.path, { ...this.content, text: doc.toString() });
      this.reading = { doc, library: inSlices(work, () => this.clipbib.host.pause()) };
    }
    const { reading } = this;
    const library = await reading.library;
    if (!this.reading) return library;
    if (this.view.state.doc !== doc) return this.read();
    if (library !== this.library) {
      this.library = library;
      this.view.dispatch(setDiagnostics(this.view.state, diagnosticsOf(library)));
      this.changed.emit();
    }
    return library;
  }

  /** The entries that the selection touches, or the one at the cursor. */
  async entriesAtSelection(): Promise<Entry[]> {
    const { entries } = await this.read();
    const { from, to } = this.view.state.selection.main;
    return entries.filter(({ raw }) => raw!.from <= to && from <= raw!.to && (from === to || raw!.from < to));
  }

  /** Saves, and gives the same entries as they stand in the file, which is what other features act on. */
  async asSaved(entries: readonly Entry[]): Promise<Entry[]> {
    const { libraries, host } = this.clipbib;
    const { path } = this.file;
    await this.save();
    const library =
      libraries.at(path) ??
      (await readLibrary(path, (await host.files.read(path)) ?? new Uint8Array(), () => host.pause()));
    return entries.flatMap((entry) => library.counterpart(entry) ?? []);
  }
}
