import type { TAbstractFile } from "obsidian";
import { dirname, normalize } from "pathe";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";

/** Exporters write a file in several steps, so a reading waits for a quiet moment. */
const QUIET_MS = 300;
/** A file that looks half-written is taken as it is once it has stayed so for this long. */
const SETTLE_MS = 15_000;
/** The vault tells nothing of files outside it, so they are looked at this often. */
const OUTSIDE_POLL_MS = 2_000;

/** Keeps the open libraries in step with their files, and the settings in step with their names. */
export class LibraryWatch {
  private readonly timers = new Map<string, number>();
  private readonly outsideStamps = new Map<string, string>();

  constructor(private readonly clipbib: Clipbib) {}

  start(): void {
    const { plugin, app, store } = this.clipbib;
    const changed = ({ path }: TAbstractFile): void => this.fileChanged(path);
    plugin.registerEvent(app.vault.on("modify", changed));
    plugin.registerEvent(app.vault.on("create", changed));
    plugin.registerEvent(app.vault.on("delete", changed));
    plugin.registerEvent(app.vault.on("rename", ({ path }, oldPath) => attempt(() => this.renamed(oldPath, path))));
    plugin.registerInterval(window.setInterval(() => attempt(() => this.pollOutside()), OUTSIDE_POLL_MS));
    plugin.register(() => this.timers.forEach((timer) => window.clearTimeout(timer)));
    store.watch(["targetLibrary", "libraries", "readOnlyLibraries"], () => this.reopen());
  }

  /** Runs `task` after `ms`, unless another is scheduled under the same name first. */
  private schedule(name: string, ms: number, task: () => Promise<unknown>): void {
    window.clearTimeout(this.timers.get(name));
    this.timers.set(
      name,
      window.setTimeout(() => attempt(task), ms),
    );
  }

  private reopen(): void {
    attempt(() => this.clipbib.libraries.open(this.clipbib.settings));
  }

  private reloadSoon(path: string): void {
    const { libraries } = this.clipbib;
    this.schedule(path, QUIET_MS, async () => {
      const timer = this.timers.get(path);
      const accepted = await libraries.reload(path);
      if (!accepted && this.timers.get(path) === timer)
        this.schedule(path, SETTLE_MS, () => libraries.reload(path, true));
    });
  }

  private fileChanged(vaultPath: string): void {
    const { libraries, host, settings } = this.clipbib;
    if (!/\.(bib|json)$/i.test(vaultPath) && !libraries.paths.includes(vaultPath)) return;
    const open = libraries.paths.filter((path) => host.files.vaultPath(path) === vaultPath);
    for (const path of open) this.reloadSoon(path);
    const inChosenFolder = [...settings.libraries, ...settings.readOnlyLibraries].some(
      (path) => path && normalize(`${path}/`) === normalize(`${dirname(vaultPath)}/`),
    );
    if (open.length === 0 && inChosenFolder) this.schedule("", QUIET_MS, () => libraries.open(this.clipbib.settings));
  }

  private async renamed(from: string, to: string): Promise<void> {
    const { store, settings } = this.clipbib;
    const follow = (path: string): string =>
      path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path;
    const { targetLibrary, libraries, readOnlyLibraries } = settings;
    if ([targetLibrary, ...libraries, ...readOnlyLibraries].every((path) => follow(path) === path)) {
      this.fileChanged(from);
      return this.fileChanged(to);
    }
    await store.update({
      targetLibrary: follow(targetLibrary),
      libraries: libraries.map(follow),
      readOnlyLibraries: readOnlyLibraries.map(follow),
    });
  }

  private async pollOutside(): Promise<void> {
    const { libraries, host } = this.clipbib;
    for (const path of libraries.paths.filter((each) => !host.files.mayWrite(each))) {
      const stamp = JSON.stringify((await host.files.info(path).catch(() => undefined)) ?? null);
      if (this.outsideStamps.get(path) !== stamp) this.reloadSoon(path);
      this.outsideStamps.set(path, stamp);
    }
  }
}
