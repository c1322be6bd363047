import { LABELS } from "./labels";

const SIZE = LABELS.length;

/** A labelled run of tokens; `last` is included. */
export interface Run {
  label: number;
  first: number;
  last: number;
}

export interface Labelling {
  runs: Run[];
  probability: number;
}

/** The start of a labelling. `probability` is that of all the labellings that start so. */
interface Path {
  run: Run;
  before?: Path;
  weight: number;
  probability: number;
}

const UNLIKELY = 0.0005;

/** Where token `index` keeps its scores for being inside a part, opening one and closing one. A label is added to each. */
export const insideAt = (index: number): number => 3 * index * SIZE;
export const opensAt = (index: number): number => (3 * index + 1) * SIZE;
export const closesAt = (index: number): number => (3 * index + 2) * SIZE;

/**
 * All the labellings of a token sequence under a linear-chain CRF. A labelling's weight is the product of a factor for
 * each token inside its part, for each part's opening and closing, and for each step from one part to the next.
 */
export class Lattice {
  readonly length: number;
  readonly factors: Float64Array;
  /** The weight of all ways to reach a token's label, and to go on from it, scaled so that their product is a probability. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  /** The same for a part that opens at the token, before its own factors, and one that closes there, after them. */
  readonly entering: Float64Array;
  readonly leaving: Float64Array;

  /** `scores` are logarithms, laid out as above. `steps[from * SIZE + to]` are factors, and 0 from a label to itself. */
  constructor(
    scores: Float64Array,
    readonly steps: Float64Array,
  ) {
    this.length = scores.length / (3 * SIZE);
    this.factors = new Float64Array(scores.length);
    for (let index = 0; index < scores.length; index++) this.factors[index] = Math.exp(scores[index]!);
    const table = (): Float64Array => new Float64Array(this.length * SIZE);
    [this.forward, this.backward, this.entering, this.leaving] = [table(), table(), table(), table()];
    this.sumForward();
    this.sumBackward();
  }

  /** The likeliest labellings, best first, by a beam search over the parts that are not all but impossible. */
  likeliest(count: number): Labelling[] {
    const { length, factors, steps, entering, backward, leaving } = this;
    const endingAt = Array.from({ length }, (): Path[] => []);
    const best = (index: number): Path[] =>
      endingAt[index]!.sort((a, b) => b.probability - a.probability).slice(0, count);
    for (let first = 0; first < length; first++) {
      const paths = first === 0 ? [undefined] : best(first - 1);
      for (let label = 0; label < SIZE; label++) {
        for (let last = first, inside = 1; last < length; last++) {
          inside *= factors[insideAt(last) + label]!;
          const [opened, at] = [entering[first * SIZE + label]! * inside, last * SIZE + label];
          if (opened * backward[at]! < UNLIKELY) break;
          if (opened * leaving[at]! < UNLIKELY) continue;
          const run = { label, first, last };
          for (const before of paths) {
            const step = before ? before.weight * steps[before.run.label * SIZE + label]! : 1;
            const open = step * factors[opensAt(first) + label]! * inside;
            const weight = open * factors[closesAt(last) + label]!;
            if (weight > 0) endingAt[last]!.push({ run, before, weight, probability: open * leaving[at]! });
          }
        }
      }
    }
    return best(length - 1).map((end) => {
      const runs: Run[] = [];
      for (let path: Path | undefined = end; path; path = path.before) runs.push(path.run);
      return { runs: runs.reverse(), probability: end.probability };
    });
  }

  /** Also scales each token's inside factors, so that the weights of all labellings add up to 1. */
  private sumForward(): void {
    const { length, factors, steps, forward, entering } = this;
    for (let index = 0; index < length; index++) {
      const row = index * SIZE;
      if (index === 0) entering.fill(1, 0, SIZE);
      for (let from = 0; index > 0 && from < SIZE; from++) {
        const closed = forward[row - SIZE + from]! * factors[closesAt(index - 1) + from]!;
        for (let label = 0; label < SIZE; label++) entering[row + label]! += closed * steps[from * SIZE + label]!;
      }
      let total = 0;
      for (let label = 0; label < SIZE; label++) {
        entering[row + label]! *= factors[opensAt(index) + label]!;
        const continuing = index > 0 ? forward[row - SIZE + label]! : 0;
        const weight = (continuing + entering[row + label]!) * factors[insideAt(index) + label]!;
        forward[row + label] = weight;
        total += index === length - 1 ? weight * factors[closesAt(index) + label]! : weight;
      }
      for (let label = 0; label < SIZE; label++) {
        forward[row + label]! /= total;
        factors[insideAt(index) + label]! /= total;
      }
    }
  }

  private sumBackward(): void {
    const { length, factors, steps, backward, leaving } = this;
    const [continuing, opening] = [new Float64Array(SIZE), new Float64Array(SIZE)];
    for (let index = length - 1; index >= 0; index--) {
      const row = index * SIZE;
      for (let label = 0; label < SIZE; label++) {
        let onward = index === length - 1 ? 1 : 0;
        for (let next = 0; next < SIZE; next++) onward += steps[label * SIZE + next]! * opening[next]!;
        leaving[row + label] = onward * factors[closesAt(index) + label]!;
        backward[row + label] = leaving[row + label]! + continuing[label]!;
      }
      for (let label = 0; label < SIZE; label++) {
        continuing[label] = backward[row + label]! * factors[insideAt(index) + label]!;
        opening[label] = continuing[label]! * factors[opensAt(index) + label]!;
      }
    }
  }
}

/** The factors of the steps between parts, from their scores. */
export function stepFactors(scores: ArrayLike<number>): Float64Array {
  return Float64Array.from(scores, (score, index) => (index % (SIZE + 1) === 0 ? 0 : Math.exp(score)));
}
