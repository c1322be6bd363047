import { perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import type { DocumentScore, RelatedDocument, Tally } from "../../engine/search/keywords/glossary";
import { LinkedEntries } from "../../engine/search/keywords/linked-entries";
import type { Survey } from "../../engine/search/survey";
import { Signal } from "../../engine/signal";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { startWorker } from "../host/worker";
import { type Indexer, indexerOf } from "../search/indexer";
import type { KeywordCalls, KeywordMessage, KeywordReply } from "./keyword-calls";
import workerCode from "./keyword-worker?worker";

type ResultOf<Method extends keyof KeywordCalls> = Awaited<ReturnType<KeywordCalls[Method]>>;

const MOST_RELATED = 200;

/** Answers from a worker, which catches up with the text index before each answer. */
class Keywords {
  /** Fires when an answer, or the reason why it is empty, may have changed. */
  readonly changed = new Signal();
  private readonly queue = new TaskQueue();
  private worker?: Worker;
  private closed = false;
  /** What the worker was last brought up to date with. */
  private known?: { survey: Survey; linked: LinkedEntries };
  private stale = true;

  constructor(
    { plugin }: Clipbib,
    private readonly indexer: Indexer,
  ) {
    plugin.register(
      indexer.changed.on(() => {
        this.stale = true;
        this.changed.emit();
      }),
    );
    let wasReading = indexer.progress !== undefined;
    plugin.register(
      indexer.progressed.on(() => {
        if (wasReading === (indexer.progress !== undefined)) return;
        wasReading = !wasReading;
        this.changed.emit();
      }),
    );
    if (!indexer.status) void indexer.update();
    plugin.register(() => {
      this.closed = true;
      this.worker?.terminate();
    });
  }

  /** Every keyword, and the number of its documents. */
  all(): Promise<ResultOf<"all">> {
    return this.ask(() => this.call("all"));
  }

  of(entry: Entry): Promise<Tally[]> {
    return this.ask((linked) => this.call("keywordsOf", linked.pathsOf(entry)));
  }

  entriesWith(keyword: string): Promise<Map<Entry, DocumentScore>> {
    return this.ask(async (linked) => linked.entriesOf(await this.call("documentsWith", keyword)));
  }

  relatedTo(entry: Entry, limit = MOST_RELATED): Promise<Map<Entry, RelatedDocument>> {
    return this.ask(async (linked) => linked.entriesOf(await this.call("relatedTo", linked.pathsOf(entry), limit)));
  }

  private ask<Result>(question: (linked: LinkedEntries) => Promise<Result>): Promise<Result> {
    return this.queue.run(async () => question(await this.catchUp()));
  }

  private async catchUp(): Promise<LinkedEntries> {
    const { indexer, known } = this;
    const survey = await indexer.survey();
    if (known?.survey === survey && !this.stale) return known.linked;
    this.stale = false;
    this.known = undefined;
    const { damaged } = await this.call("update", survey.stamps);
    if (damaged) void indexer.update();
    return (this.known = { survey, linked: new LinkedEntries(survey) }).linked;
  }

  private call<Method extends keyof KeywordCalls>(
    method: Method,
    ...args: Parameters<KeywordCalls[Method]>
  ): Promise<ResultOf<Method>> {
    return new Promise((resolve, reject) => {
      // Once the plugin is off, nothing is left that could show an answer.
      if (this.closed) return;
      const worker = (this.worker ??= startWorker(workerCode));
      worker.onerror = ({ message }) => {
        worker.terminate();
        this.worker = this.known = undefined;
        reject(new Error(message));
      };
      worker.onmessage = ({ data }: MessageEvent<KeywordReply>) => {
        if ("result" in data) resolve(data.result as ResultOf<Method>);
        else reject(new Refusal(data.error));
      };
      worker.postMessage({ storeName: this.indexer.storeName, method, args } satisfies KeywordMessage);
    });
  }
}

export const keywordsOf = perEngine((clipbib: Clipbib) => new Keywords(clipbib, indexerOf(clipbib)));
