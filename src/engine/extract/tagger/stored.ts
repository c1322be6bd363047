/** A weight is stored as a signed byte, in these units. */
export const WEIGHT_UNIT = 1 / 32;
/** Marks the label of a feature's last weight. */
export const LAST_WEIGHT = 0x80;

/**
 * What scripts/train-tagger.mjs writes. The tables are in Base64. Each lists hashes in rising order, as the difference from
 * the one before in groups of seven bits, and each hash is followed by its value.
 */
export interface StoredModel {
  /** The scores of the steps from each label to each other, in units. */
  steps: number[];
  /** A word's value is its use. */
  vocabulary: string;
  /** A feature's value is pairs of a label and a weight. */
  features: string;
  /** The value of a feature of whole labellings is a weight. */
  ranking: string;
  /** The value of a feature of line breaks is a weight. */
  breaks: string;
  /** What the logarithm of the CRF's probability weighs in the ranking. */
  crfWeight: number;
}

const weightOf = (byte: number): number => ((byte << 24) >> 24) * WEIGHT_UNIT;

/** A stored table, searched in place through an open-addressed index. A Map is several times slower to fill and to ask. */
export class Table {
  private readonly bytes: Uint8Array;
  /** Pairs of a hash and the offset of its value. No value is at offset 0, so that marks a free slot. */
  private readonly slots: Int32Array;
  private readonly mask: number;

  /** With `byLabel`, a value is pairs of a label and a weight. Otherwise it is one byte. */
  constructor(base64: string, byLabel = false) {
    const text = atob(base64);
    const bytes = (this.bytes = new Uint8Array(text.length));
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    // An entry has at least this many bytes, so a slot is always free.
    const size = 2 ** Math.ceil(Math.log2(2 + text.length / (byLabel ? 3 : 2)));
    this.slots = new Int32Array(2 * size);
    this.mask = 2 * size - 2;
    for (let offset = 0, hash = 0; offset < bytes.length; offset += byLabel ? 2 : 1) {
      for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
        byte = bytes[offset++]!;
        hash += (byte & 0x7f) << shift;
      }
      const slot = this.slotOf(hash);
      this.slots[slot] = hash;
      this.slots[slot + 1] = offset;
      while (byLabel && bytes[offset]! < LAST_WEIGHT) offset += 2;
    }
  }

  /** The byte of `hash`, or 0. */
  get(hash: number): number {
    const offset = this.slots[this.slotOf(hash) + 1]!;
    return offset && this.bytes[offset]!;
  }

  /** The sum of the weights of `hashes`. */
  weigh(hashes: readonly number[]): number {
    let sum = 0;
    for (const hash of hashes) sum += weightOf(this.get(hash));
    return sum;
  }

  /** Sums, in units, the weights by label of each list of features. The sums of a list fill `width` places. */
  sumByLabel(hashes: readonly number[], ends: readonly number[], width: number): Int32Array {
    const { bytes, slots } = this;
    // Finding all the offsets first lets the processor fetch several at once.
    const offsets = new Int32Array(hashes.length);
    for (let index = 0; index < hashes.length; index++) offsets[index] = slots[this.slotOf(hashes[index]!) + 1]!;
    const [sums, last] = [new Int32Array(ends.length * width), LAST_WEIGHT];
    for (let list = 0, feature = 0; list < ends.length; list++) {
      for (const row = list * width, end = ends[list]!; feature < end; feature++) {
        for (let offset = offsets[feature]!, label = 0; offset > 0 && label < last; offset += 2) {
          label = bytes[offset]!;
          sums[row + (label & ~last)]! += (bytes[offset + 1]! << 24) >> 24;
        }
      }
    }
    return sums;
  }

  private slotOf(hash: number): number {
    const { slots, mask } = this;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }
}
