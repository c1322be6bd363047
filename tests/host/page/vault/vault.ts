import type { DiskEntry } from "../../wire";
import { call, config } from "../bridge";
import { Events } from "../component";
import { normalizePath } from "../utilities";
import { type Adapter, CapacitorAdapter, FileSystemAdapter } from "./adapter";
import { isHidden, parentPath, type TAbstractFile, TFile, TFolder } from "./files";

const withoutMark = (text: string) => text.replace(/^\ufeff/, "");

/** The strictest rule of any system that the app runs on. */
function checked(path: string): string {
  if (/[*"<>:|?]/.test(path))
    throw new Error('File name cannot contain any of the following characters: * " \\ / < > : | ?');
  return normalizePath(path);
}

export class Vault extends Events {
  readonly configDir = ".obsidian";
  readonly adapter: Adapter = new (config.phone ? CapacitorAdapter : FileSystemAdapter)({
    refresh: (path) => this.#refresh(path),
    renamed: (from, to) => this.#renamed(from, to),
  });
  readonly #root = new TFolder(this, "/");
  readonly #files = new Map<string, TAbstractFile>([["/", this.#root]]);
  /** Finer than `stat`, whose times are whole milliseconds. */
  readonly #versions = new WeakMap<TFile, string>();
  readonly #waiting = new Set<string>();

  static recurseChildren(root: TAbstractFile, visit: (file: TAbstractFile) => unknown): void {
    visit(root);
    if (root instanceof TFolder) for (const child of [...root.children]) Vault.recurseChildren(child, visit);
  }

  getName() {
    return this.adapter.getName();
  }
  getRoot() {
    return this.#root;
  }
  getAbstractFileByPath(path: string) {
    return this.#files.get(path) ?? null;
  }

  getFileByPath(path: string): TFile | null {
    const file = this.#files.get(path);
    return file instanceof TFile ? file : null;
  }

  getFolderByPath(path: string): TFolder | null {
    const folder = this.#files.get(path);
    return folder instanceof TFolder ? folder : null;
  }

  getAllLoadedFiles() {
    return [...this.#files.values()];
  }
  getFiles() {
    return this.getAllLoadedFiles().filter((file) => file instanceof TFile);
  }
  getMarkdownFiles() {
    return this.getFiles().filter((file) => file.extension === "md");
  }
  getAllFolders(includeRoot = false) {
    return this.getAllLoadedFiles()
      .filter((file) => file instanceof TFolder)
      .slice(includeRoot ? 0 : 1);
  }
  getResourcePath(file: TFile) {
    return this.adapter.getResourcePath(file.path);
  }

  async create(path: string, data: string): Promise<TFile> {
    await this.adapter.write(await this.#free(path, "File"), data);
    return this.getFileByPath(normalizePath(path))!;
  }

  async createBinary(path: string, data: ArrayBuffer): Promise<TFile> {
    await this.adapter.writeBinary(await this.#free(path, "File"), data);
    return this.getFileByPath(normalizePath(path))!;
  }

  async createFolder(path: string): Promise<TFolder> {
    await this.adapter.mkdir(await this.#free(path, "Folder"));
    return this.getFolderByPath(normalizePath(path))!;
  }

  async read(file: TFile) {
    return withoutMark(await this.adapter.read(file.path));
  }
  cachedRead(file: TFile) {
    return this.read(file);
  }
  readBinary(file: TFile) {
    return this.adapter.readBinary(file.path);
  }
  modify(file: TFile, data: string) {
    return this.adapter.write(file.path, data);
  }
  modifyBinary(file: TFile, data: ArrayBuffer) {
    return this.adapter.writeBinary(file.path, data);
  }
  append(file: TFile, data: string) {
    return this.adapter.append(file.path, data);
  }
  appendBinary(file: TFile, data: ArrayBuffer) {
    return this.adapter.appendBinary(file.path, data);
  }
  process(file: TFile, change: (data: string) => string) {
    return this.adapter.process(file.path, (data) => change(withoutMark(data)));
  }
  async rename(file: TAbstractFile, path: string) {
    return this.adapter.rename(file.path, checked(path));
  }
  trash(file: TAbstractFile) {
    return this.adapter.trashLocal(file.path);
  }

  delete(file: TAbstractFile, force = false) {
    return file instanceof TFolder ? this.adapter.rmdir(file.path, force) : this.adapter.remove(file.path);
  }

  async copy<File extends TAbstractFile>(file: File, path: string): Promise<File> {
    await this.adapter.copy(file.path, await this.#free(path, "File"));
    return this.#files.get(normalizePath(path)) as File;
  }

  /** Not in the app's API: looks at the disk again, and fires an event for each difference at or below `path`. */
  async noticeChange(path: string): Promise<void> {
    if (this.#waiting.has(path)) return;
    this.#waiting.add(path);
    await this.adapter.queue(() => (this.#waiting.delete(path), this.#refresh(path)));
  }

  /** Names that differ only in case clash, as they do on macOS and Windows. */
  async #free(wanted: string, kind: string): Promise<string> {
    const path = checked(wanted);
    const siblings = this.getFolderByPath(parentPath(path))?.children ?? [];
    const folded = path.toLowerCase();
    if (
      (await this.adapter.exists(path)) ||
      siblings.some((file) => file.path.toLowerCase() === folded && file.path !== path)
    ) {
      throw new Error(`${kind} already exists.`);
    }
    return path;
  }

  async #refresh(changed: string): Promise<void> {
    const path = normalizePath(changed);
    if (isHidden(path)) return;
    if (!this.getFolderByPath(parentPath(path))) return this.#refresh(parentPath(path));
    const entries = await call<DiskEntry[]>("scan", path === "/" ? "" : changed);
    const found = new Map(entries.map((entry) => [normalizePath(entry.path), entry]));
    const known: TAbstractFile[] = [];
    if (this.#files.has(path)) Vault.recurseChildren(this.#files.get(path)!, (file) => known.push(file));
    for (const file of known.reverse()) {
      if (file === this.#root || found.get(file.path)?.folder === file instanceof TFolder) continue;
      this.#unlink(file);
      this.trigger("delete", file);
    }
    for (const [path, entry] of found) this.#update(path, entry);
  }

  #update(path: string, { folder, size, mtime, ctime }: DiskEntry): void {
    const known = this.#files.get(path);
    const file = known ?? this.#link(new (folder ? TFolder : TFile)(this, path));
    if (file instanceof TFile && this.#versions.get(file) !== `${size} ${mtime}`) {
      this.#versions.set(file, `${size} ${mtime}`);
      file.stat = { size, mtime: Math.round(mtime), ctime: Math.round(ctime) };
      if (known) this.trigger("modify", file);
    }
    if (!known) this.trigger("create", file);
  }

  async #renamed(from: string, to: string): Promise<void> {
    const moved: [TAbstractFile, string][] = [];
    if (this.#files.has(from) && !isHidden(to) && this.getFolderByPath(parentPath(to))) {
      Vault.recurseChildren(this.#files.get(from)!, (file) => moved.push([file, file.path]));
    }
    for (const [file, oldPath] of moved) {
      this.#unlink(file);
      file.path = to + oldPath.slice(from.length);
      this.#link(file);
    }
    for (const [file, oldPath] of moved) this.trigger("rename", file, oldPath);
    await this.#refresh(from);
    await this.#refresh(to);
  }

  #link(file: TAbstractFile): TAbstractFile {
    this.#files.set(file.path, file);
    file.parent = this.getFolderByPath(parentPath(file.path));
    file.parent!.children.push(file);
    return file;
  }

  #unlink(file: TAbstractFile): void {
    this.#files.delete(file.path);
    file.parent?.children.remove(file);
    file.parent = null;
  }
}
