import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { debounce, FileView, type TFile, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { isAnnotePath } from "../../annote/note-files";
import { isRecord } from "../../engine/collections";
import { messageOf } from "../../engine/problem";
import { readText } from "../../engine/text/text-file";
import { citeKeySource } from "../cite/code-completion";
import type { Clipbib } from "../clipbib";
import { FileEditor } from "../ui/file-editor";
import { attempt } from "../ui/notices";
import { exportPage } from "./export";
import { annoteHighlighting } from "./highlighting";
import { LivePage } from "./live-page";
import { ANNOTE_VIEW } from "./open";

/** Only braces: in maths the other brackets need not pair, and in prose the quotes do not. */
const closeBraces = [
  closeBrackets(),
  EditorState.languageData.of(() => [{ closeBrackets: { brackets: ["{"] } }]),
  Prec.high(keymap.of(closeBracketsKeymap)),
];

const SAVE_MS = 500;

/** An Annote note as a page, with its source beside it on request. */
export class AnnoteView extends FileView {
  private readonly saveSoon = debounce(() => attempt(() => this.save()), SAVE_MS);
  private open?: { editor: FileEditor; page: LivePage; pageEl: HTMLElement; errorEl: HTMLElement };
  private sourceAction?: HTMLElement;
  private showsSource = false;

  constructor(
    leaf: WorkspaceLeaf,
    private readonly clipbib: Clipbib,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return ANNOTE_VIEW;
  }

  override getIcon(): string {
    return "notebook-text";
  }

  override canAcceptExtension(extension: string): boolean {
    return extension === "annote" || (this.clipbib.settings.annoteOpensTex && isAnnotePath(`.${extension}`));
  }

  override getState(): Record<string, unknown> {
    return { ...super.getState(), source: this.showsSource };
  }

  override async setState(state: unknown, result: ViewStateResult): Promise<void> {
    if (isRecord(state) && typeof state.source === "boolean") this.showSource(state.source);
    await super.setState(state, result);
  }

  /** A link's `#heading`, or the line, counted from 0, that a search result or a problem is on. */
  override setEphemeralState(state: unknown): void {
    super.setEphemeralState(state);
    const { subpath, line } = isRecord(state) ? state : {};
    if (typeof line === "number") this.showLine(line + 1);
    else if (typeof subpath === "string") attempt(() => this.open?.page.showHeading(subpath));
  }

  override onload(): void {
    super.onload();
    this.contentEl.addClass("clipbib-annote-view");
    this.addAction("file-output", "Export as an HTML page", () => attempt(() => this.export()));
    this.sourceAction = this.addAction("code", "Show the source", () => this.toggleSource());
    this.showSource(this.showsSource);
    this.registerEvent(this.app.vault.on("modify", (file) => file === this.file && this.saveSoon()));
    this.registerEvent(this.app.workspace.on("quit", (tasks) => tasks.add(() => this.save())));
  }

  override async onLoadFile(file: TFile): Promise<void> {
    const { clipbib, contentEl } = this;
    contentEl.empty();
    const errorEl = contentEl.createDiv({ cls: "clipbib-callout clipbib-annote-error", attr: { role: "alert" } });
    const text = await readText(clipbib.host.files, file.path).catch((error) => errorEl.setText(messageOf(error)));
    // Another file may have been opened here while this one was being read.
    if (text === undefined || errorEl.parentElement !== contentEl) return;

    const panes = contentEl.createDiv("clipbib-annote-panes");
    const sourceEl = panes.createDiv("clipbib-annote-source");
    const pageEl = panes.createDiv({ cls: "clipbib-annote-scroller markdown-rendered", attr: { tabindex: 0 } });
    const completion = autocompletion({ override: [citeKeySource(clipbib, () => page.libraries())], icons: false });
    const editor: FileEditor = new FileEditor(sourceEl, {
      files: clipbib.host.files,
      file,
      text,
      label: "Annote source",
      extensions: [completion, closeBraces, annoteHighlighting, EditorView.lineWrapping],
      onChange: () => {
        page.refreshSoon();
        this.saveSoon();
      },
    });
    const page: LivePage = new LivePage(clipbib, pageEl.createDiv(), {
      path: () => file.path,
      text: () => editor.text,
      embedded: false,
      showLine: (line) => this.showLine(line),
    });
    pageEl.addEventListener("keydown", (event) => {
      if (event.key !== "e" || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.showSource(true);
      editor.view.focus();
    });
    this.open = { editor, page: this.addChild(page), pageEl, errorEl };
    if (text.trim() === "") this.showSource(true);
    page.refreshSoon().run();
  }

  override async onUnloadFile(file: TFile): Promise<void> {
    const { open } = this;
    if (!open) return;
    this.saveSoon.cancel();
    if (open.editor.hasUnsaved && this.app.vault.getFileByPath(file.path)) await open.editor.saveOrKeepCopy();
    this.open = undefined;
    this.removeChild(open.page);
    open.editor.view.destroy();
    this.contentEl.empty();
  }

  toggleSource(): void {
    this.showSource(!this.showsSource);
    (this.showsSource ? this.open?.editor.view : this.open?.pageEl)?.focus();
    this.app.workspace.requestSaveLayout();
  }

  async export(): Promise<void> {
    await this.save();
    if (this.file) await exportPage(this.clipbib, this.file.path);
  }

  private showSource(shown: boolean): void {
    this.showsSource = shown;
    this.contentEl.toggleClass("clipbib-annote-with-source", shown);
    this.sourceAction?.toggleClass("is-active", shown);
    this.sourceAction?.setAttr("aria-label", shown ? "Hide the source" : "Show the source");
  }

  private showLine(line: number): void {
    this.showSource(true);
    this.open?.editor.goToLine(line);
  }

  /** A failure stays on show, rather than coming up as a notice at each key press. */
  private async save(): Promise<void> {
    const { open } = this;
    await open?.editor.synchronize().then(
      () => open.errorEl.empty(),
      (error) => open.errorEl.setText(`Not saved: ${messageOf(error)}`),
    );
  }
}
