import type { Piece } from "../patterns/matcher";
import { ByteWriter, NumberReader, type Section } from "./bytes";
import { type CheckedFile, KeptSection } from "./checked-file";

// The sorted words are kept in groups. A group is its words between line feeds, then the sizes of each word and of its postings.
// A pattern may start in the middle of a word, so words are found by trigrams: for each trigram's hash, a row of bits
// tells which groups have it. Only the groups that have all of a piece's trigrams are read.

const GROUP_WORDS = 64;
const ROW_BITS = 10;
const LINE_FEED = 10;
const NOWHERE = 2 ** 29;

export interface VocabularySections {
  words: Section;
  /** For each group and for the end: where in `words` its words and its sizes start, and where its postings do. */
  groups: Section;
  rows: Section;
}

export interface Word {
  text: string;
  /** Whether it is just this in the text, apart from case, and short enough for its zone to say where it is. */
  plain: boolean;
  writePostings(file: ByteWriter): void;
}

/** The postings of a word that holds a piece. */
export interface Postings {
  from: number;
  to: number;
  /** Where in the word the piece starts; past any word's end if the word is not plain. */
  offset: number;
}

const encoder = new TextEncoder();

function rowOf(bytes: Uint8Array, at: number): number {
  return Math.imul(bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16), 0x9e3779b1) >>> (32 - ROW_BITS);
}

export function writeVocabulary(file: ByteWriter, words: Word[]): VocabularySections {
  words.sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
  const count = Math.ceil(words.length / GROUP_WORDS);
  const rowLength = Math.ceil(count / 32);
  const rows = new Uint32Array(rowLength << ROW_BITS);
  const groups = new Uint32Array((count + 1) * 3);
  const lists = new ByteWriter();
  for (let group = 0; group < count; group++) {
    const members = words.slice(group * GROUP_WORDS, (group + 1) * GROUP_WORDS);
    const text = encoder.encode(`\n${members.map((word) => word.text).join("\n")}\n`);
    for (let at = 0; at + 2 < text.length; at++) {
      if (text[at + 1] !== LINE_FEED) rows[rowOf(text, at) * rowLength + (group >> 5)]! |= 1 << group;
    }
    groups.set([lists.length, lists.length + text.length, file.length], group * 3);
    lists.write(text);
    let start = 1;
    for (const word of members) {
      const from = file.length;
      word.writePostings(file);
      const end = text.indexOf(LINE_FEED, start);
      lists.writeNumber((end - start) * 2 + Number(word.plain));
      lists.writeNumber(file.length - from);
      start = end + 1;
    }
  }
  groups[count * 3] = lists.length;
  return { words: file.writeSection(lists.content), groups: file.writeSection(groups), rows: file.writeSection(rows) };
}

/** A piece as it stands in the list of words, and Horspool's way to find it there. */
export class Needle {
  readonly bytes: Uint8Array;
  private readonly skips: number[];

  constructor({ text, startsWord, endsWord }: Piece) {
    const bytes = (this.bytes = encoder.encode(`${startsWord ? "\n" : ""}${text}${endsWord ? "\n" : ""}`));
    this.skips = new Array<number>(256).fill(bytes.length);
    for (let at = 0; at < bytes.length - 1; at++) this.skips[bytes[at]!] = bytes.length - 1 - at;
  }

  indexIn(words: Uint8Array, from: number, to: number): number {
    const { bytes, skips } = this;
    const last = bytes.length - 1;
    for (let at = from; at + last < to; at += skips[words[at + last]!]!) {
      let same = last;
      while (same >= 0 && words[at + same] === bytes[same]) same--;
      if (same < 0) return at;
    }
    return -1;
  }
}

export class Vocabulary {
  private readonly words: KeptSection;
  private readonly groups: Uint32Array;
  private readonly rows: KeptSection;

  constructor(file: CheckedFile, sections: VocabularySections) {
    this.words = new KeptSection(file, sections.words);
    this.groups = file.numbers(sections.groups);
    this.rows = new KeptSection(file, sections.rows);
  }

  /** The postings of every word that holds `needle`, in the order of the file. */
  find(needle: Needle): Postings[] {
    const count = this.groups.length / 3 - 1;
    const rowLength = Math.ceil(count / 32);
    const likely = new Array<number>(rowLength).fill(-1);
    let rows: Int32Array | undefined;
    for (let at = 0; at + 2 < needle.bytes.length; at++) {
      const row = rowOf(needle.bytes, at) * rowLength;
      const { buffer } = this.rows.load(row * 4, (row + rowLength) * 4);
      rows ??= new Int32Array(buffer);
      for (let word = 0; word < rowLength; word++) likely[word]! &= rows[row + word]!;
    }
    const found: Postings[] = [];
    for (let word = 0; word < rowLength; word++) {
      for (let bits = likely[word]!; bits !== 0; bits &= bits - 1) {
        const group = (word << 5) + 31 - Math.clz32(bits & -bits);
        if (group < count) this.findInGroup(group, needle, found);
      }
    }
    return found;
  }

  private findInGroup(group: number, needle: Needle, found: Postings[]): void {
    const { groups } = this;
    const start = groups[group * 3]!;
    const end = groups[group * 3 + 1]!;
    const bytes = this.words.load(start, groups[group * 3 + 3]!);
    let at = needle.indexIn(bytes, start, end);
    if (at < 0) return;
    const numbers = new NumberReader(bytes, end);
    let to = groups[group * 3 + 2]!;
    // Each turn takes a word with the line feed before it.
    for (let from = start; at >= 0 && from < end - 1;) {
      const word = numbers.next();
      const size = numbers.next();
      const next = from + 1 + (word >>> 1);
      to += size;
      if (at < next) {
        found.push({ from: to - size, to, offset: word & 1 ? Math.max(0, at - from - 1) : NOWHERE });
        at = needle.indexIn(bytes, next, end);
      }
      from = next;
    }
  }
}
