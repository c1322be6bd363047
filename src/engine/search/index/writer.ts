import { cleanPages } from "../text/clean";
import type { DocumentRecord, IndexedDocument, Segment } from "./segment";
import { SegmentBuilder } from "./segment-builder";
import type { TextIndex } from "./text-index";

/** The characters at which a segment is written out. This bounds the memory that building takes. */
const FULL_SEGMENT = 12_000_000;
/** A segment is written again once less than this share of it still counts. */
const LIVE_SHARE = 0.75;

/** What a document weighs: its text, and something for its record. */
const weightOf = (documents: readonly IndexedDocument[]): number =>
  documents.reduce((sum, { from, to }) => sum + to - from + 100, 0);

/** Adds to an index. Calls must not overlap. */
export class IndexWriter {
  private builder = new SegmentBuilder();

  constructor(
    private readonly index: TextIndex,
    private readonly fullSegment = FULL_SEGMENT,
  ) {}

  /** Takes a document's pages as they were read. It is stored by the next {@link flush} at the latest. */
  async add(given: Omit<DocumentRecord, "readAt">, pages: readonly string[]): Promise<void> {
    // The clock may have been set back.
    const readAt = Math.max(Date.now(), (this.index.documents.get(given.path)?.record.readAt ?? 0) + 1);
    this.builder.add({ ...given, readAt }, cleanPages(pages));
    if (this.builder.length >= this.fullSegment) await this.flush();
  }

  async flush(): Promise<void> {
    const { builder } = this;
    this.builder = new SegmentBuilder();
    await this.store(builder);
    await this.index.refresh();
  }

  /**
   * Merges small segments, and frees the room of documents that were read again or, if `keep` is given, are not in
   * it. Segments merge only with others of their size, so adding one document stays cheap.
   */
  async tidy(keep?: ReadonlySet<string>): Promise<void> {
    await this.index.refresh();
    for (;;) {
      const { segments, documents } = this.index;
      const counts = (document: IndexedDocument): boolean =>
        documents.get(document.record.path) === document && (keep?.has(document.record.path) ?? true);
      const chosen = this.toMerge(segments, counts);
      if (chosen.length === 0) return;
      const merged = await this.index.unlessDamaged(() => {
        const builder = new SegmentBuilder();
        for (const segment of chosen) {
          for (const document of segment.documents.filter(counts)) builder.add(document.record, document.pages());
        }
        return builder;
      });
      if (!merged) continue;
      await this.store(merged);
      const names = chosen.map(({ file }) => file.name);
      await this.index.remove(names);
      await this.index.refresh();
      // A file that could not be removed is left for the next time.
      if (this.index.segments.some(({ file }) => names.includes(file.name))) return;
    }
  }

  private toMerge(segments: readonly Segment[], counts: (document: IndexedDocument) => boolean): Segment[] {
    const weighed = segments
      .map((segment) => ({ segment, weight: weightOf(segment.documents.filter(counts)) }))
      .sort((a, b) => a.weight - b.weight);
    const wasteful = weighed.find(({ segment, weight }) => weight < weightOf(segment.documents) * LIVE_SHARE);
    if (wasteful) return [wasteful.segment];

    let total = 0;
    let count = 0;
    weighed.forEach(({ weight }, at) => {
      if (weight <= total * 1.5 && total + weight <= this.fullSegment) count = at + 1;
      total += weight;
    });
    return weighed.slice(0, count).map(({ segment }) => segment);
  }

  private async store(builder: SegmentBuilder): Promise<void> {
    if (builder.documents.length === 0) return;
    const name = `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 10)}`;
    await this.index.store.write(name, builder.finish());
  }
}
