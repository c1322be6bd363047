import { normalize } from "pathe";
import { sameBytes } from "../collections";
import type { Files } from "../host/files";
import { LIMITS, refuseOversize } from "../limits";
import { type Problem, problemOf, Refusal } from "../problem";
import type { Settings } from "../settings/settings";
import { Signal } from "../signal";
import type { TextEdit } from "../text/edit";
import { editBytes, readTextBytes } from "../text/text-file";
import { type Pause, TaskQueue } from "../work";
import type { Entry } from "./entry";
import { findInAny, type Library } from "./library";
import { readLibrary } from "./read-library";
import { type SavedFile, withoutSave } from "./undo";

export type LibraryChoice = Pick<Settings, "targetLibrary" | "libraries" | "readOnlyLibraries">;

/** Gives the edits for a library as it now stands on disk. It may be asked again, so it must not act on anything. */
export type LibraryEdit = (library: Library) => TextEdit[] | Promise<TextEdit[]>;

/** A change that can be undone as one. */
export interface Save {
  /** Completes "Undo …", as in "adding kohn1996density". */
  readonly label: string;
  readonly files: SavedFile[];
  /** Steps that take back what went with it outside the libraries, such as a filed document. The last runs first. */
  readonly alsoUndo: (() => Promise<void>)[];
}

export function newSave(label: string): Save {
  return { label, files: [], alsoUndo: [] };
}

/** Whether `next` may be a file that another program has only begun to write again. */
function looksHalfWritten(previous: Library, next: Library): boolean {
  if (next.entries.length >= previous.entries.length) return false;
  const last = next.entries[next.entries.length - 1];
  return !last || last.raw?.closed === false || previous.text.startsWith(next.text);
}

/** The open libraries, and the only way in which they are written. */
export class Libraries {
  /** Fires when any library, or the set of them, has changed. */
  readonly changed = new Signal();
  /** The path that new entries go to. The file need not exist. */
  targetPath = "";
  lastSave?: Save;
  private loaded = new Map<string, Library | undefined>();
  private readOnly = new Set<string>();
  private readonly failures = new Map<string, Problem>();
  private readonly queue = new TaskQueue();
  private allEntries?: Entry[];

  constructor(
    private readonly files: Files,
    private readonly pause?: Pause,
  ) {}

  /** The paths of all chosen libraries, the target first, whether or not they could be read. */
  get paths(): string[] {
    return [...this.loaded.keys()];
  }

  get all(): Library[] {
    return [...this.loaded.values()].filter((library) => library !== undefined);
  }

  /** The entries of all libraries. It is the same array until one changes, so it can key a cache. */
  get entries(): readonly Entry[] {
    return (this.allEntries ??= this.all.flatMap((library) => library.entries));
  }

  /** Why libraries could not be read. A target that does not exist yet is not among them. */
  get unreadable(): Problem[] {
    return [...this.failures.values()];
  }

  at(path: string): Library | undefined {
    return this.loaded.get(path);
  }

  find(key: string): Entry | undefined {
    return findInAny(this.all, key);
  }

  /** Why a library cannot be written, if it cannot. */
  whyReadOnly(path: string, library = this.at(path)): string | undefined {
    if (this.readOnly.has(path)) return "it is marked read-only";
    if (!this.files.mayWrite(path)) return "it is outside the vault, so it opens read-only";
    return (library && !library.bib) || /\.json$/i.test(path) ? "CSL-JSON opens read-only" : undefined;
  }

  /** Resolves once all that was asked before is done. */
  settled(): Promise<void> {
    return this.queue.run(() => Promise.resolve());
  }

  /** Makes these the open libraries. A folder stands for its .bib files. */
  open(choice: LibraryChoice): Promise<void> {
    return this.queue.run(async () => {
      const readOnly = await this.expand(choice.readOnlyLibraries);
      this.targetPath = normalize(choice.targetLibrary || "references.bib");
      this.readOnly = new Set(readOnly);
      const paths = [this.targetPath, ...(await this.expand(choice.libraries)), ...readOnly];
      this.loaded = new Map(paths.map((path) => [path, this.at(path)]));
      this.failures.clear();
      for (const path of this.loaded.keys()) await this.read(path, true);
      this.announce();
    });
  }

  /**
   * Reads a library again. If it looks half-written, the last good reading stays and the result is false; ask again
   * later with `trust` to take the file as it is.
   */
  reload(path: string, trust = false): Promise<boolean> {
    return this.queue.run(async () => {
      if (!this.loaded.has(path)) return true;
      const [library, failure] = [this.at(path), this.failures.get(path)];
      const accepted = await this.read(path, trust);
      if (library !== this.at(path) || failure?.message !== this.failures.get(path)?.message) this.announce();
      return accepted;
    });
  }

  /**
   * Changes a .bib atomically, from a fresh read, and creates it if need be. Give the same `save` to several calls
   * to make them one step for {@link undo}. Resolves to whether anything changed.
   */
  edit(path: string, save: Save, edit: LibraryEdit): Promise<boolean> {
    return this.queue.run(async () => {
      const saved = await this.write(path, async (library) => {
        const edits = await edit(library);
        return edits.length > 0 ? editBytes(library.file, edits) : undefined;
      });
      if (!saved) return false;
      save.files.push(saved);
      this.lastSave = save;
      await this.adopt(saved);
      return true;
    });
  }

  /** Takes back the last save, and returns it. */
  async undo(): Promise<Save> {
    const save = await this.queue.run(async () => {
      const last = this.lastSave;
      if (!last) throw new Refusal("There is no save to undo.");
      for (const saved of [...last.files].reverse()) {
        const undone = await this.write(saved.path, (library) =>
          Promise.resolve(withoutSave(saved, library.file.bytes)),
        );
        last.files.pop();
        if (undone) await this.adopt(undone);
      }
      this.lastSave = undefined;
      return last;
    });
    for (const step of [...save.alsoUndo].reverse()) await step();
    return save;
  }

  private async write(
    path: string,
    change: (library: Library) => Promise<Uint8Array | undefined>,
  ): Promise<SavedFile | undefined> {
    const refuseReadOnly = (library?: Library): void => {
      const reason = this.whyReadOnly(path, library);
      if (reason) throw new Refusal(`cannot be changed: ${reason}`, { file: path });
    };
    let saved: SavedFile | undefined;
    try {
      refuseReadOnly();
      refuseOversize(path, (await this.files.info(path))?.size ?? 0, LIMITS.textBytes, "a library");
      await this.files.update(path, async (before = new Uint8Array()) => {
        const library = await this.parse(path, before);
        refuseReadOnly(library);
        const after = await change(library);
        saved = after && !sameBytes(before, after) ? { path, before, after } : undefined;
        return saved?.after;
      });
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal(error.problem.message, { ...error.problem, file: error.problem.file ?? path })
        : error;
    }
    return saved;
  }

  private async adopt({ path, after }: SavedFile): Promise<void> {
    if (!this.loaded.has(path)) return;
    this.loaded.set(path, await this.parse(path, after));
    this.failures.delete(path);
    this.announce();
  }

  private async parse(path: string, bytes: Uint8Array): Promise<Library> {
    const known = this.at(path);
    return known && sameBytes(known.file.bytes, bytes) ? known : readLibrary(path, bytes, this.pause);
  }

  private async read(path: string, trust: boolean): Promise<boolean> {
    const previous = this.at(path);
    try {
      const bytes = await readTextBytes(this.files, path);
      const next = bytes && (await this.parse(path, bytes));
      if (!trust && previous && (!next || looksHalfWritten(previous, next))) return false;
      this.loaded.set(path, next);
      if (next || path === this.targetPath) this.failures.delete(path);
      else this.failures.set(path, { file: path, message: "there is no such file" });
    } catch (error) {
      if (!trust && previous) return false;
      this.failures.set(path, problemOf(error, path));
    }
    return true;
  }

  private async expand(paths: readonly string[]): Promise<string[]> {
    const expanded: string[] = [];
    for (const path of paths.filter(Boolean).map(normalize)) {
      const isFolder = (await this.files.info(path).catch(() => undefined))?.kind === "folder";
      expanded.push(
        ...(isFolder ? (await this.files.list(path)).files.filter((file) => /\.bib$/i.test(file)) : [path]),
      );
    }
    return expanded;
  }

  private announce(): void {
    this.allEntries = undefined;
    this.changed.emit();
  }
}
