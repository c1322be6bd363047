import type { TFile } from "obsidian";
import { parseAnnote } from "../../annote/markup/parse";
import { isAnnotePath, namesForLink, noteName } from "../../annote/note-files";
import type { Surroundings } from "../../annote/page/surroundings";
import { wikiNames } from "../../annote/tree";
import type { CitationIndex } from "../../engine/cite/citation-index";
import { perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { type NoteFinder, noteFinder } from "../../engine/notes/literature-note";
import { readText } from "../../engine/text/text-file";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";

/** The vault as it surrounds a page. */
class VaultNotes implements Surroundings {
  /** Obsidian indexes only the links in Markdown, so those in Annote notes are kept here. */
  private readonly annoteLinks = new WeakMap<TFile, { stamp: string; names: string[] }>();
  private annoteFiles: TFile[] = [];
  private findNote?: NoteFinder;
  private citations?: CitationIndex;

  constructor(private readonly clipbib: Clipbib) {}

  /** False until the first {@link update}, which reads every note, is done. */
  get isRead(): boolean {
    return this.citations !== undefined;
  }

  /** Reads the notes that have changed. */
  async update(): Promise<void> {
    const { app, host } = this.clipbib;
    this.findNote = undefined;
    this.annoteFiles = app.vault.getFiles().filter(({ path }) => isAnnotePath(path));
    for (const file of this.annoteFiles) {
      const stamp = `${file.stat.size} ${file.stat.mtime}`;
      if (this.annoteLinks.get(file)?.stamp === stamp) continue;
      const text = await readText(host.files, file.path).catch(() => "");
      this.annoteLinks.set(file, { stamp, names: text.includes("[[") ? wikiNames(parseAnnote(text)) : [] });
    }
    this.citations = await vaultCitations(this.clipbib).current();
  }

  resolve(name: string, from: string): Promise<string | undefined> {
    return Promise.resolve(this.destination(name, from));
  }

  notesCiting({ key }: Entry): readonly string[] {
    return [...new Set(this.citations?.usesOf(key).map(({ file }) => file))];
  }

  notesLinkingTo(path: string): readonly string[] {
    const { resolvedLinks } = this.clipbib.app.metadataCache;
    const markdown = Object.keys(resolvedLinks).filter((from) => resolvedLinks[from]![path]);
    const annote = this.annoteFiles.filter((file) =>
      this.annoteLinks.get(file)?.names.some((name) => this.destination(name, file.path) === path),
    );
    return [...markdown, ...annote.map((file) => file.path)].sort();
  }

  literatureNote(entry: Entry): Promise<string | undefined> {
    return (this.findNote ??= noteFinder(this.clipbib))(entry);
  }

  titleOf(path: string): string {
    return noteName(path);
  }

  private destination(name: string, from: string): string | undefined {
    const { metadataCache } = this.clipbib.app;
    for (const candidate of namesForLink(name)) {
      const file = metadataCache.getFirstLinkpathDest(candidate, from);
      if (file) return file.path;
    }
    return undefined;
  }
}

export const vaultNotes = perEngine((clipbib: Clipbib) => new VaultNotes(clipbib));
