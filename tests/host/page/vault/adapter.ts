import type * as api from "obsidian";
import { config, fs } from "../bridge";
import { Platform } from "../utilities";
import { parentPath } from "./files";

/** How the vault's list of files follows the adapter's work. */
export interface DiskObserver {
  refresh(path: string): Promise<void>;
  renamed(from: string, to: string): Promise<void>;
}

interface Stats {
  $kind: string;
  name: string;
  size: number;
  mtimeMs: number;
  birthtimeMs: number;
}

const full = (path: string) => (path === "/" ? config.root : `${config.root}/${path}`);
const statOf = (path: string) => fs<Stats>("stat", full(path)).catch(() => undefined);
const readText = async (path: string) =>
  new TextDecoder("utf-8", { ignoreBOM: true }).decode(await fs<Uint8Array>("readFile", full(path)));
const readBytes = async (systemPath: string) => (await fs<Uint8Array>("readFile", systemPath)).slice().buffer;

/** Anything but an ArrayBuffer is refused, since a view's offset and length would be lost on a phone. */
function bytesOf(data: ArrayBuffer): Uint8Array {
  if (!(data instanceof ArrayBuffer)) throw new TypeError("Binary data must be an ArrayBuffer.");
  return new Uint8Array(data);
}

/** The vault's folder. As in the app, one operation runs at a time. */
export abstract class Adapter implements api.DataAdapter {
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly observer: DiskObserver) {}

  queue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => undefined);
    return result;
  }

  getName() {
    return config.root.split("/").at(-1)!;
  }
  getFullPath(path: string) {
    return full(path);
  }
  getResourcePath(path: string) {
    return Platform.resourcePathPrefix + encodeURIComponent(path);
  }

  async exists(path: string) {
    return (await this.stat(path)) !== null;
  }

  async stat(path: string): Promise<api.Stat | null> {
    const stats = await this.queue(() => statOf(path));
    if (!stats) return null;
    const type = stats.$kind === "isDirectory" ? "folder" : "file";
    return { type, size: stats.size, mtime: Math.round(stats.mtimeMs), ctime: Math.round(stats.birthtimeMs) };
  }

  async list(folder: string): Promise<api.ListedFiles> {
    const items = await this.queue(() => fs<Stats[]>("readdir", full(folder), { withFileTypes: true }));
    const paths = (folders: boolean) =>
      items
        .filter(({ $kind }) => ($kind === "isDirectory") === folders)
        .map(({ name }) => (folder === "/" || !folder ? name : `${folder}/${name}`));
    return { files: paths(false), folders: paths(true) };
  }

  read(path: string) {
    return this.queue(() => readText(path));
  }
  readBinary(path: string) {
    return this.queue(() => readBytes(full(path)));
  }
  write(path: string, data: string) {
    return this.#change(path, "writeFile", data);
  }
  async writeBinary(path: string, data: ArrayBuffer) {
    return this.#change(path, "writeFile", bytesOf(data));
  }
  append(path: string, data: string) {
    return this.#change(path, "appendFile", data);
  }
  async appendBinary(path: string, data: ArrayBuffer) {
    return this.#change(path, "appendFile", bytesOf(data));
  }
  mkdir(path: string) {
    return this.#change(path, "mkdir", { recursive: true });
  }
  remove(path: string) {
    return this.#change(path, "unlink");
  }
  rmdir(path: string, recursive: boolean) {
    return this.#change(path, recursive ? "rm" : "rmdir", recursive ? { recursive } : {});
  }

  process(path: string, change: (data: string) => string): Promise<string> {
    return this.queue(async () => {
      const before = await readText(path);
      const after = change(before);
      if (typeof after !== "string") throw new TypeError("The callback of process() must return a string, at once.");
      if (after !== before) await fs("writeFile", full(path), after);
      await this.observer.refresh(path);
      return after;
    });
  }

  rename(from: string, to: string): Promise<void> {
    return this.queue(async () => {
      if (from === to) return;
      if (await statOf(to)) throw new Error("Destination file already exists!");
      await fs("rename", full(from), full(to));
      await this.observer.renamed(from, to);
    });
  }

  copy(from: string, to: string): Promise<void> {
    return this.queue(async () => {
      await fs("stat", full(parentPath(to)));
      await fs("cp", full(from), full(to), { recursive: true, force: false, errorOnExist: true });
      await this.observer.refresh(to);
    });
  }

  /** There is no system trash, so everything goes to the vault's own. */
  async trashSystem() {
    return false;
  }

  async trashLocal(path: string): Promise<void> {
    await this.mkdir(".trash");
    const name = path.split("/").at(-1);
    let target = `.trash/${name}`;
    for (let count = 2; await this.exists(target); count++) target = `.trash/${count} ${name}`;
    await this.rename(path, target);
  }

  #change(path: string, method: string, ...args: unknown[]): Promise<void> {
    return this.queue(async () => {
      await fs(method, full(path), ...args);
      await this.observer.refresh(path);
    });
  }
}

export class FileSystemAdapter extends Adapter {
  static readLocalFile = readBytes;
  static mkdir(path: string) {
    return fs("mkdir", path, { recursive: true });
  }

  getBasePath() {
    return config.root;
  }
  getFilePath(path: string) {
    return `file://${encodeURI(full(path))}`;
  }
}

export class CapacitorAdapter extends Adapter {}
