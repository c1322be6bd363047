import { compressBlock, compressBound, decompressBlock } from "lz4js";
import type { ByteWriter, Section } from "./bytes";
import type { CheckedFile } from "./checked-file";

// Each page is one LZ4 block. A page is too short to repeat much of itself, so every block may also refer back into a
// sample of the segment's text, which stands before it when it is compressed and when it is read.

const LONGEST_SAMPLE = 56_000;
const SAMPLE_SHARE = 1 / 32;
const SNIPPET = 64;
const HASH_SLOTS = 1 << 16;
const RECENT_PAGES = 64;

export interface PageSections {
  sample: Section;
  /** Where each block starts in the file, and where the last ends. */
  offsets: Section;
  /** The bytes of the longest page. */
  longest: number;
}

/** Snippets from all over `text`. It is never empty, since lz4js fails on a block at 0 that has no repeats. */
function sampleOf(text: Uint8Array): Uint8Array {
  const snippets = Math.floor(Math.min(LONGEST_SAMPLE, text.length * SAMPLE_SHARE) / SNIPPET);
  const sample = new Uint8Array(snippets * SNIPPET + 1);
  for (let snippet = 0; snippet < snippets; snippet++) {
    const from = Math.floor((snippet * text.length) / snippets);
    sample.set(text.subarray(from, from + SNIPPET), snippet * SNIPPET);
  }
  return sample;
}

/** `text` is all pages in UTF-8, and `ends` where each of them ends. */
export function writePages(file: ByteWriter, text: Uint8Array, ends: readonly number[]): PageSections {
  const sample = sampleOf(text);
  const longest = ends.reduce((most, end, page) => Math.max(most, end - (ends[page - 1] ?? 0)), 0);
  const input = new Uint8Array(sample.length + longest);
  const output = new Uint8Array(compressBound(input.length));
  const sampleHashes = new Uint32Array(HASH_SLOTS);
  const hashes = new Uint32Array(HASH_SLOTS);
  input.set(sample);
  compressBlock(input, output, 0, sample.length, sampleHashes);

  const offsets = new Uint32Array(ends.length + 1).fill(file.length);
  ends.forEach((end, page) => {
    const from = ends[page - 1] ?? 0;
    input.set(text.subarray(from, end), sample.length);
    hashes.set(sampleHashes);
    file.write(output.subarray(0, compressBlock(input, output, sample.length, end - from, hashes)));
    offsets[page + 1] = file.length;
  });
  return { sample: file.writeSection(sample), offsets: file.writeSection(offsets), longest };
}

const decoder = new TextDecoder();

export class PageBlocks {
  private readonly offsets: Uint32Array;
  private readonly output: Uint8Array;
  private readonly start: number;
  /** A page that was verified is soon asked for again, for its excerpt. */
  private readonly recent = Array.from({ length: RECENT_PAGES }, () => ({ page: -1, text: "" }));

  constructor(
    private readonly file: CheckedFile,
    sections: PageSections,
  ) {
    this.offsets = file.numbers(sections.offsets);
    const sample = file.read(...sections.sample);
    this.start = sample.length;
    this.output = new Uint8Array(sample.length + sections.longest);
    this.output.set(sample);
  }

  /** Pages count from 0 through the whole segment. `last` is the last of those that are asked for next. */
  text(page: number, last: number): string {
    const slot = this.recent[page % RECENT_PAGES]!;
    if (slot.page !== page) {
      const { offsets } = this;
      const block = this.file.read(offsets[page]!, offsets[page + 1]!, offsets[last + 1]);
      const end = decompressBlock(block, this.output, 0, block.length, this.start);
      slot.text = decoder.decode(this.output.subarray(this.start, end));
      slot.page = page;
    }
    return slot.text;
  }
}
