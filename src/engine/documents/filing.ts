import { dirname } from "pathe";
import type { Engine } from "../engine";
import type { DraftDocument } from "../extract/draft";
import type { FileInfo } from "../host/files";
import { withFresh } from "../library/changes";
import type { Entry } from "../library/entry";
import { newSave, type Save } from "../library/libraries";
import type { Library } from "../library/library";
import { type Problem, problemOf, Refusal } from "../problem";
import type { Reference } from "../reference/reference";
import { entryWithDocument, findCopy, forgetMissing, forgetSize } from "./copies";
import { documentContent } from "./document-kind";
import { fullPath, isLinkable, linkValue } from "./file-field";
import { type Linkers, linkersIn } from "./links";
import { moveDocuments, renaming } from "./move";
import { extensionOf, FreeNames, isNamedAs, wantedPath } from "./names";
import type { Move } from "./relink";

/** A document that is in place, for an entry that is about to be written. */
export interface Placed {
  /** What the entry must link. */
  path: string;
  /** Where the document is once {@link Filing.finish} has run. */
  finalPath: string;
  /** Whether another entry links it too. */
  shared?: boolean;
}

/** A file that was there before, and that goes once its entry links the copy. */
interface Original extends Move {
  info: FileInfo;
}

/** Another process may take a free name before this one does. */
const NAMING_ATTEMPTS = 20;

/** Whether the settings and the document's path let it be linked where it is. */
function staysInPlace(engine: Engine, libraryPath: string, path: string): boolean {
  return engine.settings.documentFiling === "link" && canLink(engine, libraryPath, path);
}

function canLink({ host }: Engine, libraryPath: string, path: string): boolean {
  return isLinkable(linkValue(host.files, libraryPath, path));
}

/** The link that saving will give a document, unless its name turns out to be taken or the file to be stored already. */
export function likelyLink(engine: Engine, libraryPath: string, document: DraftDocument, reference: Reference): string {
  const extension = extensionOf(document.name, "content" in document ? document.content : undefined);
  const stays = "path" in document && staysInPlace(engine, libraryPath, document.path);
  const path = stays ? document.path : wantedPath(engine.settings, libraryPath, reference, extension);
  return linkValue(engine.host.files, libraryPath, path);
}

/** Removes those of the copies that no entry links. It holds the library meanwhile, so that none comes to. */
async function removeUnlinked(engine: Engine, libraryPath: string, copies: readonly string[]): Promise<void> {
  if (copies.length === 0) return;
  await engine.libraries.edit(libraryPath, newSave(""), async (library) => {
    const linkers = await linkersIn(engine, withFresh(engine.libraries.all, library));
    const { files } = engine.host;
    for (const copy of copies) if (!linkers.has(fullPath(files, copy))) await files.remove(copy);
    return [];
  });
}

/** A function of its own, so that a save which can be undone holds on to no document's content. */
function undoStep(engine: Engine, libraryPath: string, copies: string[], removed: Move[]): () => Promise<void> {
  return async () => {
    const { files } = engine.host;
    for (const { from, to } of removed) await files.create(from, await documentContent(files, { name: to, path: to }));
    await removeUnlinked(engine, libraryPath, copies);
  };
}

/**
 * Files the documents of one edit of a library. They are put in place while the library is held, before the entries are
 * written, and originals go only afterwards. So whenever it is interrupted, every entry has its document.
 */
export class Filing {
  private linkers: Linkers = new Map();
  private owner?: Entry;
  private names!: FreeNames;
  private copies: string[] = [];
  private originals: Original[] = [];
  private renames: Move[] = [];
  private placed = new Map<string, Placed>();

  constructor(
    private readonly engine: Engine,
    private readonly libraryPath: string,
  ) {}

  /**
   * Call it at the start of the edit, with the entry that gets the document unless that is new. If the edit is being run
   * again, what the earlier run put in place is taken away.
   */
  async begin(library: Library, owner?: Entry): Promise<void> {
    const { host, libraries } = this.engine;
    this.linkers = await linkersIn(this.engine, withFresh(libraries.all, library));
    for (const copy of this.copies) if (!this.linkers.has(this.full(copy))) await host.files.remove(copy);
    [this.copies, this.originals, this.renames] = [[], [], []];
    this.placed.clear();
    this.owner = owner;
    this.names = new FreeNames(host.files);
    // A link whose file is missing must not come to mean another entry's document.
    for (const [path, entries] of this.linkers) if (entries.some((entry) => entry !== owner)) this.names.reserve(path);
  }

  /** The entry that has this document already. */
  ownerOf(content: Uint8Array): Promise<Entry | undefined> {
    return entryWithDocument(this.engine, content, this.linkers);
  }

  async place(document: DraftDocument, content: Uint8Array, reference: Reference): Promise<Placed> {
    const { settings } = this.engine;
    const wanted = wantedPath(settings, this.libraryPath, reference, extensionOf(document.name, content));
    const source = "path" in document ? document.path : undefined;
    const placed =
      (source !== undefined && (await this.withoutCopying(source, content, wanted))) ||
      (await this.store(content, wanted, source));
    const others = this.linkers.get(this.full(placed.path))?.filter((entry) => entry !== this.owner) ?? [];
    placed.shared = others.length > 0 || this.placed.has(this.full(placed.path));
    this.placed.set(this.full(placed.path), placed);
    return placed;
  }

  /** Call it once the entries are written. */
  async finish(save: Save): Promise<Problem[]> {
    const { files } = this.engine.host;
    const problems: Problem[] = [];
    const removed: Move[] = [];
    for (const { from, to, info } of this.originals) {
      try {
        const now = await files.info(from);
        if (!now) continue;
        if (now.size !== info.size || now.modified !== info.modified) throw new Refusal("it changed meanwhile");
        await files.remove(from);
        removed.push({ from, to });
      } catch (error) {
        problems.push({ file: from, message: `filed, but not removed from here: ${problemOf(error).message}` });
      }
    }
    if (this.copies.length + removed.length > 0)
      save.alsoUndo.push(undoStep(this.engine, this.libraryPath, this.copies, removed));
    problems.push(...(await moveDocuments(this.engine, this.renames, save)));
    for (const placed of this.placed.values())
      if (!(await files.info(placed.finalPath))) placed.finalPath = placed.path;
    return problems;
  }

  /** Call it if the entries could not be written. A copy that cannot be removed is used by the next attempt. */
  abandon(): Promise<void> {
    return removeUnlinked(this.engine, this.libraryPath, this.copies).catch(() => undefined);
  }

  private full(path: string): string {
    return fullPath(this.engine.host.files, path);
  }

  private isLinked(path: string): boolean {
    return this.linkers.has(this.full(path)) || this.placed.has(this.full(path));
  }

  private mayMove(path: string): boolean {
    const { settings, host } = this.engine;
    return settings.documentFiling === "move" && host.files.mayWrite(path) && !this.isLinked(path);
  }

  /** A file is linked where it is if it is to stay there, or if it will be renamed once its entry is written. */
  private async withoutCopying(path: string, content: Uint8Array, wanted: string): Promise<Placed | undefined> {
    const { engine, libraryPath } = this;
    if (!canLink(engine, libraryPath, path)) return undefined;
    if (staysInPlace(engine, libraryPath, path) || this.isLinked(path) || isNamedAs(engine.host.files, path, wanted))
      return this.placed.get(this.full(path)) ?? { path, finalPath: path };
    if (!renaming(engine).record || !this.mayMove(path) || (await this.copyOf(content, wanted, path))) return undefined;
    const to = await this.names.take(wanted);
    this.renames.push({ from: path, to });
    return { path, finalPath: to };
  }

  /** The same document among those that entries link, or in the folder where it would go. */
  private async copyOf(content: Uint8Array, wanted: string, except?: string): Promise<string | undefined> {
    const { files } = this.engine.host;
    const folder = dirname(wanted);
    const neighbours = (await files.info(folder))?.kind === "folder" ? (await files.list(folder)).files : [];
    const visible = neighbours.filter((path) => !/(^|\/)\.[^/]*$/.test(path)).map((path) => this.full(path));
    const paths = new Set([...this.placed.keys(), ...this.linkers.keys(), ...visible]);
    if (except !== undefined) paths.delete(this.full(except));
    forgetMissing(this.engine, visible);
    return findCopy(this.engine, content, [...paths], (path) => files.mayWrite(path) && isLinkable(path));
  }

  private async store(content: Uint8Array, wanted: string, source?: string): Promise<Placed> {
    const { files } = this.engine.host;
    const from = source !== undefined && this.mayMove(source) ? source : undefined;
    const info = from === undefined ? undefined : await files.info(from);
    const copy = await this.copyOf(content, wanted, from);
    const path = copy ?? (await this.create(content, wanted));
    // Through a symbolic link the copy may be the original itself, and notes may link an original.
    const mustStay = copy && (renaming(this.engine).record ?? (await files.info(copy))?.modified === info?.modified);
    if (from !== undefined && info?.size === content.length && !mustStay) this.originals.push({ from, to: path, info });
    return this.placed.get(this.full(path)) ?? { path, finalPath: path };
  }

  private async create(content: Uint8Array, wanted: string): Promise<string> {
    const { files } = this.engine.host;
    for (let attempt = 1; ; attempt++) {
      const path = await this.names.take(wanted);
      try {
        await files.create(path, content);
      } catch (error) {
        if (attempt < NAMING_ATTEMPTS && (await files.info(path).catch(() => undefined))) continue;
        throw error;
      }
      forgetSize(this.engine, this.full(path));
      this.copies.push(path);
      return path;
    }
  }
}
