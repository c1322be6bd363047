import { type TAbstractFile, TFile } from "obsidian";
import { noteSyntaxOf } from "../../engine/cite/citation";
import { CitationIndex } from "../../engine/cite/citation-index";
import { perEngine } from "../../engine/engine";
import type { NoteScope } from "../../engine/notes/follow-key";
import type { Problem } from "../../engine/problem";
import { Signal } from "../../engine/signal";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";

/** Which of the vault's notes cite which keys. Nothing is read until someone asks, and then only what has changed. */
class VaultCitations {
  /** Fires when a note has changed since {@link current} was last called. */
  readonly changed = new Signal();
  /** The notes that could not be read. */
  readonly unreadable = new Map<string, Problem>();
  private readonly index = new CitationIndex();
  private readonly stale = new Set<string>();
  private readonly queue = new TaskQueue();
  private watching = false;

  constructor(private readonly clipbib: Clipbib) {}

  /** The index, brought up to date with the notes as they are saved. */
  current(): Promise<CitationIndex> {
    return this.queue.run(async () => {
      const { app, host, ready } = this.clipbib;
      await ready;
      if (!this.watching) this.watch();
      for (const path of this.stale) {
        this.stale.delete(path);
        this.unreadable.delete(path);
        if (!app.vault.getFileByPath(path)) this.index.delete(path);
        else for (const problem of await this.index.read(host.files, [path])) this.unreadable.set(path, problem);
      }
      return this.index;
    });
  }

  /** All notes, with {@link current}. */
  async scope(): Promise<NoteScope> {
    const citations = await this.current();
    return { citations, notes: this.notes };
  }

  private get notes(): string[] {
    return this.clipbib.app.vault
      .getFiles()
      .map(({ path }) => path)
      .filter(noteSyntaxOf);
  }

  private watch(): void {
    this.watching = true;
    const { app, plugin } = this.clipbib;
    const touch = (file: TAbstractFile, oldPath?: string): void => {
      const notes = file instanceof TFile ? [file.path, oldPath ?? ""].filter(noteSyntaxOf) : [];
      for (const note of notes) this.stale.add(note);
      if (notes.length > 0) this.changed.emit();
    };
    for (const note of this.notes) this.stale.add(note);
    plugin.registerEvent(app.vault.on("create", (file) => touch(file)));
    plugin.registerEvent(app.vault.on("modify", (file) => touch(file)));
    plugin.registerEvent(app.vault.on("delete", (file) => touch(file)));
    plugin.registerEvent(app.vault.on("rename", touch));
  }
}

export const vaultCitations = perEngine((clipbib: Clipbib) => new VaultCitations(clipbib));
