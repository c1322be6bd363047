// Fits the log-linear model that ranks the CRF's candidates.
import { engine, largest, seededRandom, shuffle } from "./engine.mjs";
import { exampleOf, runsOf } from "./examples.mjs";

const EPOCHS = 6;
const RATE = 0.06;
const DROPOUT = 0.3;
/** What a mistake in a minor field costs, beside one in a main field. */
const MINOR = 0.2;
/** How strongly a cheaper candidate is preferred. */
const SHARPNESS = 5;
const KEPT_WEIGHTS = 12_000;

const differences = (a, b) => a.filter((key) => !b.includes(key)).length + b.filter((key) => !a.includes(key)).length;

/** The labellings that `model` proposes for labelled spans, each with its features and the cost of its mistakes. */
export function candidatesOf(model, spans) {
  const { text, labels } = exampleOf(spans);
  const right = runsOf(labels.map((label) => engine.LABELS.indexOf(label)));
  const { description, labellings } = model.propose(text);
  const exactKeys = (runs) => runs.map((run) => run.label + engine.runKey(run));
  return labellings.map(({ runs, probability }) => ({
    logProbability: Math.log(probability),
    hashes: Int32Array.from([
      ...engine.orderFeatures(description, runs),
      ...runs.flatMap((run) => engine.partFeatures(description, run)),
    ]),
    cost:
      differences(engine.mainKeys(runs), engine.mainKeys(right)) +
      MINOR * differences(exactKeys(runs), exactKeys(right)),
  }));
}

/** `{ weights, crfWeight }` that make the cheapest candidates of each list likely. */
export function fitRanking(lists) {
  const random = seededRandom(1);
  const rowOf = new Map();
  const rowFor = (hash) => rowOf.get(hash) ?? rowOf.set(hash, rowOf.size).size - 1;
  const order = lists
    .filter((list) => list.length > 1)
    .map((list) => list.map((candidate) => ({ ...candidate, rows: candidate.hashes.map(rowFor) })));
  const [weights, gradient, mean] = Array.from({ length: 3 }, () => new Float64Array(rowOf.size));
  const squares = new Float64Array(rowOf.size).fill(1);
  const kept = new Float64Array(rowOf.size);
  let crfWeight = 1;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    shuffle(order, random);
    for (const list of order) {
      for (const { rows } of list) for (const row of rows) kept[row] = random() < DROPOUT ? 0 : 1 / (1 - DROPOUT);
      const scores = list.map(({ rows, logProbability }) =>
        rows.reduce((sum, row) => sum + weights[row] * kept[row], crfWeight * logProbability),
      );
      const expected = engine.softmax(scores);
      const wanted = engine.softmax(scores.map((score, index) => score - SHARPNESS * list[index].cost));
      list.forEach(({ rows, logProbability }, index) => {
        const surplus = wanted[index] - expected[index];
        crfWeight += 0.001 * surplus * logProbability;
        for (const row of rows) if (kept[row]) gradient[row] += surplus;
      });
      for (const { rows } of list) {
        for (const row of rows) {
          squares[row] += gradient[row] * gradient[row];
          weights[row] += (RATE * gradient[row]) / Math.sqrt(squares[row]);
          gradient[row] = 0;
        }
      }
    }
    if (epoch >= EPOCHS / 2) weights.forEach((weight, row) => (mean[row] += weight / (EPOCHS / 2)));
  }
  const byHash = [...rowOf].map(([hash, row]) => [hash, mean[row]]);
  return { weights: largest(byHash, KEPT_WEIGHTS), crfWeight };
}
