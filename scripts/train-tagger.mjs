// Trains the tagger for reference strings and writes its weights. The same data always gives the same file.
//
//   node scripts/train-tagger.mjs TRAIN.jsonl [HELD_OUT.jsonl]
//
// Each line of TRAIN.jsonl has `spans`: `[text, label]` pairs that join to a reference. HELD_OUT.jsonl, if named, receives
// what models that did not train on a reference make of it, in the form that `bench/score.mjs --predictions` reads.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { requiredArgument, ROOT } from "../bench/support.mjs";
import { engine } from "./tagger/engine.mjs";
import { candidatesOf } from "./tagger/fit-ranking.mjs";
import { trainBreaks, trainCrf, trainRanking } from "./tagger/train.mjs";

const FOLDS = 4;
const WEIGHTS = join(ROOT, "src/engine/extract/tagger/weights.json");
const CREDIT =
  "Trained on references labelled by the contributors of AnyStyle (github.com/inukshuk/anystyle, BSD-2-Clause) and GROBID (github.com/kermitt2/grobid, CC BY).";

const dataFile = requiredArgument("node scripts/train-tagger.mjs TRAIN.jsonl [HELD_OUT.jsonl]");
const heldOutFile = process.argv[3];
const references = readFileSync(dataFile, "utf8").trim().split("\n").map(JSON.parse);

// The ranking must learn from the mistakes that a CRF makes on references it has not seen.
const folds = Array.from({ length: FOLDS }, (_, fold) => {
  console.error(`Training without part ${fold + 1} of ${FOLDS}`);
  const crf = trainCrf(references.filter((_, index) => index % FOLDS !== fold));
  const model = new engine.Model(crf);
  const own = references.filter((_, index) => index % FOLDS === fold);
  return { crf, lists: own.map(({ spans }) => candidatesOf(model, spans)) };
});
const rankingOf = (some) => trainRanking(some.flatMap(({ lists }) => lists));

console.error("Training on all");
const stored = { credit: CREDIT, ...trainCrf(references), ...rankingOf(folds), ...trainBreaks(references) };
writeFileSync(WEIGHTS, `${JSON.stringify(stored)}\n`);

if (heldOutFile) {
  const models = folds.map(
    (fold) => new engine.Model({ ...fold.crf, ...rankingOf(folds.filter((other) => other !== fold)) }),
  );
  const lines = references.map(({ text }, index) => {
    const { fields, reliable } = engine.taggedDraft(text, models[index % FOLDS].tag(text));
    const authors = engine.parseNames(fields.author).filter((name) => !engine.isOthers(name));
    return `${JSON.stringify({ line: index + 1, fields, authors, reliable })}\n`;
  });
  writeFileSync(heldOutFile, lines.join(""));
}
