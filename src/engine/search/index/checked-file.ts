import type { ByteWriter, Section } from "./bytes";
import { DamagedFile, type StoredFile } from "./store";

/** Raise it with any change to what is stored, or to how text is cleaned and cut into words. */
const VERSION = 1;
const BLOCK = 4096;
const BLOCK_WORDS = BLOCK / 4;
/** The version, the number of blocks, and the section of the contents. */
const FOOTER_WORDS = 4;

function checksum(words: Int32Array, from: number, to: number): number {
  let sum = to - from;
  for (let at = from; at < to; at++) sum = (Math.imul(sum ^ (sum >>> 15), 0x9e3779b1) + words[at]!) | 0;
  return sum;
}

/** Ends a file: `contents` as JSON, a checksum for each block, the footer, and a checksum of these two. */
export function seal(file: ByteWriter, contents: unknown): Uint8Array {
  const section = file.writeSection(new TextEncoder().encode(JSON.stringify(contents)));
  file.padTo(BLOCK);
  const blocks = file.length / BLOCK;
  const words = new Int32Array(file.content.buffer, 0, file.length / 4);
  const tail = new Int32Array(blocks + FOOTER_WORDS + 1);
  for (let block = 0; block < blocks; block++) {
    tail[block] = checksum(words, block * BLOCK_WORDS, (block + 1) * BLOCK_WORDS);
  }
  tail.set([VERSION, blocks, ...section], blocks);
  tail[tail.length - 1] = checksum(tail, 0, tail.length - 1);
  file.write(new Uint8Array(tail.buffer));
  return file.content;
}

/** Bounds the memory of a set of files: when they hold too much, all forget what they have read. */
export class ReadBudget {
  private used = 0;
  private readonly holders = new Set<() => void>();

  constructor(private readonly limit = 24_000_000) {}

  spend(bytes: number, forget: () => void): void {
    this.holders.add(forget);
    this.used += bytes;
  }

  makeRoom(): void {
    if (this.used <= this.limit) return;
    for (const forget of this.holders) forget();
    this.holders.clear();
    this.used = 0;
  }
}

/**
 * Reads a sealed file block by block, on demand, and throws {@link DamagedFile} for a block that fails its checksum.
 * Blocks go to their own place in a buffer as long as the file; the system gives memory only to the parts in use.
 */
export class CheckedFile {
  private readonly tail: Int32Array;
  private readonly loaded: Uint8Array;
  private buffer?: { bytes: Uint8Array; words: Int32Array };

  constructor(
    readonly name: string,
    private readonly file: StoredFile,
    private readonly budget: ReadBudget,
  ) {
    const blocks = (file.size - (FOOTER_WORDS + 1) * 4) / (BLOCK + 4);
    if (!Number.isInteger(blocks) || blocks < 1) throw new DamagedFile(name);
    const tail = (this.tail = new Int32Array(blocks + FOOTER_WORDS + 1));
    file.read(new Uint8Array(tail.buffer), blocks * BLOCK);
    const intact = tail[tail.length - 1] === checksum(tail, 0, tail.length - 1);
    if (!intact || tail[blocks] !== VERSION || tail[blocks + 1] !== blocks) throw new DamagedFile(name);
    this.loaded = new Uint8Array(blocks);
  }

  /** What was given to {@link seal}. */
  contents(): unknown {
    const [from, to] = this.tail.subarray(this.loaded.length + 2);
    return JSON.parse(new TextDecoder().decode(this.load(from!, to!).subarray(from, to)));
  }

  /** The whole file, of which the bytes between `from` and `to` are sure to be filled in. */
  load(from: number, to: number): Uint8Array {
    this.budget.makeRoom();
    const { loaded } = this;
    if (!this.buffer) {
      const bytes = new Uint8Array(loaded.length * BLOCK);
      this.buffer = { bytes, words: new Int32Array(bytes.buffer) };
    }
    const end = Math.ceil(to / BLOCK);
    for (let block = Math.floor(from / BLOCK); block < end; block++) if (!loaded[block]) this.fetch(block, end);
    return this.buffer.bytes;
  }

  /** A copy of a section. */
  bytes([from, to]: Section): Uint8Array {
    return this.load(from, to).slice(from, to);
  }

  numbers(section: Section): Uint32Array {
    return new Uint32Array(this.bytes(section).buffer);
  }

  /** Reads every block, to find damage before a search does. */
  verify(): void {
    const step = 256;
    for (let block = 0; block < this.loaded.length; block += step) {
      this.load(block * BLOCK, Math.min(block + step, this.loaded.length) * BLOCK);
    }
    this.forget();
  }

  close(): void {
    this.forget();
    this.file.close();
  }

  private fetch(first: number, wantedEnd: number): void {
    const { loaded } = this;
    const { bytes, words } = this.buffer!;
    const limit = Math.min(loaded.length, Math.max(wantedEnd, first + this.file.grain / BLOCK));
    let end = first + 1;
    while (end < limit && !loaded[end]) end++;
    this.file.read(bytes.subarray(first * BLOCK, end * BLOCK), first * BLOCK);
    this.budget.spend((end - first) * BLOCK, this.forget);
    for (let block = first; block < end; block++) {
      if (checksum(words, block * BLOCK_WORDS, (block + 1) * BLOCK_WORDS) !== this.tail[block]) {
        throw new DamagedFile(this.name);
      }
      loaded[block] = 1;
    }
  }

  private readonly forget = (): void => {
    this.buffer = undefined;
    this.loaded.fill(0);
  };
}
