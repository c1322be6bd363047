import { basename, dirname, join, relative } from "pathe";
import { addTo } from "../../engine/collections";
import { fullPath } from "../../engine/documents/file-field";
import type { Engine } from "../../engine/engine";
import { listDeep } from "../../engine/host/files";
import type { Entry } from "../../engine/library/entry";
import { foldName, type NoteFinder, noteFinder } from "../../engine/notes/literature-note";
import { namesForLink } from "../note-files";
import { bibliographyOf } from "../page/bibliography";
import { citedEntries, titleOfNote } from "../page/page";
import type { Surroundings } from "../page/surroundings";
import { type Note, wikiNames } from "../tree";

/** The notes of one export. Their pages name only one another as citing and linking notes, so no other is given away. */
export class Collection implements Surroundings {
  /** Each cited entry, by its key. */
  readonly entries = new Map<string, Entry>();
  private readonly citing = new Map<string, string[]>();
  private readonly linking = new Map<string, string[]>();
  private findNote?: NoteFinder;
  private byName?: Promise<Map<string, string[]>>;

  /** A wiki link may also lead to any file in or below `vault`. A site links to no note outside itself. */
  constructor(
    private readonly engine: Engine,
    readonly notes: ReadonlyMap<string, Note>,
    private readonly options: { vault?: string; isSite?: boolean } = {},
  ) {}

  /** Finds what each note cites and links to. Call it once, before building pages. */
  async connect(): Promise<void> {
    for (const [path, note] of this.notes) {
      for (const entry of citedEntries(note, await bibliographyOf(this.engine, path, note))) {
        if (!this.entries.has(entry.key)) this.entries.set(entry.key, entry);
        addTo(this.citing, entry.key, path);
      }
      const targets = new Set<string | undefined>();
      for (const name of wikiNames(note)) targets.add(await this.resolve(name, path));
      for (const target of targets) if (target !== undefined) addTo(this.linking, target, path);
    }
  }

  /** Beside the note, else the nearest file whose path ends so, whatever its case, as in Obsidian. */
  async resolve(name: string, from: string): Promise<string | undefined> {
    const names = namesForLink(name);
    for (const path of names.map((each) => join(dirname(from), each))) {
      if (this.notes.has(path)) return path;
      if ((await this.engine.host.files.info(path).catch(() => undefined))?.kind === "file") return path;
    }
    const byName = await this.filesByName();
    const distance = (path: string): number => relative(dirname(from), path).split("/").length;
    for (const wanted of names.map((each) => foldName(join("/", each)))) {
      const found = byName.get(basename(wanted))?.filter((path) => foldName(`/${path}`).endsWith(wanted));
      if (found?.length) return found.sort((a, b) => distance(a) - distance(b))[0];
    }
    return undefined;
  }

  notesCiting({ key }: Entry): readonly string[] {
    return this.citing.get(key) ?? [];
  }

  notesLinkingTo(path: string): readonly string[] {
    return this.linking.get(path) ?? [];
  }

  async literatureNote(entry: Entry): Promise<string | undefined> {
    const path = await (this.findNote ??= noteFinder(this.engine))(entry);
    if (path === undefined) return undefined;
    const { files } = this.engine.host;
    const namesakes = (await this.filesByName()).get(foldName(basename(path))) ?? [];
    const exported = namesakes.find((note) => this.notes.has(note) && fullPath(files, note) === fullPath(files, path));
    return exported ?? (this.options.isSite ? undefined : path);
  }

  titleOf(path: string): string {
    return titleOfNote(this.notes.get(path)!, path);
  }

  private filesByName(): Promise<Map<string, string[]>> {
    return (this.byName ??= this.listFiles());
  }

  private async listFiles(): Promise<Map<string, string[]>> {
    const { vault } = this.options;
    const others = vault === undefined ? [] : await listDeep(this.engine.host.files, vault).catch(() => []);
    const byName = new Map<string, string[]>();
    for (const path of new Set([...this.notes.keys(), ...others])) addTo(byName, foldName(basename(path)), path);
    return byName;
  }
}
