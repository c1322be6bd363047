import { Platform } from "obsidian";
import { perEngine } from "../../engine/engine";
import { messageOf } from "../../engine/problem";
import type { DocumentRecord } from "../../engine/search/index/segment";
import { type IndexStatus, indexStatus, pathsToKeep } from "../../engine/search/index-status";
import { indexDocuments, type IndexSink } from "../../engine/search/indexing";
import { type LinkedFiles, stampOf, type Survey, surveyDocuments } from "../../engine/search/survey";
import { Signal } from "../../engine/signal";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { type IndexLink, indexLink } from "./index-link";

const STORE_NAME_KEY = "clipbib-index";
const STORE_EVERY_MS = 5000;
const FILES_AT_ONCE = 100;

/** All vaults share the app's IndexedDB, so each has a name of its own there. */
function storeNameOf({ app }: Clipbib): string {
  const known: unknown = app.loadLocalStorage(STORE_NAME_KEY);
  if (typeof known === "string") return known;
  const name = `${STORE_NAME_KEY}-${Math.random().toString(36).slice(2)}`;
  app.saveLocalStorage(STORE_NAME_KEY, name);
  return name;
}

function linkedFiles({ host }: Clipbib): LinkedFiles {
  const { files } = host;
  const stampAt = async (path: string): Promise<string | undefined> => {
    const stat = files.fileAt(path)?.stat;
    if (stat) return stampOf({ size: stat.size, modified: stat.mtime });
    const info = await files.info(path).catch(() => undefined);
    return info?.kind === "file" ? stampOf(info) : undefined;
  };
  const stamps: LinkedFiles["stamps"] = async (paths) => {
    const all: (string | undefined)[] = [];
    for (let from = 0; from < paths.length; from += FILES_AT_ONCE) {
      if (from > 0) await host.pause();
      all.push(...(await Promise.all(paths.slice(from, from + FILES_AT_ONCE).map(stampAt))));
    }
    return all;
  };
  return { nameOf: (path) => files.vaultPath(path) ?? path, stamps };
}

/** Keeps this device's index of the linked documents up to date, in the background. */
export class Indexer {
  /** Fires when a search may now give another answer. */
  readonly changed = new Signal();
  /** Fires when anything below has changed. */
  readonly progressed = new Signal();
  /** The name of the index for a `BrowserStore`. */
  readonly storeName: string;
  /** Absent until the first {@link update}. */
  status?: IndexStatus;
  /** Present while documents are being read. */
  progress?: { done: number; total: number };
  paused = false;
  /** Why the index could not be read or written. */
  failure?: string;

  private readonly link: IndexLink;
  private readonly runs = new TaskQueue();
  private readonly surveys = new TaskQueue();
  private latest?: Survey;
  private stale = true;
  /** What {@link changed} last stood for. */
  private told?: { survey: Survey; version: string };
  private running?: AbortController;
  private waiting?: Promise<void>;
  private wishes: { read?: boolean; retry?: boolean; rebuild?: boolean } = {};

  constructor(private readonly clipbib: Clipbib) {
    this.storeName = storeNameOf(clipbib);
    this.link = indexLink(clipbib.plugin, this.storeName);
    clipbib.plugin.register(() => this.pause());
  }

  /** What the libraries now link. It is the same object until they, or one of those files, change. */
  survey(): Promise<Survey> {
    return this.surveys.run(async () => {
      const { clipbib, latest } = this;
      await clipbib.ready;
      if (latest?.entries === clipbib.libraries.entries && !this.stale) return latest;
      this.stale = false;
      const next = await surveyDocuments(clipbib, linkedFiles(clipbib));
      const isSame =
        latest?.entries === next.entries &&
        latest.stamps.size === next.stamps.size &&
        [...next.stamps].every(([path, stamp]) => latest.stamps.get(path) === stamp);
      return isSame ? latest : (this.latest = next);
    });
  }

  /** Whether a change to this file matters. */
  links(path: string): boolean {
    return this.latest !== undefined && (this.latest.stamps.has(path) || this.latest.missing.includes(path));
  }

  /**
   * Looks for new and changed files, and reads them if that is automatic here or `read` asks for it. `retry` takes
   * those that gave no text too, and `rebuild` all. It resolves when that is done or paused, and never rejects.
   */
  update(wishes: Indexer["wishes"] = {}): Promise<void> {
    this.stale = true;
    if (wishes.read) this.paused = false;
    if (wishes.rebuild) this.running?.abort();
    this.wishes = { ...this.wishes, ...wishes };
    return (this.waiting ??= this.runs.run(() => this.run()));
  }

  /** Stops reading until an {@link update} asks to `read`. What has been read is kept. */
  pause(): void {
    this.paused = true;
    this.running?.abort();
    this.progressed.emit();
  }

  private async run(): Promise<void> {
    const { clipbib, wishes } = this;
    this.waiting = undefined;
    this.wishes = {};
    const { signal } = (this.running = new AbortController());
    try {
      if (wishes.rebuild) await this.link.call("clear");
      const survey = await this.survey();
      const { pending } = await this.takeStock(survey, wishes.retry);
      const isAutomatic = clipbib.settings.indexAutomatically && !Platform.isMobile;
      if (!this.paused && (wishes.read ?? isAutomatic) && survey.stamps.size > 0) {
        if (pending.length > 0) await this.read(survey, pending, signal);
        await this.link.call("flush", pathsToKeep(clipbib, survey));
      }
      await this.takeStock(survey);
      this.failure = undefined;
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.progress = undefined;
    this.link.stop();
    this.progressed.emit();
  }

  private async takeStock(survey: Survey, retry?: boolean): Promise<IndexStatus> {
    const list: DocumentRecord[] = survey.stamps.size > 0 ? await this.link.call("list") : [];
    const records = new Map(list.map((record) => [record.path, record]));
    const status = (this.status = indexStatus(this.clipbib, survey, (path) => records.get(path), retry));
    const version = `${list.length} ${list.reduce((latest, { readAt }) => Math.max(latest, readAt), 0)}`;
    if (this.told?.survey !== survey || this.told.version !== version) {
      this.told = { survey, version };
      this.changed.emit();
    }
    this.progressed.emit();
    return status;
  }

  private async read(survey: Survey, paths: string[], signal: AbortSignal): Promise<void> {
    const progress = (this.progress = { done: 0, total: paths.length });
    this.progressed.emit();
    const sink: IndexSink = {
      add: (...given) => this.link.call("add", ...given),
      flush: async () => {
        await this.link.call("flush");
        await this.takeStock(survey);
      },
    };
    const onProgress = (done: number): void => {
      progress.done = done;
      this.progressed.emit();
    };
    const files = paths.map((path) => [path, survey.stamps.get(path)!] as const);
    await indexDocuments(this.clipbib, sink, files, { signal, storeEveryMs: STORE_EVERY_MS, onProgress });
  }
}

export const indexerOf = perEngine((clipbib: Clipbib) => new Indexer(clipbib));
