import type * as api from "obsidian";
import type { App } from "../app";
import { Component } from "../component";
import { addClickableIcon } from "../ui/icons";
import type { Scope } from "../ui/keymap";
import { Menu } from "../ui/menu";
import { debounce } from "../utilities";
import type { TFile } from "../vault/files";
import type { WorkspaceLeaf } from "./leaf";

export abstract class View extends Component {
  app: App;
  icon = "file";
  navigation = false;
  containerEl: HTMLElement = createDiv("workspace-leaf-content");
  scope: Scope | null = null;

  /** As in the app, this asks for the type before a subclass has set its own fields. */
  constructor(public leaf: WorkspaceLeaf) {
    super();
    this.app = leaf.app;
    this.containerEl.dataset.type = this.getViewType();
  }

  abstract getViewType(): string;
  abstract getDisplayText(): string;

  async onOpen(): Promise<void> {}
  async onClose(): Promise<void> {}
  getState(): Record<string, unknown> {
    return {};
  }
  setState(state: unknown, result: api.ViewStateResult): Promise<void>;
  async setState(): Promise<void> {}
  getEphemeralState(): Record<string, unknown> {
    return {};
  }
  setEphemeralState(state: unknown): void;
  setEphemeralState(): void {}
  getIcon(): string {
    return this.icon;
  }
  onResize(): void {}
  onPaneMenu(menu: Menu, source: string): void;
  onPaneMenu(): void {}
}

export abstract class ItemView extends View {
  contentEl: HTMLElement;
  readonly #actionsEl: HTMLElement;

  constructor(leaf: WorkspaceLeaf) {
    super(leaf);
    const header = this.containerEl.createDiv("view-header");
    header.createDiv("view-header-title");
    this.#actionsEl = header.createDiv("view-actions");
    this.contentEl = this.containerEl.createDiv("view-content");
    addClickableIcon(this.#actionsEl, "view-action", "ellipsis-vertical", "More options", (event) => {
      const menu = new Menu();
      this.onPaneMenu(menu, "more-options");
      menu.showAtMouseEvent(event);
    });
  }

  addAction(icon: string, title: string, click: (event: MouseEvent) => unknown): HTMLElement {
    const el = addClickableIcon(this.#actionsEl, "view-action", icon, title, click);
    this.#actionsEl.prepend(el);
    return el;
  }
}

/** Unloads a view's file, and loads another. */
export async function switchFile(view: FileView, file: TFile | null): Promise<void> {
  if (view.file === file) return;
  if (view.file) await view.onUnloadFile(view.file);
  view.file = file;
  if (file) await view.onLoadFile(file);
}

export abstract class FileView extends ItemView {
  allowNoFile = false;
  file: TFile | null = null;
  navigation = true;

  /** As in the app, a subclass that overrides this must call it. */
  onload(): void {
    const { vault } = this.app;
    this.registerEvent(vault.on("rename", (file: TFile) => file === this.file && this.onRename(file)));
    this.registerEvent(vault.on("delete", (file: TFile) => file === this.file && this.leaf.detach()));
  }

  onClose(): Promise<void> {
    return switchFile(this, null);
  }
  getDisplayText(): string {
    return this.file?.basename ?? "No file";
  }
  getState(): Record<string, unknown> {
    return this.file ? { file: this.file.path } : {};
  }

  async setState(state: unknown, result: api.ViewStateResult): Promise<void> {
    const { file } = (state ?? {}) as { file?: string };
    if (file !== undefined) await switchFile(this, this.app.vault.getFileByPath(file));
    return super.setState(state, result);
  }

  onLoadFile(file: TFile): Promise<void>;
  async onLoadFile(): Promise<void> {}
  onUnloadFile(file: TFile): Promise<void>;
  async onUnloadFile(): Promise<void> {}
  onRename(file: TFile): Promise<void>;
  async onRename(): Promise<void> {
    this.app.workspace.layoutChanged();
  }
  canAcceptExtension(extension: string): boolean;
  canAcceptExtension(): boolean {
    return false;
  }

  onPaneMenu(menu: Menu, source: string): void {
    if (this.file) this.app.workspace.trigger("file-menu", menu, this.file, source, this.leaf);
  }
}

export abstract class EditableFileView extends FileView {}

const SAVE_DELAY_MS = 2000;

export abstract class TextFileView extends EditableFileView {
  data = "";
  requestSave: () => void = debounce(() => this.save(), SAVE_DELAY_MS);
  /** The text as last read or written. */
  #onDisk?: string;

  abstract getViewData(): string;
  abstract setViewData(data: string, clear: boolean): void;
  abstract clear(): void;

  onload(): void {
    super.onload();
    this.registerEvent(this.app.vault.on("modify", (file: TFile) => file === this.file && this.#read(file, false)));
  }

  onLoadFile(file: TFile): Promise<void> {
    return this.#read(file, true);
  }
  onUnloadFile(): Promise<void> {
    return this.save(true);
  }

  async save(clear = false): Promise<void> {
    const { file } = this;
    if (!file?.parent || this.#onDisk === undefined) return;
    const text = this.getViewData();
    const changed = text !== this.#onDisk;
    this.#onDisk = clear ? undefined : text;
    this.data = clear ? "" : text;
    if (clear) this.clear();
    if (changed) await this.app.vault.modify(file, text);
  }

  async #read(file: TFile, clear: boolean): Promise<void> {
    const before = this.#onDisk;
    const text = await this.app.vault.read(file).catch(() => undefined);
    if (text === undefined || file !== this.file || (!clear && (text === before || this.#onDisk !== before))) return;
    this.#onDisk = this.data = text;
    this.setViewData(text, clear);
  }
}
