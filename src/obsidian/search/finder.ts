import { perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import type { Query } from "../../engine/search/query";
import type { SearchRecord } from "../../engine/search/search-record";
import type { SearchResult } from "../../engine/search/searcher";
import type { Survey } from "../../engine/search/survey";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { indexerOf } from "./indexer";
import { type IndexLink, indexLink } from "./index-link";

/** Records go to the worker this many at a time, so that the interface is never held up. */
const BATCH = 300;
/** A cancelled search gets this long to end by itself, since a new worker has to be told everything again. */
const GRACE_MS = 300;

export interface FindOptions {
  /** How many of the best entries get hits. */
  limit: number;
  /** How many hits each shows. */
  hits: number;
  matchCase?: boolean;
  simplify?: boolean;
  /** Only the library at this path. */
  library?: string;
  /** Only these entries. */
  among?: readonly Entry[];
  signal?: AbortSignal;
}

export interface Found extends Omit<SearchResult, "record"> {
  entry: Entry;
}

export interface Findings {
  /** Every entry that matches, best first. */
  entries: Entry[];
  results: Found[];
}

function plainRecord({ key, type, library, fields, links, documents }: SearchRecord): SearchRecord {
  return { key, type, library, fields, links, documents };
}

/** Runs searches in a worker. */
class Finder {
  private readonly link: IndexLink;
  private readonly queue = new TaskQueue();
  private sent?: { survey: Survey; life: number };

  constructor(private readonly clipbib: Clipbib) {
    this.link = indexLink(clipbib.plugin, indexerOf(clipbib).storeName);
  }

  find(query: Query, options: FindOptions): Promise<Findings> {
    return this.queue.run(async () => {
      const { limit, hits, library, signal, matchCase = false, simplify = false } = options;
      const indexer = indexerOf(this.clipbib);
      const survey = await indexer.survey();
      await this.send(survey);
      if (signal?.aborted) throw new Refusal("the search was cancelled");

      const { entries } = survey;
      const wanted = options.among && new Set(options.among);
      const among = wanted && entries.flatMap((entry, record) => (wanted.has(entry) ? [record] : []));
      const matching = { matchCase, simplify, contextWindow: this.clipbib.settings.contextWindow };
      let timer: number | undefined;
      const cancel = (): unknown => (timer = window.setTimeout(() => this.link.stop(), GRACE_MS));
      signal?.addEventListener("abort", cancel);
      try {
        const request = { query, options: matching, library, among, limit, hits, count: true };
        const { records, results, damaged } = await this.link.call("search", request);
        if (damaged) void indexer.update();
        return {
          entries: records.map((record) => entries[record]!),
          results: results.map(({ record, ...result }) => ({ ...result, entry: entries[record]! })),
        };
      } finally {
        window.clearTimeout(timer);
        signal?.removeEventListener("abort", cancel);
      }
    });
  }

  private async send(survey: Survey): Promise<void> {
    const { life } = this.link;
    if (this.sent?.survey === survey && this.sent.life === life) return;
    for (let from = 0; from === 0 || from < survey.records.length; from += BATCH) {
      await this.link.call("setRecords", from, survey.records.slice(from, from + BATCH).map(plainRecord));
    }
    this.sent = { survey, life };
  }
}

const finderOf = perEngine((clipbib: Clipbib) => new Finder(clipbib));

/** Searches the libraries, and as much of their documents as is indexed. A bad or runaway pattern is a `Refusal`. */
export function findEntries(clipbib: Clipbib, query: Query, options: FindOptions): Promise<Findings> {
  return finderOf(clipbib).find(query, options);
}
