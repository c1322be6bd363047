// The parts of the engine that training shares with tagging.
import { importSource } from "../../bench/support.mjs";

const TAGGER = ["breaks", "context", "features", "hash", "labels", "lattice", "model", "ranking", "stored", "tokens"];
const OTHERS = ["extract/authors", "extract/clean-field", "extract/guess/tagged-draft", "reference/names"];

export const engine = await importSource(
  ...[...TAGGER.map((name) => `extract/tagger/${name}`), ...OTHERS].map((path) => `src/engine/${path}.ts`),
);

/** Numbers from 0 to 1 that depend on the seed alone (Mulberry32). */
export function seededRandom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function shuffle(items, random) {
  for (let index = items.length - 1; index > 0; index--) {
    const other = Math.floor(random() * (index + 1));
    [items[index], items[other]] = [items[other], items[index]];
  }
}

/** The `count` pairs of a hash and a weight whose weights are furthest from 0. */
export function largest(weights, count) {
  return [...weights].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1])).slice(0, count);
}
