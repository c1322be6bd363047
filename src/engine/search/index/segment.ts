import type { Span } from "../../text/edit";
import { lastAtMost, type Section } from "./bytes";
import type { CheckedFile } from "./checked-file";
import { PageBlocks, type PageSections } from "./page-blocks";
import { Vocabulary, type VocabularySections } from "./vocabulary";

/** What is known of a file that has been read. */
export interface DocumentRecord {
  path: string;
  /** Differs whenever the file has changed. */
  stamp: string;
  /** When it was read. Of two records for one path, the later counts. */
  readAt: number;
  /** Why it gave no text, and with which converter that was tried. */
  failure?: { reason: string; converter: string };
}

export interface SegmentContents {
  documents: { record: DocumentRecord; pages: number }[];
  pages: PageSections;
  vocabulary: VocabularySections;
  /** The position of each page in the segment's text, and of the end. */
  pageStarts: Section;
}

/** A stretch of a document's text, and the position at which it starts. */
export interface Stretch {
  text: string;
  start: number;
}

/** A document in a segment. Positions count characters from the start of the segment. */
export class IndexedDocument implements Span {
  readonly from: number;
  readonly to: number;

  constructor(
    readonly segment: Segment,
    readonly record: DocumentRecord,
    private readonly firstPage: number,
    readonly pageCount: number,
  ) {
    this.from = segment.pageStarts[firstPage]!;
    this.to = segment.pageStarts[firstPage + pageCount]!;
  }

  /** The clean text of each page. */
  pages(): string[] {
    const { segment, firstPage, pageCount } = this;
    return Array.from({ length: pageCount }, (_, page) =>
      segment.pageText(firstPage + page, firstPage + pageCount - 1),
    );
  }

  /** The page, counted from 1, that holds a position. */
  pageAt(position: number): number {
    const { firstPage } = this;
    return lastAtMost(this.segment.pageStarts, position, firstPage, firstPage + this.pageCount) - firstPage + 1;
  }

  /** The positions of the pages that `span` touches. */
  pagesAround({ from, to }: Span): Span {
    const { pageStarts } = this.segment;
    const first = this.firstPage;
    return { from: pageStarts[first + this.pageAt(from) - 1]!, to: pageStarts[first + this.pageAt(to - 1)]! };
  }

  /** The text between two positions, over page breaks, widened to whole words and cut to the document. */
  read(from: number, to: number): Stretch {
    const { pageStarts } = this.segment;
    const first = this.firstPage + this.pageAt(from) - 1;
    const last = this.firstPage + Math.min(this.pageCount, this.pageAt(to)) - 1;
    const start = pageStarts[first]!;
    let text = "";
    for (let page = first; page <= last; page++) text += this.segment.pageText(page, last);
    const cut = from > start ? text.lastIndexOf(" ", from - start - 1) + 1 : 0;
    const end = text.indexOf(" ", to - start);
    return { text: text.slice(cut, end < 0 ? -1 : end), start: start + cut };
  }
}

/** One file of the index: some documents, their text, and the postings of their words. It never changes. */
export class Segment {
  readonly documents: IndexedDocument[];
  readonly pageStarts: Uint32Array;
  private readonly contents: SegmentContents;
  private blocks?: PageBlocks;
  private words?: Vocabulary;

  constructor(readonly file: CheckedFile) {
    this.contents = file.contents() as SegmentContents;
    this.pageStarts = file.numbers(this.contents.pageStarts);
    let end = 0;
    this.documents = this.contents.documents.map(
      ({ record, pages }) => new IndexedDocument(this, record, (end += pages) - pages, pages),
    );
  }

  /** The characters of its text. */
  get length(): number {
    return this.pageStarts[this.pageStarts.length - 1]!;
  }

  get vocabulary(): Vocabulary {
    return (this.words ??= new Vocabulary(this.file, this.contents.vocabulary));
  }

  pageText(page: number, last: number): string {
    return (this.blocks ??= new PageBlocks(this.file, this.contents.pages)).text(page, last);
  }
}
