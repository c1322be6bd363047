import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import type { OpenOptions } from "../page/control";
import { PROJECT } from "../server/bundle";
import type { startServer } from "../server/server";

/** Does in the app what a person would, and tells what they would see. */
export class Driver {
  /** Each URL that was given to `requestUrl`. */
  readonly requests: string[];
  private readonly errors: string[] = [];

  constructor(
    readonly page: Page,
    private readonly server: Awaited<ReturnType<typeof startServer>>,
  ) {
    this.requests = server.requests;
    page.on("pageerror", (error) => this.errors.push(error.stack || error.message));
    page.on("console", (message) => {
      if (message.type() === "error") this.errors.push(`${message.text()} (${message.location().url})`);
    });
  }

  /** Runs a command by its name in the palette, and throws if it is not on offer. It does not wait for its work. */
  runCommand(name: string): Promise<void> {
    return this.page.evaluate((name) => window.host.runCommand(name), name);
  }

  /** The names of the plugin's commands that are on offer now. */
  commands(): Promise<string[]> {
    return this.page.evaluate(() => window.host.commands());
  }

  setClipboard(text: string): Promise<void> {
    return this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Opens and focuses a file. A note opens in Live Preview unless `mode` says otherwise. */
  openFile(path: string, options: OpenOptions = {}): Promise<void> {
    return this.page.evaluate(([path, options]) => window.host.openFile(path, options), [path, options] as const);
  }

  activeFile(): Promise<string | undefined> {
    return this.page.evaluate(() => window.app.workspace.getActiveFile()?.path);
  }

  /** The text of the note that was last in use, saved or not. */
  editorText(): Promise<string> {
    return this.page.evaluate(() => window.host.editorText());
  }

  /** Every notice since the start, each with its latest text. */
  notices(): Promise<string[]> {
    return this.page.evaluate(() => window.host.notices());
  }

  /** What would have opened outside the app: by `window.open`, an external link or Electron's shell. */
  opened(): Promise<string[]> {
    return this.page.evaluate(() => window.host.opened);
  }

  /** Drops files from the system on an element. */
  async dropFiles(target: Locator, files: Record<string, string | Uint8Array>): Promise<void> {
    const encoded = Object.entries(files).map(([name, content]) => ({
      name,
      base64: Buffer.from(content).toString("base64"),
    }));
    await target.evaluate((el, files) => window.host.dropFiles(el, files), encoded);
  }

  /** Opens the plugin's settings, and then each of these pages in turn. */
  async openSettings(...pages: string[]): Promise<Locator> {
    await this.page.evaluate(() => window.app.setting.open());
    for (const name of pages) await this.setting(name).click();
    return this.page.locator(".vertical-tab-content");
  }

  /** The row of a setting, in the settings or in a dialog. */
  setting(name: string): Locator {
    const has = this.page.locator(".setting-item-name").getByText(name, { exact: true });
    return this.page.locator(".setting-item", { has });
  }

  /** Opens the file explorer's context menu on these files or folders. */
  fileMenu(...paths: string[]): Promise<void> {
    return this.page.evaluate((paths) => window.host.fileMenu(paths), paths);
  }

  async menuItems(): Promise<string[]> {
    await this.page.locator(".menu").waitFor();
    return this.page.locator(".menu-item-title").allTextContents();
  }

  chooseMenuItem(title: string): Promise<void> {
    return this.page.locator(".menu-item-title").getByText(title, { exact: true }).click();
  }

  /** Follows an obsidian:// address. */
  openUri(uri: string): Promise<void> {
    return this.page.evaluate((uri) => window.app.openUri(uri), uri);
  }

  setTheme(theme: "light" | "dark"): Promise<void> {
    return this.page.evaluate((theme) => window.app.setTheme(theme), theme);
  }

  /** Writes screenshots/NAME.png, and gives its path. */
  async screenshot(name: string, part: Locator | Page = this.page): Promise<string> {
    const path = join(PROJECT, "screenshots", `${name}.png`);
    await part.screenshot({ path });
    return path;
  }

  unloadPlugin(): Promise<void> {
    return this.page.evaluate(() => window.host.unloadPlugin());
  }

  /** Switches the plugin on, as the user would. */
  loadPlugin(): Promise<void> {
    return this.page.evaluate(() => window.host.enablePlugin());
  }

  /** Starts the app again. The vault, the layout and the device's storage stay. */
  async restart(): Promise<void> {
    if (this.page.url() === this.server.url) await this.page.evaluate(() => window.app.workspace.quit());
    await this.page.goto(this.server.url);
    await this.page.evaluate(() => window.host.started);
  }

  /** How long it took to evaluate main.js and run `onload`. */
  startUpMs(): Promise<number> {
    return this.page.evaluate(() => window.host.startUpMs);
  }

  /** The milliseconds of each task of over 50 ms since the last call, or since the plugin began to load. */
  longTasks(): Promise<number[]> {
    return this.page.evaluate(() => window.host.takeLongTasks());
  }

  /** The uncaught errors and `console.error` messages since the last call. */
  takeErrors(): string[] {
    return this.errors.splice(0);
  }

  async close(): Promise<void> {
    await this.page.context().close();
    this.server.close();
  }
}
