// From labelled references to the engine's `StoredModel`.
import { engine, seededRandom } from "./engine.mjs";
import { exampleOf, vocabularyOf } from "./examples.mjs";
import { fit } from "./fit.mjs";
import { fitBreaks } from "./fit-breaks.mjs";
import { fitRanking } from "./fit-ranking.mjs";
import { restyled } from "./restyle.mjs";

const { LABELS, LAST_WEIGHT, WEIGHT_UNIT } = engine;

const PARTS = 10;
const RUN_LENGTH = 100;
const FEWEST_USES = 2;

/**
 * Each example is described with a vocabulary made without it. Otherwise every word would be known, and the model would
 * not learn what to do with new ones.
 */
function describeAll(examples) {
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  return parts.flatMap((part) => {
    const vocabulary = vocabularyOf(examples.filter((_, index) => index % PARTS !== part).map(([own]) => own));
    const members = examples.filter((_, index) => index % PARTS === part).flat();
    return members.map(({ text, tokens, labels }) => {
      const { hashes, ends } = engine.featuresOf(engine.describe(text, tokens, vocabulary));
      return { hashes: Int32Array.from(hashes), ends, labels: labels.map((label) => LABELS.indexOf(label)) };
    });
  });
}

/** The hashes that occur often enough, in rising order. */
function commonHashes(described) {
  const counts = new Map();
  for (const { hashes } of described) for (const hash of hashes) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  return Int32Array.from([...counts.keys()].filter((hash) => counts.get(hash) >= FEWEST_USES)).sort();
}

function sequenceOf({ hashes, ends, labels }, rowOf) {
  const rows = [];
  let feature = 0;
  const rowEnds = ends.map((end) => {
    for (; feature < end; feature++) {
      const row = rowOf.get(hashes[feature]);
      if (row !== undefined) rows.push(row);
    }
    return rows.length;
  });
  return { rows: Int32Array.from(rows), ends: rowEnds, labels };
}

/** `entries` are pairs of a hash and its bytes. */
function storedTable(entries) {
  const bytes = [];
  let previous = 0;
  for (const [hash, own] of entries.sort(([a], [b]) => a - b)) {
    let difference = hash - previous;
    for (; difference >= 0x80; difference >>= 7) bytes.push(0x80 | (difference & 0x7f));
    bytes.push(difference, ...own);
    previous = hash;
  }
  return Buffer.from(bytes).toString("base64");
}

const inUnits = (weight) => Math.max(-127, Math.min(127, Math.round(weight / WEIGHT_UNIT)));

function storedWeights(weights) {
  const bytes = [];
  weights.forEach((weight, label) => {
    if (inUnits(weight) !== 0) bytes.push(label, inUnits(weight) & 0xff);
  });
  if (bytes.length > 0) bytes[bytes.length - 2] |= LAST_WEIGHT;
  return bytes;
}

/** The CRF alone, as a model that does not rank. */
export function trainCrf(references) {
  const random = seededRandom(1);
  const examples = references.map(({ spans }) => [spans, ...restyled(spans, random)].map(exampleOf));
  const described = describeAll(examples);
  const hashes = [...commonHashes(described)];
  const rowOf = new Map(hashes.map((hash, row) => [hash, row]));
  const { weights, steps } = fit(
    described.map((example) => sequenceOf(example, rowOf)),
    hashes.length,
  );
  const weightsOf = (row) => storedWeights(weights.subarray(row * LABELS.length, (row + 1) * LABELS.length));
  const vocabulary = vocabularyOf(examples.map(([own]) => own));
  return {
    steps: [...steps].map((step) => Math.round(step / WEIGHT_UNIT)),
    vocabulary: storedTable([...vocabulary].map(([hash, use]) => [hash, [use]])),
    features: storedTable(hashes.map((hash, row) => [hash, weightsOf(row)]).filter(([, bytes]) => bytes.length > 0)),
    ranking: "",
    breaks: "",
    crfWeight: 1,
  };
}

function storedPairs(weights) {
  return storedTable(weights.map(([hash, weight]) => [hash, [inUnits(weight) & 0xff]]).filter(([, [byte]]) => byte));
}

/** The ranking part of a model, from lists of candidates that were made by CRFs which had not seen them. */
export function trainRanking(lists) {
  const { weights, crfWeight } = fitRanking(lists);
  return { ranking: storedPairs(weights), crfWeight: Number(crfWeight.toFixed(3)) };
}

/** The part of a model that tells where a reference ends. */
export function trainBreaks(references) {
  const examples = references.map(({ spans }) => exampleOf(spans));
  // Lists are made of neighbours, so here a part is a long run of references.
  const partOf = (index) => Math.floor(index / RUN_LENGTH) % PARTS;
  const vocabularies = Array.from({ length: PARTS }, (_, part) =>
    vocabularyOf(examples.filter((_, index) => partOf(index) !== part)),
  );
  return { breaks: storedPairs(fitBreaks(references, (index) => vocabularies[partOf(index)])) };
}
