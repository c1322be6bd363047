import { perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import type { DocumentScore, RelatedDocument, Tally } from "../../engine/search/keywords/glossary";
import { LinkedEntries } from "../../engine/search/keywords/linked-entries";
import type { Survey } from "../../engine/search/survey";
import { Signal } from "../../engine/signal";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { WorkerLink } from "../host/worker-link";
import { type Indexer, indexerOf } from "../search/indexer";
import type { KeywordCalls } from "./keyword-calls";

const MOST_RELATED = 200;

/** Answers from a worker, which catches up with the text index before each answer. */
class Keywords {
  /** Fires when an answer, or the reason why it is empty, may have changed. */
  readonly changed = new Signal();
  private readonly queue = new TaskQueue();
  private readonly link: WorkerLink<KeywordCalls>;
  /** What the worker was last brought up to date with. */
  private known?: { survey: Survey; linked: LinkedEntries; life: number };
  private stale = true;

  constructor(
    { plugin }: Clipbib,
    private readonly indexer: Indexer,
  ) {
    this.link = new WorkerLink(plugin, () => import("./keyword-worker?worker"), indexer.storeName);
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
  }

  /** Every keyword, and the number of its documents. */
  all(): Promise<ReturnType<KeywordCalls["all"]>> {
    return this.ask(() => this.link.call("all"));
  }

  of(entry: Entry): Promise<Tally[]> {
    return this.ask((linked) => this.link.call("keywordsOf", linked.pathsOf(entry)));
  }

  entriesWith(keyword: string): Promise<Map<Entry, DocumentScore>> {
    return this.ask(async (linked) => linked.entriesOf(await this.link.call("documentsWith", keyword)));
  }

  relatedTo(entry: Entry, limit = MOST_RELATED): Promise<Map<Entry, RelatedDocument>> {
    return this.ask(async (linked) =>
      linked.entriesOf(await this.link.call("relatedTo", linked.pathsOf(entry), limit)),
    );
  }

  private ask<Result>(question: (linked: LinkedEntries) => Promise<Result>): Promise<Result> {
    return this.queue.run(async () => question(await this.catchUp()));
  }

  private async catchUp(): Promise<LinkedEntries> {
    const { indexer, known } = this;
    const survey = await indexer.survey();
    if (known?.survey === survey && known.life === this.link.life && !this.stale) return known.linked;
    this.stale = false;
    this.known = undefined;
    const { damaged } = await this.link.call("update", survey.stamps);
    if (damaged) void indexer.update();
    return (this.known = { survey, linked: new LinkedEntries(survey), life: this.link.life }).linked;
  }
}

export const keywordsOf = perEngine((clipbib: Clipbib) => new Keywords(clipbib, indexerOf(clipbib)));
