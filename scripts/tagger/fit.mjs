// Fits the CRF by stochastic gradient descent (AdaGrad), with feature dropout and a margin on wrong labels.
import { engine, seededRandom, shuffle } from "./engine.mjs";

const { LABELS, Lattice, insideAt, opensAt, closesAt, stepFactors } = engine;
const SIZE = LABELS.length;

const EPOCHS = 20;
const RATE = 0.2;
/** The share of features that each step does not see, so that no feature is relied on alone. */
const DROPOUT = 0.5;
/** What a wrong label gains at each token while training. */
const MARGIN = 1.5;
const STEP_RATE = 3 * RATE;
/** So many fit the bundle. Pruning comes halfway, so that the rest can make up for it. */
const KEPT_WEIGHTS = 86_000;
const LOTS = 1_000_000;
const NEGLIGIBLE = 0.002;

/** The sum of the weights of each list of features. */
function scoresOf({ rows, ends, labels }, kept, weights) {
  const scores = new Float64Array(ends.length * SIZE);
  for (let list = 0, feature = 0; list < ends.length; list++) {
    const at = list * SIZE;
    for (const end = ends[list]; feature < end; feature++) {
      if (!kept[feature]) continue;
      const row = rows[feature] * SIZE;
      for (let label = 0; label < SIZE; label++) scores[at + label] += weights[row + label];
    }
  }
  for (let index = 0; index < scores.length; index++) scores[index] /= 1 - DROPOUT;
  labels.forEach((label, index) => (scores[insideAt(index) + label] -= MARGIN));
  return scores;
}

/** How much more the right labelling has of each score and step than the model expects. */
function gradientOf(lattice, labels) {
  const { length, factors, steps, forward, backward, entering, leaving } = lattice;
  const [ofScores, ofSteps] = [new Float64Array(factors.length), new Float64Array(SIZE * SIZE)];
  for (let index = 0; index < length; index++) {
    const [row, right] = [index * SIZE, labels[index]];
    for (let label = 0; label < SIZE; label++) {
      const onward = factors[insideAt(index) + label] * backward[row + label];
      const opens = entering[row + label] * onward;
      ofScores[insideAt(index) + label] = -forward[row + label] * backward[row + label];
      ofScores[opensAt(index) + label] = -opens;
      ofScores[closesAt(index) + label] = -forward[row + label] * leaving[row + label];
      if (index === 0 || opens < NEGLIGIBLE / 10) continue;
      const opened = factors[opensAt(index) + label] * onward;
      for (let from = 0; from < SIZE; from++) {
        const closed = forward[row - SIZE + from] * factors[closesAt(index - 1) + from];
        ofSteps[from * SIZE + label] -= closed * steps[from * SIZE + label] * opened;
      }
    }
    ofScores[insideAt(index) + right]++;
    if (right !== labels[index - 1]) ofScores[opensAt(index) + right]++;
    if (right !== labels[index + 1]) ofScores[closesAt(index) + right]++;
    if (index > 0 && right !== labels[index - 1]) ofSteps[labels[index - 1] * SIZE + right]++;
  }
  return { ofScores, ofSteps };
}

/** Rows of one weight for each label. Each row has its own learning rate. */
class Weights {
  constructor(rows) {
    this.values = new Float32Array(rows * SIZE);
    this.squares = new Float32Array(rows).fill(1);
    this.moved = new Uint8Array(SIZE);
    /** For each row, a bit for each label whose weight may move. */
    this.free = new Int32Array(rows).fill(-1);
  }

  /** Keeps the `count` weights that matter most, by their size and by how much their feature was used, and holds the others at 0 from now on. */
  prune(count) {
    const { values, squares, free } = this;
    const worth = values.map(
      (value, index) => Math.abs(value) * Math.sqrt(Math.sqrt(squares[Math.floor(index / SIZE)])),
    );
    const least = worth.slice().sort().at(-count) ?? 0;
    worth.forEach((own, index) => {
      if (own > least) return;
      values[index] = 0;
      free[Math.floor(index / SIZE)] &= ~(1 << (index % SIZE));
    });
  }

  /** Moves the rows `rows[from…to]` that are `kept` along the gradient at `at`. */
  learn(gradient, at, rows, kept, from, to, rate) {
    const { values, squares, moved, free } = this;
    let [count, square] = [0, 0];
    for (let label = 0; label < SIZE; label++) {
      if (Math.abs(gradient[at + label]) < NEGLIGIBLE) continue;
      moved[count++] = label;
      square += gradient[at + label] * gradient[at + label];
    }
    for (let feature = from; count > 0 && feature < to; feature++) {
      if (!kept[feature]) continue;
      const row = rows[feature];
      const step = rate / Math.sqrt((squares[row] += square));
      for (let index = 0; index < count; index++) {
        const label = moved[index];
        if (free[row] & (1 << label)) values[row * SIZE + label] += step * gradient[at + label];
      }
    }
  }
}

/** The weights and steps for sequences of `{ rows, ends, labels }`, averaged over the later epochs. */
export function fit(sequences, rowCount) {
  const random = seededRandom(1);
  const [weights, steps] = [new Weights(rowCount), new Weights(SIZE)];
  const mean = { weights: new Float32Array(rowCount * SIZE), steps: new Float32Array(SIZE * SIZE) };
  const [everyLabel, all] = [Int32Array.from(LABELS.keys()), new Uint8Array(SIZE).fill(1)];
  // Each step reads which features it sees from a random place in one long row of lots.
  const longest = sequences.reduce((most, { rows }) => Math.max(most, rows.length), 0);
  const lots = new Uint8Array(LOTS + longest).map(() => (random() < DROPOUT ? 0 : 1));
  const order = [...sequences];
  const averaged = Math.floor(EPOCHS / 2) - 1;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    if (epoch === EPOCHS - averaged - 1) weights.prune(KEPT_WEIGHTS);
    shuffle(order, random);
    for (const sequence of order) {
      const { rows, ends, labels } = sequence;
      const kept = lots.subarray(Math.floor(random() * LOTS));
      const lattice = new Lattice(scoresOf(sequence, kept, weights.values), stepFactors(steps.values));
      const { ofScores, ofSteps } = gradientOf(lattice, labels);
      ends.forEach((end, list) => weights.learn(ofScores, list * SIZE, rows, kept, ends[list - 1] ?? 0, end, RATE));
      for (const from of everyLabel) steps.learn(ofSteps, from * SIZE, everyLabel, all, from, from + 1, STEP_RATE);
    }
    if (epoch < EPOCHS - averaged) continue;
    weights.values.forEach((value, index) => (mean.weights[index] += value / averaged));
    steps.values.forEach((value, index) => (mean.steps[index] += value / averaged));
  }
  return mean;
}
