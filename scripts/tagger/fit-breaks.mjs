// Fits the logistic model that tells where a reference ends, on lists made by wrapping the training references.
import { engine, largest, seededRandom, shuffle } from "./engine.mjs";
import { restyled } from "./restyle.mjs";

const EPOCHS = 6;
const RATE = 0.15;
const DROPOUT = 0.25;
const KEPT_WEIGHTS = 3000;
const LIST_LENGTH = 6;

/** Wraps as a proportional font does, so that full lines differ in length. */
function wrapped(text, width, random) {
  const lines = [""];
  let room = width;
  for (const word of text.split(/\s+/)) {
    if (lines.at(-1) && lines.at(-1).length + word.length >= room) {
      lines.push(word);
      room = width * (0.92 + 0.16 * random());
    } else lines.push(`${lines.pop()} ${word}`.trimStart());
  }
  return lines;
}

const textOf = (spans) =>
  spans
    .map(([text]) => text)
    .join("")
    .replace(/^[\s.)\]]+/, "")
    .trim();

/** A line for the authors, one for the title and one for the rest, as on a web page. */
function inParts(spans) {
  const starts = [0, ...spans.flatMap(([, label], index) => (index > 1 && /title|journal/.test(label) ? [index] : []))];
  return starts.map((start, index) => textOf(spans.slice(start, starts[index + 1]))).filter(Boolean);
}

/** Each line break of a list of references, with whether it ends one. */
function breaksOf(list, random) {
  const [layout, width] = [random(), 40 + 80 * random()];
  const items = list.map((spans) =>
    layout < 0.15 ? [textOf(spans)] : layout < 0.25 ? inParts(spans) : wrapped(textOf(spans), width, random),
  );
  const all = items.flat();
  const fullLine = engine.fullLineLength(all);
  let position = 0;
  return items
    .flatMap((lines) =>
      lines.map((_, index) => ({
        before: lines.slice(0, index + 1),
        after: all.slice(++position, position + engine.LINES_AHEAD),
        width: fullLine,
        ends: index === lines.length - 1,
      })),
    )
    .filter(({ after }) => after.length > 0);
}

/** The weights by hash. `vocabularyWithout(index)` must not know the reference at `index`. */
export function fitBreaks(references, vocabularyWithout) {
  const random = seededRandom(1);
  const examples = [];
  for (let pass = 0; pass < 3; pass++) {
    for (let first = 0, length; first < references.length; first += length) {
      length = 1 + Math.floor(random() * LIST_LENGTH * 2);
      const list = references.slice(first, first + length).map(({ spans }) => {
        const own = spans.filter(([, label]) => label !== "citation-number");
        return (pass === 0 && restyled(own, random)[0]) || own;
      });
      for (const found of breaksOf(list, random)) {
        examples.push({ hashes: engine.breakFeatures(found, vocabularyWithout(first)), ends: found.ends });
      }
    }
  }
  const [weights, squares] = [new Map(), new Map()];
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    shuffle(examples, random);
    for (const { hashes, ends } of examples) {
      const kept = hashes.filter(() => random() >= DROPOUT);
      const score = kept.reduce((sum, hash) => sum + (weights.get(hash) ?? 0), 0) / (1 - DROPOUT);
      const error = Number(ends) - 1 / (1 + Math.exp(-score));
      for (const hash of kept) {
        squares.set(hash, (squares.get(hash) ?? 1) + error * error);
        weights.set(hash, (weights.get(hash) ?? 0) + (RATE * error) / Math.sqrt(squares.get(hash)));
      }
    }
  }
  return largest(weights, KEPT_WEIGHTS);
}
