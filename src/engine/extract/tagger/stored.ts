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

/** Calls `read` with each hash of a table and the offset of its value. `read` returns the offset after the value. */
function readTable(bytes: string, read: (hash: number, offset: number) => number): void {
  for (let offset = 0, hash = 0; offset < bytes.length; offset = read(hash, offset)) {
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = bytes.charCodeAt(offset++);
      hash += (byte & 0x7f) << shift;
      more = byte >= 0x80;
    }
  }
}

/** A table with one byte for each hash. */
export function readBytes(table: string): Map<number, number> {
  const [bytes, values] = [atob(table), new Map<number, number>()];
  readTable(bytes, (hash, offset) => {
    values.set(hash, bytes.charCodeAt(offset));
    return offset + 1;
  });
  return values;
}

/** A table with one weight for each hash, as a function that adds up those of `hashes`. */
export function readWeights(table: string): (hashes: readonly number[]) => number {
  const bytes = readBytes(table);
  return (hashes) => hashes.reduce((sum, hash) => sum + weightOf(bytes.get(hash) ?? 0), 0);
}

/** A table with weights by label, as a function that adds those of a hash to `scores`, from `row` on. */
export function readLabelWeights(table: string): (hash: number, scores: Float64Array, row: number) => void {
  const [bytes, offsets] = [atob(table), new Map<number, number>()];
  readTable(bytes, (hash, start) => {
    offsets.set(hash, start);
    let offset = start;
    while (bytes.charCodeAt(offset) < LAST_WEIGHT) offset += 2;
    return offset + 2;
  });
  return (hash, scores, row) => {
    let offset = offsets.get(hash);
    for (let label = 0; offset !== undefined && label < LAST_WEIGHT; offset += 2) {
      label = bytes.charCodeAt(offset);
      scores[row + (label & ~LAST_WEIGHT)]! += weightOf(bytes.charCodeAt(offset + 1));
    }
  };
}
