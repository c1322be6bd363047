import fc from "fast-check";
import { LABELS } from "../../../../src/engine/extract/tagger/labels";
import { closesAt, insideAt, Lattice, opensAt, stepFactors } from "../../../../src/engine/extract/tagger/lattice";

const SIZE = LABELS.length;
const LENGTH = 3;

function scoreOf(labels: number[], scores: number[], steps: number[]) {
  return labels.reduce((sum, label, index) => {
    const [opens, closes] = [label !== labels[index - 1], label !== labels[index + 1]];
    const step = opens && index > 0 ? steps[labels[index - 1] * SIZE + label] : 0;
    const ends = (opens ? scores[opensAt(index) + label] : 0) + (closes ? scores[closesAt(index) + label] : 0);
    return sum + scores[insideAt(index) + label] + ends + step;
  }, 0);
}

test("the likeliest labellings have the probabilities that trying every labelling gives", () => {
  const numbers = (length: number) =>
    fc.array(
      fc.noBias(fc.integer({ min: -300, max: 300 })).map((n) => n / 100),
      { minLength: length, maxLength: length },
    );
  const all = Array.from({ length: SIZE ** LENGTH }, (_, n) => [
    n % SIZE,
    Math.floor(n / SIZE) % SIZE,
    Math.floor(n / SIZE ** 2),
  ]);
  fc.assert(
    fc.property(numbers(3 * LENGTH * SIZE), numbers(SIZE * SIZE), (scores, steps) => {
      const weights = all.map((labels) => Math.exp(scoreOf(labels, scores, steps)));
      const total = weights.reduce((sum, weight) => sum + weight);
      const found = new Lattice(Float64Array.from(scores), stepFactors(steps)).likeliest(24);
      expect(found[0].probability).toBeCloseTo(Math.max(...weights) / total, 9);
      for (const { runs, probability } of found) {
        const labels = runs.flatMap(({ label, first, last }) => Array(last - first + 1).fill(label));
        expect(probability).toBeCloseTo(Math.exp(scoreOf(labels, scores, steps)) / total, 9);
      }
    }),
    { numRuns: 10, seed: 1 },
  );
});
