import type { Watch } from "../../engine/search/watch";
import type { DocumentRecord } from "../../engine/search/index/segment";
import type { IndexStore } from "../../engine/search/index/store";
import { TextIndex } from "../../engine/search/index/text-index";
import { IndexWriter } from "../../engine/search/index/writer";
import type { SearchRecord } from "../../engine/search/search-record";
import { type SearchAnswer, Searcher, type SearchRequest } from "../../engine/search/searcher";

/** What the plugin asks of a worker. One worker writes and another searches, so neither waits for the other. */
export class IndexCalls {
  private readonly index: TextIndex;
  private readonly writer: IndexWriter;
  private records: SearchRecord[] = [];
  private searcher?: Searcher;

  constructor(
    store: IndexStore,
    private readonly watch: Watch,
  ) {
    this.index = new TextIndex(store);
    this.writer = new IndexWriter(this.index);
  }

  async list(): Promise<DocumentRecord[]> {
    await this.index.refresh();
    return [...this.index.documents.values()].map(({ record }) => record);
  }

  add(...given: Parameters<IndexWriter["add"]>): Promise<void> {
    return this.writer.add(...given);
  }

  /** Stores what has been added, and tidies. */
  async flush(keep?: ReadonlySet<string>): Promise<void> {
    await this.writer.flush();
    await this.writer.tidy(keep);
  }

  async clear(): Promise<void> {
    await this.index.remove(await this.index.store.list());
  }

  /** Replaces the records from place `from` on. */
  setRecords(from: number, records: SearchRecord[]): void {
    this.records = this.records.slice(0, from).concat(records);
    this.searcher = undefined;
  }

  /** With `damaged`, a part of the index had to be removed, and the answer lacks its documents. */
  async search(request: SearchRequest): Promise<SearchAnswer & { damaged: boolean }> {
    const { index } = this;
    const searcher = (this.searcher ??= new Searcher(index, this.records, this.watch));
    const before = index.damaged;
    await index.refresh();
    for (;;) {
      const answer = await index.unlessDamaged(() => searcher.search(request));
      if (answer) return { ...answer, damaged: index.damaged > before };
    }
  }
}
