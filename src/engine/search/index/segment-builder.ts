import { forEachWord } from "../text/letters";
import { ByteWriter, NumberReader } from "./bytes";
import { seal } from "./checked-file";
import { writePages } from "./page-blocks";
import type { DocumentRecord, SegmentContents } from "./segment";
import { type Word, writeVocabulary } from "./vocabulary";
import { NOT_PLAIN, WordTable } from "./word-table";
import { SHORT_WORD, ZONE, zoneOf } from "./zones";

/** Collects documents, and makes a segment's file of them. */
export class SegmentBuilder {
  readonly documents: SegmentContents["documents"] = [];
  /** The characters so far, with each document filled up to a whole zone. */
  length = 0;
  private readonly text = new ByteWriter();
  private readonly pageEnds: number[] = [];
  private readonly pageStarts: number[] = [];
  private readonly table = new WordTable();
  private readonly counts: number[] = [];
  /** For each occurrence of a word: the word's number, and how many zones it is past the one before. */
  private readonly occurrences = new ByteWriter();
  private lastZone = 0;

  /** `pages` are as `cleanPages` gives them. */
  add(record: DocumentRecord, pages: readonly string[]): void {
    for (const page of pages) {
      const start = this.length;
      forEachWord(page, (from, to) => {
        const word = this.table.numberOf(page, from, to);
        const last = zoneOf(start + (to - from > SHORT_WORD ? to - 1 : from));
        for (let zone = zoneOf(start + from); zone <= last; zone++) this.post(word, zone);
      });
      this.text.writeText(page);
      this.pageEnds.push(this.text.length);
      this.pageStarts.push(start);
      this.length += page.length;
    }
    this.length = Math.ceil(this.length / ZONE) * ZONE;
    this.documents.push({ record, pages: pages.length });
  }

  finish(): Uint8Array {
    const file = new ByteWriter(this.text.length);
    const contents: SegmentContents = {
      documents: this.documents,
      pages: writePages(file, this.text.content, this.pageEnds),
      vocabulary: writeVocabulary(file, this.words()),
      pageStarts: file.writeSection(Uint32Array.from([...this.pageStarts, this.length])),
    };
    return seal(file, contents);
  }

  private post(word: number, zone: number): void {
    this.occurrences.writeNumber(word);
    this.occurrences.writeNumber(zone - this.lastZone);
    this.lastZone = zone;
    this.counts[word] = (this.counts[word] ?? 0) + 1;
  }

  /** Sorts the occurrences by word, by counting. */
  private words(): Word[] {
    let total = 0;
    const ends = this.counts.map((count) => (total += count) - count);
    const zones = new Uint32Array(total);
    const reader = new NumberReader(this.occurrences.content);
    for (let zone = 0; reader.at < this.occurrences.length;) zones[ends[reader.next()]!++] = zone += reader.next();

    return [...this.table.numbers].map(([word, number]) => {
      const plain = !word.endsWith(NOT_PLAIN);
      const writePostings = (file: ByteWriter): void => {
        for (let at = ends[number - 1] ?? 0, last = -1; at < ends[number]!; last = zones[at++]!) {
          if (zones[at] !== last) file.writeNumber(zones[at]! - last - 1);
        }
      };
      return { text: plain ? word : word.slice(0, -1), plain, writePostings };
    });
  }
}
