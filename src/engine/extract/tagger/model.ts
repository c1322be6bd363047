import { breakFeatures, type LineBreak } from "./breaks";
import { describe, type Description, type Vocabulary } from "./context";
import { featuresOf } from "./features";
import { LABELS, type Tagging } from "./labels";
import { type Labelling, Lattice, type Run, stepFactors } from "./lattice";
import { mainKeys, orderFeatures, partFeatures, runKey, softmax } from "./ranking";
import { type StoredModel, Table, WEIGHT_UNIT } from "./stored";
import { tokenize } from "./tokens";

const CANDIDATES = 24;

/** The trained tagger: a CRF proposes labellings, and a linear model that sees each as a whole ranks them. */
export class Model {
  private readonly steps: Float64Array;
  private readonly vocabulary: Vocabulary;
  private readonly features: Table;
  private readonly ranking: Table;
  private readonly breaks: Table;
  private readonly crfWeight: number;

  constructor(stored: StoredModel) {
    this.steps = stepFactors(stored.steps.map((step) => step * WEIGHT_UNIT));
    this.vocabulary = new Table(stored.vocabulary);
    this.features = new Table(stored.features, true);
    this.ranking = new Table(stored.ranking);
    this.breaks = new Table(stored.breaks);
    this.crfWeight = stored.crfWeight;
  }

  /** Whether a line break ends a reference rather than wraps it. */
  endsReference(lineBreak: LineBreak): boolean {
    return this.breaks.weigh(breakFeatures(lineBreak, this.vocabulary)) > 0;
  }

  /** The CRF's likeliest labellings of a text. There are none if it has no word, or if none is at all likely. */
  propose(text: string): { description: Description; labellings: Labelling[] } {
    const description = describe(text, tokenize(text), this.vocabulary);
    const { hashes, ends } = featuresOf(description);
    const scores = new Float64Array(this.features.sumByLabel(hashes, ends, LABELS.length));
    for (let index = 0; index < scores.length; index++) scores[index]! *= WEIGHT_UNIT;
    return { description, labellings: ends.length > 0 ? new Lattice(scores, this.steps).likeliest(CANDIDATES) : [] };
  }

  /** The parts of one reference string, in order. */
  tag(text: string): Tagging {
    const { description, labellings } = this.propose(text);
    if (labellings.length === 0) return { segments: [], probability: 0 };
    const probabilities = softmax(this.scoresOf(description, labellings));
    const ofRun = new Map<string, number>();
    const ofMain = new Map<string, number>();
    const mains = labellings.map(({ runs }, index) => {
      const main = mainKeys(runs).join();
      ofMain.set(main, (ofMain.get(main) ?? 0) + probabilities[index]!);
      for (const key of runs.map(runKey)) ofRun.set(key, (ofRun.get(key) ?? 0) + probabilities[index]!);
      return main;
    });
    // The likeliest main fields come first, and then the likeliest labelling that has them.
    const worth = mains.map((main, index) => ofMain.get(main)! + probabilities[index]! / 1000);
    const best = worth.indexOf(Math.max(...worth));
    // What the CRF left to labellings that it did not propose is doubt too.
    const proposed = Math.min(1, Math.sqrt(labellings.reduce((sum, { probability }) => sum + probability, 0)));
    return {
      segments: labellings[best]!.runs.map((run) => ({
        label: LABELS[run.label]!,
        from: description.tokens[run.first]!.from,
        to: description.tokens[run.last]!.to,
        probability: Math.min(1, ofRun.get(runKey(run))!),
      })),
      probability: Math.min(1, ofMain.get(mains[best]!)!) * proposed,
    };
  }

  private scoresOf(description: Description, labellings: Labelling[]): number[] {
    // Labellings share their runs.
    const ofPart = new Map<Run, number>();
    return labellings.map(({ runs, probability }) => {
      let score = this.crfWeight * Math.log(probability) + this.ranking.weigh(orderFeatures(description, runs));
      for (const run of runs) {
        if (!ofPart.has(run)) ofPart.set(run, this.ranking.weigh(partFeatures(description, run)));
        score += ofPart.get(run)!;
      }
      return score;
    });
  }
}
