import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { posix } from "node:path";
import type { DiskEntry } from "../wire";

/** Lists and watches the vault's folder. Paths are relative to it, and hidden names are passed over. */
export class VaultFolder {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(
    private readonly root: string,
    private readonly changed: (path: string) => void,
  ) {}

  /** `path` and all below it, parents first. Each folder found is watched from now on. */
  scan(path: string, found: DiskEntry[] = []): DiskEntry[] {
    const place = posix.join(this.root, path);
    try {
      const stat = statSync(place);
      found.push({ path, folder: stat.isDirectory(), size: stat.size, mtime: stat.mtimeMs, ctime: stat.birthtimeMs });
      if (!stat.isDirectory()) return found;
      this.watch(path);
      for (const name of readdirSync(place)) if (!name.startsWith(".")) this.scan(posix.join(path, name), found);
    } catch {
      // What is gone, or cannot be read, is not in the vault.
    }
    return found;
  }

  close(): void {
    this.watchers.forEach((watcher) => watcher.close());
    this.watchers.clear();
  }

  /** Folders are watched one by one: Node 20's recursive watch loses a file that is replaced by a rename. */
  private watch(folder: string): void {
    const previous = this.watchers.get(folder);
    const watcher = watch(posix.join(this.root, folder), (_event, name) => {
      if (name && !name.startsWith(".")) this.changed(posix.join(folder, name));
    });
    this.watchers.set(
      folder,
      watcher.on("error", () => watcher.close()),
    );
    previous?.close();
  }
}
