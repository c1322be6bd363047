import type { Extension } from "@codemirror/state";
import type * as api from "obsidian";
import type { App, CodeBlockProcessor } from "./app";
import { Component } from "./component";
import { MarkdownView } from "./markdown/markdown-view";
import type { SettingTab } from "./settings/setting-tab";
import { addClickableIcon } from "./ui/icons";
import type { EditorSuggest } from "./ui/popover-suggest";
import type { WorkspaceLeaf } from "./workspace/leaf";
import { PlaceholderView } from "./workspace/placeholder-view";
import type { View } from "./workspace/view";

/** The text of data.json as each plugin last read or wrote it, which tells its own writes from another program's. */
export const knownData = new WeakMap<Plugin, string | undefined>();

export const readData = ({ app, manifest }: Plugin) =>
  app.vault.adapter.read(`${manifest.dir}/data.json`).catch(() => undefined);

export abstract class Plugin extends Component {
  declare settings?: unknown;

  constructor(
    public app: App,
    public manifest: api.PluginManifest,
  ) {
    super();
  }

  onUserEnable(): void {}
  onExternalSettingsChange?(): unknown;

  addRibbonIcon(icon: string, title: string, click: (event: MouseEvent) => unknown): HTMLElement {
    return this.#own(addClickableIcon(this.app.workspace.ribbonEl, "side-dock-ribbon-action", icon, title, click));
  }

  addStatusBarItem(): HTMLElement {
    return this.#own(this.app.statusBarEl.createDiv(`status-bar-item plugin-${this.manifest.id}`));
  }

  /** The app lets a second command with the same id replace the first without a word; here that is an error. */
  addCommand(command: api.Command): api.Command {
    Object.assign(command, { id: `${this.manifest.id}:${command.id}`, name: `${this.manifest.name}: ${command.name}` });
    this.#claim(this.app.commands, command.id, command, "command");
    return command;
  }

  removeCommand(id: string): void {
    this.app.commands.delete(`${this.manifest.id}:${id}`);
  }

  addSettingTab(tab: SettingTab): void {
    const { setting } = this.app;
    setting.tab = tab;
    tab.update();
    this.register(() => {
      setting.close();
      setting.tab = undefined;
    });
  }

  /** A view's tab outlives the plugin, and gets the view back when the plugin is loaded again. */
  registerView(type: string, create: (leaf: WorkspaceLeaf) => View): void {
    const leaves = () => this.app.workspace.getLeavesOfType(type);
    this.#claim(this.app.viewCreators, type, create, "view type");
    this.register(() => leaves().forEach((leaf) => leaf.open(new PlaceholderView(leaf, leaf.getViewState()))));
    setTimeout(() => leaves().forEach((leaf) => leaf.containerEl.isShown() && leaf.loadIfDeferred()));
  }

  registerExtensions(extensions: string[], type: string): void {
    const taken = extensions.find((extension) => this.app.viewTypes.has(extension));
    for (const extension of taken ? [taken] : extensions)
      this.#claim(this.app.viewTypes, extension, type, "file extension");
  }

  /** There is no page preview to tell. */
  registerHoverLinkSource(): void {}

  registerMarkdownPostProcessor(process: api.MarkdownPostProcessor, sortOrder?: number): api.MarkdownPostProcessor {
    process.sortOrder = sortOrder;
    this.#redrawNotes(() =>
      this.#list(this.app.postProcessors, process).sort((a, b) => (a.sortOrder ?? 0) - (b.sortOrder ?? 0)),
    );
    return process;
  }

  registerMarkdownCodeBlockProcessor(language: string, process: CodeBlockProcessor): api.MarkdownPostProcessor {
    this.#redrawNotes(() => this.#claim(this.app.codeBlockProcessors, language, process, "code block language"));
    return () => undefined;
  }

  registerEditorExtension(extension: Extension): void {
    this.#redrawNotes(() => this.#list(this.app.editorExtensions, extension));
  }

  registerEditorSuggest(suggest: EditorSuggest<unknown>): void {
    this.#list(this.app.editorSuggests, suggest);
    this.register(() => suggest.close());
  }

  registerObsidianProtocolHandler(action: string, handler: api.ObsidianProtocolHandler): void {
    this.#claim(this.app.protocolHandlers, action, handler, "action");
  }

  registerCliHandler(
    command: string,
    _description: string,
    _flags: api.CliFlags | null,
    handler: api.CliHandler,
  ): void {
    this.#claim(this.app.cliHandlers, command, handler, "CLI command");
  }

  /** Null where there is no data.json, and `undefined` where it is not JSON. */
  async loadData(): Promise<unknown> {
    const text = await readData(this);
    knownData.set(this, text);
    try {
      return JSON.parse(text ?? "null");
    } catch {
      return undefined;
    }
  }

  saveData(data: unknown): Promise<void> {
    const text = JSON.stringify(data, null, 2);
    return this.app.vault.adapter
      .write(`${this.manifest.dir}/data.json`, text)
      .then(() => void knownData.set(this, text));
  }

  #own(el: HTMLElement): HTMLElement {
    this.register(() => el.remove());
    return el;
  }

  #list<Item>(list: Item[], item: Item): Item[] {
    list.push(item);
    this.register(() => list.remove(item));
    return list;
  }

  #claim<Value>(registry: Map<string, Value>, name: string, value: Value, kind: string): void {
    if (registry.has(name)) throw new Error(`Attempting to register an existing ${kind} "${name}"`);
    registry.set(name, value);
    this.register(() => registry.delete(name));
  }

  /** Open notes follow `registration`, and its undoing. */
  #redrawNotes(registration: () => unknown): void {
    const redraw = () => {
      this.app.workspace.updateOptions();
      this.app.workspace.iterateAllLeaves(
        ({ view }) => view instanceof MarkdownView && view.previewMode.rerender(true),
      );
    };
    this.register(redraw);
    registration();
    redraw();
  }
}
