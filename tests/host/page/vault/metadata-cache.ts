import type * as api from "obsidian";
import { join } from "pathe";
import { Events } from "../component";
import { debounce, getLinkpath } from "../utilities";
import { parentPath, type TAbstractFile, TFile } from "./files";
import { readMetadata } from "./note-metadata";
import type { Vault } from "./vault";

type LinkCounts = Record<string, Record<string, number>>;

/** As in the app, it learns of a change a little after the vault does. */
export class MetadataCache extends Events {
  resolvedLinks: LinkCounts = {};
  unresolvedLinks: LinkCounts = {};
  readonly #caches = new Map<TFile, api.CachedMetadata>();
  readonly #reading = new Set<Promise<void>>();
  readonly #resolveSoon = debounce(() => this.#resolve(), 10, true);
  #byName?: Map<string, TFile[]>;

  constructor(private readonly vault: Vault) {
    super();
    for (const event of ["create", "delete", "rename"]) {
      vault.on(event, () => {
        this.#byName = undefined;
        this.#resolveSoon();
      });
    }
    for (const event of ["create", "modify"]) vault.on(event, (file: TAbstractFile) => this.#index(file));
    vault.on("delete", (file: TFile) => {
      const previous = this.#caches.get(file);
      if (this.#caches.delete(file)) this.trigger("deleted", file, previous);
    });
  }

  getFileCache(file: TFile) {
    return this.#caches.get(file) ?? null;
  }
  getCache(path: string) {
    return this.getFileCache(this.vault.getFileByPath(path)!);
  }

  getFirstLinkpathDest(linkpath: string, sourcePath: string): TFile | null {
    if (linkpath === "") return this.vault.getFileByPath(sourcePath);
    for (const wanted of [linkpath.toLowerCase(), `${linkpath.toLowerCase()}.md`]) {
      const files = this.#named(wanted.split("/").at(-1)!);
      const at = (path: string) => files.find((file) => join("/", file.path.toLowerCase()) === join("/", path));
      const found =
        (wanted.startsWith(".") ? undefined : at(wanted)) ??
        at(join(parentPath(sourcePath).toLowerCase(), wanted)) ??
        files.find((file) => file.path.toLowerCase().endsWith(`/${wanted}`));
      if (found) return found;
    }
    return null;
  }

  fileToLinktext(file: TFile, _sourcePath: string, omitMdExtension = true): string {
    const text = this.#named(file.name.toLowerCase()).length > 1 ? file.path : file.name;
    return omitMdExtension ? text.replace(/\.md$/, "") : text;
  }

  /** Not in the app's API: resolves once every change so far has been read. */
  async settled(): Promise<void> {
    await Promise.all(this.#reading);
    this.#resolveSoon.run();
  }

  #named(name: string): TFile[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const file of this.vault.getFiles()) {
        const key = file.name.toLowerCase();
        this.#byName.set(key, [...(this.#byName.get(key) ?? []), file]);
      }
    }
    return this.#byName.get(name) ?? [];
  }

  #index(file: TAbstractFile): void {
    if (!(file instanceof TFile) || file.extension !== "md") return;
    const store = (text: string) => {
      if (!file.parent) return;
      this.#caches.set(file, readMetadata(text));
      this.trigger("changed", file, text, this.#caches.get(file));
      this.#resolveSoon();
    };
    const reading = this.vault
      .read(file)
      .then(store, () => undefined)
      .finally(() => this.#reading.delete(reading));
    this.#reading.add(reading);
  }

  #resolve(): void {
    this.resolvedLinks = {};
    this.unresolvedLinks = {};
    for (const [file, { links = [], embeds = [] }] of this.#caches) {
      const resolved = (this.resolvedLinks[file.path] = {});
      const unresolved = (this.unresolvedLinks[file.path] = {});
      for (const { link } of [...links, ...embeds]) {
        const target = this.getFirstLinkpathDest(getLinkpath(link), file.path);
        const counts: Record<string, number> = target ? resolved : unresolved;
        const key = target?.path ?? getLinkpath(link);
        counts[key] = (counts[key] ?? 0) + 1;
      }
      this.trigger("resolve", file);
    }
    this.trigger("resolved");
  }
}
