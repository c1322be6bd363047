import type { ByteWriter, Section } from "./bytes";
import { DamagedFile, type StoredFile } from "./store";

/** Raise it with any change to what is stored, or to how text is cleaned and cut into words. */
const VERSION = 3;
const BLOCK = 1024;
const BLOCK_WORDS = BLOCK / 4;
/** The version, the number of blocks, and the section of the contents. */
const FOOTER_WORDS = 4;

function checksum(words: Int32Array, from: number, to: number): number {
  let sum = to - from;
  for (let at = from; at < to; at++) sum = (Math.imul(sum ^ (sum >>> 15), 0x9e3779b1) + words[at]!) | 0;
  return sum;
}

/** Ends a file: `contents` as JSON, a checksum for each block, the footer, and its checksum. */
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
  tail[tail.length - 1] = checksum(tail, blocks, tail.length - 1);
  file.write(new Uint8Array(tail.buffer));
  return file.content;
}

/** Fresh memory costs more than a read does, so all files read into this one buffer. */
const scratch = new Int32Array(1 << 16);
/** The blocks that were read last. */
let held: { file: CheckedFile; from: number; to: number; bytes: Uint8Array } | undefined;

/** Reads parts of a sealed file, and throws {@link DamagedFile} for a block that fails its checksum. */
export class CheckedFile {
  private readonly tail: Int32Array;
  private readonly blocks: number;

  constructor(
    readonly name: string,
    private readonly file: StoredFile,
  ) {
    const blocks = (this.blocks = (file.size - (FOOTER_WORDS + 1) * 4) / (BLOCK + 4));
    if (!Number.isInteger(blocks) || blocks < 1) throw new DamagedFile(name);
    const tail = (this.tail = new Int32Array(blocks + FOOTER_WORDS + 1));
    file.read(new Uint8Array(tail.buffer), blocks * BLOCK);
    // A damaged checksum makes its block fail, so only the footer needs one of its own.
    const intact = tail[tail.length - 1] === checksum(tail, blocks, tail.length - 1);
    if (!intact || tail[blocks] !== VERSION || tail[blocks + 1] !== blocks) throw new DamagedFile(name);
  }

  /** What was given to {@link seal}. */
  contents(): unknown {
    const [from, to] = this.tail.subarray(this.blocks + 2);
    return JSON.parse(new TextDecoder().decode(this.read(from!, to!)));
  }

  /** The bytes from `from` to `to`, valid until the next read of any file. If it reads, it goes on to `ahead`. */
  read(from: number, to: number, ahead = to): Uint8Array {
    if (held?.file !== this || from < held.from || to > held.to) {
      const first = Math.floor(from / BLOCK);
      const count = Math.ceil(Math.max(to, Math.min(ahead, first * BLOCK + scratch.byteLength)) / BLOCK) - first;
      const words = count * BLOCK > scratch.byteLength ? new Int32Array(count * BLOCK_WORDS) : scratch;
      const bytes = new Uint8Array(words.buffer, 0, count * BLOCK);
      held = undefined;
      this.file.read(bytes, first * BLOCK);
      for (let block = 0; block < count; block++) {
        const sum = checksum(words, block * BLOCK_WORDS, (block + 1) * BLOCK_WORDS);
        if (sum !== this.tail[first + block]) throw new DamagedFile(this.name);
      }
      held = { file: this, from: first * BLOCK, to: (first + count) * BLOCK, bytes };
    }
    return held.bytes.subarray(from - held.from, to - held.from);
  }

  numbers([from, to]: Section): Uint32Array {
    return new Uint32Array(this.read(from, to).slice().buffer);
  }

  /** Reads every block, to find damage before a search does. */
  verify(): void {
    const end = this.blocks * BLOCK;
    for (let from = 0; from < end; from += scratch.byteLength)
      this.read(from, Math.min(end, from + scratch.byteLength));
  }

  close(): void {
    this.file.close();
  }
}

const KEPT_CHUNK = 4096;

/** A section that every search goes back to. Each part of it is read once, when it is first needed. */
export class KeptSection {
  private readonly bytes: Uint8Array;
  private readonly loaded: Uint8Array;
  private readonly start: number;

  constructor(
    private readonly file: CheckedFile,
    [from, to]: Section,
  ) {
    this.start = from;
    this.bytes = new Uint8Array(to - from);
    this.loaded = new Uint8Array(Math.ceil((to - from) / KEPT_CHUNK));
  }

  /** The whole section, in which the bytes between `from` and `to` are sure to be filled in. */
  load(from: number, to: number): Uint8Array {
    for (let chunk = Math.floor(from / KEPT_CHUNK); chunk * KEPT_CHUNK < to; chunk++) {
      if (this.loaded[chunk]) continue;
      const at = chunk * KEPT_CHUNK;
      const end = Math.min(at + KEPT_CHUNK, this.bytes.length);
      this.bytes.set(this.file.read(this.start + at, this.start + end), at);
      this.loaded[chunk] = 1;
    }
    return this.bytes;
  }
}
