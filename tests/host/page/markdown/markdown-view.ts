import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import type * as api from "obsidian";
import type { HoverPopover } from "../ui/hover-popover";
import { Menu } from "../ui/menu";
import { triggerSuggests } from "../ui/popover-suggest";
import type { WorkspaceLeaf } from "../workspace/leaf";
import { TextFileView } from "../workspace/view";
import { Editor } from "./editor";
import { editorEditorField, editorInfoField, editorLivePreviewField, setLivePreview } from "./fields";
import { noteAppearance } from "./live-preview";
import { MarkdownPreviewView } from "./reading-view";
import { markdownSyntax } from "./syntax";

const pluginExtensions = new Compartment();

/** A note in source mode, Live Preview or reading view. */
export class MarkdownView extends TextFileView {
  readonly #sourceEl = this.contentEl.createDiv("markdown-source-view mod-cm6");
  editor = new Editor(new EditorView({ parent: this.#sourceEl }));
  previewMode = new MarkdownPreviewView(this);
  hoverPopover: HoverPopover | null = null;
  #mode: api.MarkdownViewModeType = "source";
  #live = true;
  #typed = false;
  #suggestTimer?: number;

  constructor(leaf: WorkspaceLeaf) {
    super(leaf);
    this.clear();
    this.addAction("book-open", "Toggle reading view", () => this.toggleReading());
    this.register(() => this.editor.cm.destroy());
  }

  getViewType() {
    return "markdown";
  }
  getMode() {
    return this.#mode;
  }
  getViewData() {
    return this.editor.getValue();
  }
  getState() {
    return { ...super.getState(), mode: this.#mode, source: !this.#live };
  }

  clear(): void {
    this.editor.cm.setState(this.#newState(""));
    this.previewMode.clear();
  }

  setViewData(text: string, clear: boolean): void {
    if (clear) this.editor.cm.setState(this.#newState(text));
    else
      this.editor.cm.dispatch({
        changes: difference(this.getViewData(), text.replace(/\r\n?/g, "\n")),
        userEvent: "set",
      });
    this.previewMode.rerender(clear);
  }

  async setState(
    state: { mode?: api.MarkdownViewModeType; source?: boolean },
    result: api.ViewStateResult,
  ): Promise<void> {
    this.#mode = state.mode ?? this.#mode;
    this.#live = !(state.source ?? !this.#live);
    this.#sourceEl.toggle(this.#mode === "source");
    this.#sourceEl.toggleClass("is-live-preview", this.#live);
    this.previewMode.containerEl.toggle(this.#mode === "preview");
    this.editor.cm.dispatch({ effects: setLivePreview.of(this.#live) });
    await super.setState(state, result);
    this.previewMode.rerender();
  }

  setEphemeralState(state: unknown): void {
    const {
      focus,
      line: asked,
      cursor,
      subpath,
    } = state as { focus?: boolean; line?: number; cursor?: api.EditorRange; subpath?: string };
    const headings = (this.file && this.app.metadataCache.getFileCache(this.file)?.headings) ?? [];
    const line = asked ?? headings.find(({ heading }) => `#${heading}` === subpath)?.position.start.line;
    if (line !== undefined) this.editor.setCursor(line);
    if (cursor) this.editor.setSelection(cursor.from, cursor.to);
    if (focus && this.#mode === "source") this.editor.focus();
  }

  /** Not in the app's API. */
  toggleReading(): Promise<void> {
    return this.leaf.setViewState({
      type: "markdown",
      state: { mode: this.#mode === "source" ? "preview" : "source" },
      active: true,
    });
  }

  /** Not in the app's API. */
  updateOptions(): void {
    this.editor.cm.dispatch({ effects: pluginExtensions.reconfigure([...this.app.editorExtensions]) });
  }

  #newState(doc: string): EditorState {
    const relay = (name: string) => (event: Event) => {
      this.app.workspace.trigger(name, event, this.editor, this);
      return event.defaultPrevented;
    };
    return EditorState.create({
      doc,
      extensions: [
        editorInfoField.init(() => this),
        editorEditorField.init(() => this.editor.cm),
        editorLivePreviewField.init(() => this.#live),
        [markdownSyntax, noteAppearance, history(), closeBrackets(), EditorView.lineWrapping],
        EditorState.allowMultipleSelections.of(true),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.domEventHandlers({
          paste: relay("editor-paste"),
          drop: relay("editor-drop"),
          contextmenu: (event) => this.#showMenu(event),
        }),
        EditorView.updateListener.of((update) => this.#updated(update)),
        pluginExtensions.of([...this.app.editorExtensions]),
      ],
    });
  }

  #showMenu(event: MouseEvent): boolean {
    const menu = new Menu().addItem((item) =>
      item.setTitle("Select all").onClick(() => document.execCommand("selectAll")),
    );
    this.app.workspace.trigger("editor-menu", menu, this.editor, this);
    menu.showAtMouseEvent(event);
    return true;
  }

  #updated({ docChanged, selectionSet, focusChanged, transactions }: ViewUpdate): void {
    const edited = docChanged && !transactions.some((transaction) => transaction.isUserEvent("set"));
    if (edited) {
      this.requestSave();
      this.app.workspace.trigger("editor-change", this.editor, this);
      this.app.workspace.trigger("quick-preview", this.file, (this.data = this.getViewData()));
    }
    if (!docChanged && !selectionSet && !focusChanged) return;
    this.#typed ||= edited;
    clearTimeout(this.#suggestTimer);
    this.#suggestTimer = window.setTimeout(() => {
      if (this.file) triggerSuggests(this.app.editorSuggests, this.editor, this.file, this.#typed);
      this.#typed = false;
    });
  }
}

/** The one replacement that turns `before` into `after`, so that the cursor stays where it can. */
function difference(before: string, after: string) {
  const shorter = Math.min(before.length, after.length);
  let [from, tail] = [0, 0];
  while (from < shorter && before[from] === after[from]) from++;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}
