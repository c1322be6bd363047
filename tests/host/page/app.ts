import type { Extension } from "@codemirror/state";
import type * as api from "obsidian";
import { config } from "./bridge";
import { addAppCommands, openPalette } from "./commands";
import { Events } from "./component";
import { MarkdownView } from "./markdown/markdown-view";
import { SettingsDialog } from "./settings/setting-tab";
import { addClickableIcon } from "./ui/icons";
import { Keymap, Scope } from "./ui/keymap";
import type { EditorSuggest } from "./ui/popover-suggest";
import { FileManager } from "./vault/file-manager";
import { MetadataCache } from "./vault/metadata-cache";
import { Vault } from "./vault/vault";
import { FileExplorer } from "./workspace/file-explorer";
import type { WorkspaceLeaf } from "./workspace/leaf";
import { PdfView } from "./workspace/pdf-view";
import type { View } from "./workspace/view";
import { Workspace } from "./workspace/workspace";

export type CodeBlockProcessor = Parameters<api.Plugin["registerMarkdownCodeBlockProcessor"]>[1];

export class SecretStorage extends Events {
  constructor(private readonly app: App) {
    super();
  }

  setSecret(id: string, secret: string): void {
    if (!/^[a-z0-9-]+$/.test(id)) throw new Error("A secret's ID holds only lowercase letters, digits and dashes.");
    this.app.saveLocalStorage("host-secrets", { ...this.#all(), [id]: secret });
  }

  getSecret(id: string): string | null {
    return this.listSecrets().includes(id) ? this.#all()[id]! : null;
  }
  listSecrets(): string[] {
    return Object.keys(this.#all());
  }
  #all(): Record<string, string> {
    return this.app.loadLocalStorage("host-secrets") ?? {};
  }
}

export class App {
  readonly scope = new Scope();
  readonly keymap: Keymap = new Keymap(() => this.workspace.activeLeaf?.view.scope ?? this.scope);
  readonly vault = new Vault();
  readonly metadataCache = new MetadataCache(this.vault);
  readonly fileManager = new FileManager(this.vault, this.metadataCache);
  readonly workspace: Workspace = new Workspace(this);
  readonly secretStorage: SecretStorage = new SecretStorage(this);
  lastEvent: api.UserEvent | null = null;

  // What plugins register. None of it is in the app's API.
  readonly commands = new Map<string, api.Command>();
  readonly viewCreators = new Map<string, (leaf: WorkspaceLeaf) => View>([
    ["markdown", (leaf) => new MarkdownView(leaf)],
    ["pdf", (leaf) => new PdfView(leaf)],
    ["file-explorer", (leaf) => new FileExplorer(leaf)],
  ]);
  /** By file extension. */
  readonly viewTypes = new Map([
    ["md", "markdown"],
    ["pdf", "pdf"],
  ]);
  readonly postProcessors: api.MarkdownPostProcessor[] = [];
  readonly codeBlockProcessors = new Map<string, CodeBlockProcessor>();
  readonly editorExtensions: Extension[] = [];
  readonly editorSuggests: EditorSuggest<unknown>[] = [];
  readonly protocolHandlers = new Map<string, api.ObsidianProtocolHandler>();
  readonly cliHandlers = new Map<string, api.CliHandler>();
  readonly setting: SettingsDialog = new SettingsDialog(this);
  readonly statusBarEl = createDiv("status-bar");

  constructor() {
    const { containerEl, ribbonEl, leftSplit, rightSplit } = this.workspace;
    document.body.addClasses(config.phone ? ["is-mobile", "is-phone"] : ["mod-linux"]);
    document.body.createDiv("app-container").append(containerEl, ...(config.phone ? [] : [this.statusBarEl]));
    this.setTheme(config.theme);
    addAppCommands(this);
    addClickableIcon(ribbonEl, "sidebar-toggle-button", "panel-left", "Toggle left sidebar", () => leftSplit.toggle());
    addClickableIcon(ribbonEl, "sidebar-toggle-button", "panel-right", "Toggle right sidebar", () =>
      rightSplit.toggle(),
    );
    addClickableIcon(ribbonEl, "side-dock-action", "terminal", "Open command palette", () => openPalette(this));
    addClickableIcon(ribbonEl, "side-dock-action", "settings", "Open settings", () => this.setting.open());
    for (const type of ["keydown", "click"] as const)
      window.addEventListener(type, (event) => (this.lastEvent = event), true);
  }

  isDarkMode(): boolean {
    return document.body.hasClass("theme-dark");
  }
  loadLocalStorage(key: string) {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  }

  saveLocalStorage(key: string, data: unknown): void {
    if (data) localStorage.setItem(key, JSON.stringify(data));
    else localStorage.removeItem(key);
  }

  /** Not in the app's API. */
  setTheme(theme: "light" | "dark"): void {
    document.body.toggleClass("theme-dark", theme === "dark");
    document.body.toggleClass("theme-light", theme === "light");
    this.workspace.trigger("css-change");
  }

  /** Not in the app's API. Values are percent-decoded, and a plus sign stays one. */
  openUri(uri: string): void {
    const [, action = "", query = ""] = /^obsidian:\/\/([^?]*)\??(.*)/s.exec(uri) ?? [];
    const handler = this.protocolHandlers.get(action);
    if (!handler) throw new Error(`Nothing handles ${uri}.`);
    const pairs = query
      .split("&")
      .filter(Boolean)
      .map((pair) => pair.split(/=(.*)/s, 2).map(decodeURIComponent));
    handler({ ...Object.fromEntries(pairs.map(([key, value = "true"]) => [key, value])), action });
  }
}
