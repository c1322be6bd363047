import { openSearchPanel } from "@codemirror/search";
import { FileView, type Menu, Platform, Scope, type TFile, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { basename } from "pathe";
import { isRecord } from "../../engine/collections";
import type { Entry } from "../../engine/library/entry";
import { messageOf, Refusal } from "../../engine/problem";
import { decodeText } from "../../engine/text/encoding";
import { readTextBytes } from "../../engine/text/text-file";
import type { Clipbib } from "../clipbib";
import { showMenuAt } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { EntryBrowser } from "./browser";
import { OpenDocument } from "./document";
import { EntryList } from "./entry-list";
import { entryMenu, fileMenu } from "./menus";
import { BIB_VIEW } from "./open";

/** The editor's frame: the text or its formatted entries, the list of references, and the menus. */
export class BibView extends FileView {
  override allowNoFile = true;
  document?: OpenDocument;
  private list?: EntryList;
  private browser?: EntryBrowser;
  private banner?: HTMLElement;
  /** The path of a file that the vault does not have. */
  private outside?: string;
  private browsing = false;
  private showsList = !Platform.isPhone;
  private bibActions: HTMLElement[] = [];

  constructor(
    leaf: WorkspaceLeaf,
    private readonly clipbib: Clipbib,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return BIB_VIEW;
  }

  override getIcon(): string {
    return "file-code";
  }

  override getDisplayText(): string {
    return basename(this.file?.path ?? this.outside ?? "Library");
  }

  override canAcceptExtension(extension: string): boolean {
    return extension === "bib";
  }

  override getState(): Record<string, unknown> {
    return { ...super.getState(), outside: this.outside, browsing: this.browsing, list: this.showsList };
  }

  override async setState(state: unknown, result: ViewStateResult): Promise<void> {
    const { outside, browsing, list } = isRecord(state) ? state : {};
    if (typeof browsing === "boolean") this.browsing = browsing;
    if (typeof list === "boolean") this.showsList = list;
    await super.setState(state, result);
    if (typeof outside === "string" && outside !== this.outside)
      await this.openFile({ path: (this.outside = outside) });
    this.update();
  }

  override setEphemeralState(state: unknown): void {
    super.setEphemeralState(state);
    const { line, focus } = isRecord(state) ? state : {};
    if (typeof line === "number") {
      this.setBrowsing(false);
      this.document?.editor.goToLine(line + 1);
    } else if (focus && !Platform.isMobile) this.document?.view.focus();
  }

  override onload(): void {
    super.onload();
    this.contentEl.addClass("clipbib-bib-view");
    const tools = this.addAction("wrench", "Editor commands and bookmarks", () =>
      this.showMenu(tools, (document) => fileMenu(this.clipbib, document)),
    );
    const actions = this.addAction("quote", "Actions for the selected entries", () => this.showEntryMenu(actions));
    this.bibActions = [
      this.addAction("book-open", "Browse the entries", () => this.toggleBrowsing()),
      this.addAction("list", "List the references", () => this.toggleList()),
      actions,
    ];
    // The app would take these keys for its own commands, which know only notes.
    this.scope = new Scope(this.app.scope);
    const bind = (key: string, run: (document: OpenDocument) => unknown): void => {
      this.scope!.register(["Mod"], key, () => {
        attempt(() => this.document && run(this.document));
        return false;
      });
    };
    bind("s", (document) => document.save());
    bind("e", () => this.toggleBrowsing());
    bind("f", ({ view }) => {
      this.setBrowsing(false);
      openSearchPanel(view);
    });
  }

  override onLoadFile(file: TFile): Promise<void> {
    this.outside = undefined;
    return this.openFile(file);
  }

  override onUnloadFile(): Promise<void> {
    return this.closeFile();
  }

  override async onClose(): Promise<void> {
    await this.closeFile();
    await super.onClose();
  }

  toggleBrowsing(): void {
    this.setBrowsing(!this.browsing);
    (this.browsing ? this.browser?.el : this.document?.view)?.focus();
  }

  /** The entries selected in the list, else those that the text's selection touches. */
  async selectedEntries(): Promise<Entry[]> {
    const selected = this.list?.selection ?? [];
    return selected.length > 0 || !this.document?.isBib ? selected : this.document.entriesAtSelection();
  }

  showEntryMenu(at: MouseEvent | HTMLElement, given?: Entry[]): void {
    this.showMenu(at, async (document) => {
      const entries = given ?? (await this.selectedEntries());
      const selection = this.browsing ? (this.contentEl.win.getSelection()?.toString() ?? "") : document.selectedText;
      if (entries.length === 0 && !selection) throw new Refusal("Put the cursor in an entry first.");
      return entryMenu(this.clipbib, document, entries, selection);
    });
  }

  private showMenu(at: MouseEvent | HTMLElement, create: (document: OpenDocument) => Promise<Menu>): void {
    attempt(async () => {
      if (!this.document) return;
      const menu = await create(this.document);
      if ("clientX" in at) menu.showAtMouseEvent(at);
      else showMenuAt(menu, at);
    });
  }

  private setBrowsing(browsing: boolean): void {
    this.browsing = browsing;
    this.update();
    this.app.workspace.requestSaveLayout();
  }

  private toggleList(): void {
    this.showsList = !this.showsList;
    this.setBrowsing(this.browsing);
  }

  private async openFile(file: { path: string }): Promise<void> {
    const { clipbib, contentEl } = this;
    await this.closeFile();
    const banner = (this.banner = contentEl.createDiv({
      cls: "clipbib-callout clipbib-bib-banner",
      attr: { role: "status" },
    }));
    const bytes = await readTextBytes(clipbib.host.files, file.path).catch(messageOf);
    // Another file may have been opened here while this one was being read.
    if (banner !== this.banner) return;
    if (typeof bytes !== "object") return banner.setText(bytes ?? `${file.path}: there is no such file`);

    const panes = contentEl.createDiv("clipbib-bib-panes");
    const textEl = panes.createDiv("clipbib-bib-text");
    const document = (this.document = new OpenDocument(clipbib, textEl, file, decodeText(bytes)));
    document.register(document.changed.on(() => this.update()));
    if (document.isBib) this.addEntryPanes(document, panes, textEl);
    this.addChild(document);
    this.update();
  }

  private addEntryPanes(document: OpenDocument, panes: HTMLElement, textEl: HTMLElement): void {
    const browser = (this.browser = new EntryBrowser(
      this.clipbib,
      panes.createDiv({ cls: "clipbib-bib-browser", attr: { tabindex: 0 } }),
    ));
    this.list = document.addChild(
      new EntryList(this.clipbib, panes.createDiv("clipbib-bib-list"), document, {
        jump: (entry) => (this.browsing ? browser.jumpTo(entry) : document.editor.goToLine(entry.line)),
        showMenu: (entries, at) => this.showEntryMenu(at, entries),
      }),
    );
    // On a phone a long press selects text, and the header's button gives this menu.
    if (Platform.isMobile) return;
    textEl.addEventListener("contextmenu", (event) => {
      const { view } = document;
      const at = view.posAtCoords(event);
      const { from, to } = view.state.selection.main;
      if (at !== null && (at < from || at > to)) view.dispatch({ selection: { anchor: at } });
      event.preventDefault();
      attempt(async () => this.showEntryMenu(event, await document.entriesAtSelection()));
    });
    browser.el.addEventListener("contextmenu", (event) => {
      const entry = browser.entryAt(event.target as HTMLElement);
      event.preventDefault();
      if (entry) this.showEntryMenu(event, [entry]);
    });
  }

  private async closeFile(): Promise<void> {
    const { document } = this;
    this.document = this.list = this.browser = this.banner = undefined;
    const exists = document && this.clipbib.host.files.fileAt(document.file.path);
    if (exists && document.editor.hasUnsaved) await document.editor.saveOrKeepCopy();
    if (document) this.removeChild(document);
    this.contentEl.empty();
  }

  private update(): void {
    const { document, banner, contentEl } = this;
    if (!document) return;
    const { saveError, whyReadOnly, isBib, library } = document;
    const message = saveError
      ? `Not saved: ${saveError}`
      : whyReadOnly && `This file cannot be changed here: ${whyReadOnly}.`;
    if (banner?.textContent !== (message ?? "")) banner?.setText(message ?? "");
    contentEl.toggleClass("is-browsing", isBib && this.browsing);
    contentEl.toggleClass("has-list", isBib && this.showsList);
    this.bibActions.forEach((action, index) => {
      action.toggle(isBib);
      action.toggleClass("is-active", [this.browsing, this.showsList][index] ?? false);
    });
    if (this.browsing && library) this.browser?.show(library.entries);
  }
}
