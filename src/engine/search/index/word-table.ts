import { isAscii } from "../../text/fold";
import { foldWord } from "../text/letters";
import { SHORT_WORD } from "./zones";

/** Put after a word that is not plain, to keep it apart from the plain word that it folds to. */
export const NOT_PLAIN = "?";

const RECENT_BITS = 16;
/** A spelling up to this long fits into a slot of the table of recent ones. */
const SLOT = 14;

/** Numbers the words of a segment, from 0. */
export class WordTable {
  /** Each folded word's number. */
  readonly numbers = new Map<string, number>();
  // Nearly every spelling has been met just before. This table finds it without making a string of it.
  private readonly recentSpellings = new Uint16Array(SLOT << RECENT_BITS);
  private readonly recentNumbers = new Int32Array(1 << RECENT_BITS);

  /** The number of the word that `text` has between `from` and `to`. */
  numberOf(text: string, from: number, to: number): number {
    const length = to - from;
    if (length >= SLOT) return this.lookUp(text.slice(from, to));
    let hash = 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    const slot = hash >>> (32 - RECENT_BITS);
    const { recentSpellings: spellings } = this;
    const start = slot * SLOT;
    let same = 0;
    while (same < length && spellings[start + same] === text.charCodeAt(from + same)) same++;
    if (same < length || spellings[start + length] !== 0) {
      for (; same < length; same++) spellings[start + same] = text.charCodeAt(from + same);
      spellings[start + length] = 0;
      this.recentNumbers[slot] = this.lookUp(text.slice(from, to));
    }
    return this.recentNumbers[slot]!;
  }

  private lookUp(spelling: string): number {
    const word = foldWord(spelling) + (isAscii(spelling) && spelling.length <= SHORT_WORD ? "" : NOT_PLAIN);
    const number = this.numbers.get(word) ?? this.numbers.size;
    // The key is a copy, since a slice of a page would keep the whole page in memory.
    if (number === this.numbers.size) this.numbers.set(JSON.parse(JSON.stringify(word)) as string, number);
    return number;
  }
}
