import type * as api from "obsidian";
import type { App } from "./app";
import { call, config, fs, listeners, pollEvents } from "./bridge";
import { actionOf, availableCommands } from "./commands";
import { loading } from "./component";
import { opened } from "./desktop/modules";
import * as obsidian from "./obsidian";
import { knownData, type Plugin, readData } from "./plugin";
import { requireModule } from "./require";
import { notices } from "./ui/notice";
import { fileMenu } from "./workspace/file-explorer";

export interface OpenOptions {
  mode?: "source" | "live" | "reading";
  newLeaf?: api.PaneType | boolean;
}

declare global {
  interface Window {
    app: App;
    host: Control;
  }
}

const manifest = { ...config.manifest, dir: `.obsidian/plugins/${config.manifest.id}` };
const PREFIX = `${manifest.name}: `;
const fetchText = async (name: string) => (await fetch(name)).text();

/** Starts the app and the plugin. It is `window.host`, and the page's half of the driver. */
export class Control {
  readonly obsidian = obsidian;
  readonly require = requireModule;
  readonly opened = opened;
  readonly started: Promise<void>;
  plugin?: Plugin;
  startUpMs = 0;
  #longTasks: PerformanceEntry[] = [];
  readonly #observer = new PerformanceObserver((list) => this.#longTasks.push(...list.getEntries()));

  constructor(private readonly app: App) {
    this.started = this.#start();
  }

  /** In the app's order: plugins load, then the vault's files appear, then the layout is restored. */
  async #start(): Promise<void> {
    const { app } = this;
    const isFirstStart = !app.loadLocalStorage("host-started");
    if (isFirstStart)
      for (const [key, value] of Object.entries({ ...config.localStorage, "host-started": true }))
        app.saveLocalStorage(key, value);
    await fs("mkdir", app.vault.adapter.getFullPath(manifest.dir), { recursive: true });
    listeners.set("disk", (path: string) =>
      path === `${manifest.dir}/data.json` ? this.#dataChanged() : app.vault.noticeChange(path),
    );
    void pollEvents();
    await call("scan", manifest.dir);
    this.#observer.observe({ type: "longtask" });
    const enableLater = isFirstStart && config.freshInstall;
    if (!enableLater) await this.#loadPlugin();
    await app.vault.noticeChange("/");
    await app.metadataCache.settled();
    await app.workspace.start();
    if (enableLater) await this.enablePlugin();
  }

  async #loadPlugin(): Promise<Plugin> {
    const [code, styles] = await Promise.all([fetchText("main.js"), fetchText("styles.css")]);
    const start = performance.now();
    const module = { exports: {} as { default?: unknown } };
    window.eval(`(function (require, module, exports) {${code}\n})\n//# sourceURL=plugin:${manifest.id}`)(
      requireModule,
      module,
      module.exports,
    );
    const PluginClass = (module.exports.default ?? module.exports) as new (app: App, manifest: object) => Plugin;
    const plugin = (this.plugin = new PluginClass(this.app, manifest));
    plugin.load();
    await loading.get(plugin);
    this.startUpMs = performance.now() - start;
    const sheet = document.head.createEl("style", { text: styles });
    plugin.register(() => sheet.remove());
    return plugin;
  }

  async #dataChanged(): Promise<void> {
    const { plugin } = this;
    if (!plugin) return;
    const text = await readData(plugin);
    // Another program empties the file before it writes it.
    if (!text || text === knownData.get(plugin)) return;
    knownData.set(plugin, text);
    plugin.onExternalSettingsChange?.();
  }

  async enablePlugin(): Promise<void> {
    (await this.#loadPlugin()).onUserEnable();
  }

  unloadPlugin(): void {
    this.plugin?.unload();
    this.plugin = undefined;
  }

  commands(): string[] {
    return availableCommands(this.app).flatMap(({ name }) =>
      name.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [],
    );
  }

  runCommand(name: string): void {
    const commands = [...this.app.commands.values()];
    const command = commands.find((each) => each.name === PREFIX + name) ?? commands.find((each) => each.name === name);
    const action = command && actionOf(this.app, command);
    if (!action) throw new Error(`The command "${name}" is not on offer. These are: ${this.commands().join("; ")}`);
    action();
  }

  async openFile(path: string, { mode = "live", newLeaf }: OpenOptions): Promise<void> {
    const file = await this.#fileAt(path);
    if (!(file instanceof obsidian.TFile)) throw new Error(`${path} is a folder.`);
    const state =
      file.extension === "md" ? { mode: mode === "reading" ? "preview" : "source", source: mode === "source" } : {};
    await this.app.workspace.getLeaf(newLeaf).openFile(file, { state, active: true });
  }

  editorText(): string {
    const notes = this.app.workspace.getLeavesOfType("markdown").sort((a, b) => b.activeTime - a.activeTime);
    if (!(notes[0]?.view instanceof obsidian.MarkdownView)) throw new Error("No note is open.");
    return notes[0].view.getViewData();
  }

  notices(): string[] {
    return notices.map((notice) => notice.messageEl.textContent);
  }

  async fileMenu(paths: string[]): Promise<void> {
    fileMenu(await Promise.all(paths.map((path) => this.#fileAt(path)))).showAtPosition({ x: 120, y: 80 });
  }

  /** As in a real drag, only an element that cancels `dragover`, or that can be edited, gets the drop. */
  dropFiles(target: Element, files: { name: string; base64: string }[]): void {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of files) {
      const type = /\.pdf$/i.test(name) ? "application/pdf" : "";
      dataTransfer.items.add(new File([obsidian.base64ToArrayBuffer(base64)], name, { type }));
    }
    const { x, y, width, height } = target.getBoundingClientRect();
    const init = { dataTransfer, bubbles: true, cancelable: true, clientX: x + width / 2, clientY: y + height / 2 };
    const cancelled = (type: string) => !target.dispatchEvent(new DragEvent(type, init));
    cancelled("dragenter");
    if (!cancelled("dragover") && !target.matches(":read-write")) throw new Error("This element takes no drop.");
    cancelled("drop");
  }

  takeLongTasks(): number[] {
    return [...this.#longTasks.splice(0), ...this.#observer.takeRecords()].map((task) => task.duration);
  }

  /** A test may have written the file a moment ago. */
  async #fileAt(path: string): Promise<obsidian.TAbstractFile> {
    const { vault } = this.app;
    await vault.noticeChange(path);
    await vault.adapter.queue(async () => undefined);
    const file = vault.getAbstractFileByPath(path);
    if (!file) throw new Error(`The vault has no ${path}.`);
    return file;
  }
}
