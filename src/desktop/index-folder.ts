import { closeSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { pid } from "node:process";
import { join } from "pathe";
import type { IndexStore, StoredFile } from "../engine/search/index/store";
import { isRunning } from "./file-claim";
import { naming, unlessMissing } from "./file-errors";

const FINISHED = ".segment";
const UNFINISHED = ".part";
/** An unfinished file is named for its process. One this old is abandoned, even if another now has that number. */
const ABANDONED_MS = 600_000;

/** `task`'s error as a rejection. The calls here are synchronous because a search waits for each, and they are short. */
const settled = <Result>(task: () => Result): Promise<Result> => Promise.resolve().then(task);

/** An index in a folder of its own. */
export class IndexFolder implements IndexStore {
  constructor(private readonly folder: string) {}

  async list(): Promise<string[]> {
    const names = await this.namesEndingIn(FINISHED);
    return names.map((name) => name.slice(0, -FINISHED.length));
  }

  async open(name: string): Promise<StoredFile | undefined> {
    const path = this.pathOf(name);
    const handle = await naming(path, () => unlessMissing(settled(() => openSync(path, "r"))));
    if (handle === undefined) return undefined;
    return {
      size: fstatSync(handle).size,
      read: (target, position) => readSync(handle, target, 0, target.length, position),
      close: () => closeSync(handle),
    };
  }

  write(name: string, content: Uint8Array): Promise<void> {
    const unfinished = join(this.folder, `${pid}-${name}${UNFINISHED}`);
    return naming(this.folder, async () => {
      await mkdir(this.folder, { recursive: true });
      await this.removeAbandoned();
      try {
        await writeFile(unfinished, content);
        await rename(unfinished, this.pathOf(name));
      } finally {
        await rm(unfinished, { force: true });
      }
    });
  }

  /** A file that cannot be removed, as when another process has it open on Windows, stays until the next time. */
  remove(name: string): Promise<void> {
    return rm(this.pathOf(name), { force: true }).catch(() => undefined);
  }

  private pathOf(name: string): string {
    return join(this.folder, name + FINISHED);
  }

  private async namesEndingIn(ending: string): Promise<string[]> {
    const names = await naming(this.folder, () => unlessMissing(settled(() => readdirSync(this.folder))));
    return names?.filter((name) => name.endsWith(ending)) ?? [];
  }

  private async removeAbandoned(): Promise<void> {
    for (const name of await this.namesEndingIn(UNFINISHED)) {
      const path = join(this.folder, name);
      const info = await unlessMissing(stat(path));
      const isAbandoned = info && (!isRunning(parseInt(name)) || Date.now() - info.mtimeMs > ABANDONED_MS);
      if (isAbandoned) await rm(path, { force: true });
    }
  }
}
