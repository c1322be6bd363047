import { type Description, roughly } from "./context";
import { featureHash, mixed } from "./hash";
import { type Label, LABELS } from "./labels";
import type { Run } from "./lattice";

const JOURNAL = LABELS.indexOf("journal");
const MAIN: readonly Label[] = ["author", "title", "journal", "booktitle", "date", "volume", "pages"];

/** A label, with a book title counted as a journal: both say where the work is. */
const roleOf = (label: number): number => (LABELS[label] === "booktitle" ? JOURNAL : label);
const isMain = (label: number): boolean => MAIN.includes(LABELS[label]!);

/** Equal for two runs that give the same value. */
export function runKey({ label, first, last }: Run): string {
  return `${roleOf(label)}:${first}-${last}`;
}

/** The keys of the runs that give the main fields. */
export function mainKeys(runs: readonly Run[]): string[] {
  return runs
    .filter(
      ({ label }, index) => isMain(label) && runs.findIndex((run) => roleOf(run.label) === roleOf(label)) === index,
    )
    .map(runKey);
}

/** The features of a part as a whole, which a CRF sees only word by word. */
export function partFeatures({ tokens, contexts, phrases }: Description, { label, first, last }: Run): number[] {
  const hashes = new Set<number>();
  const add = (template: string, a?: number, b?: number, c?: number): void => {
    hashes.add(featureHash(template, roleOf(label), a, b, c));
  };
  const [start, end] = [contexts[first]!, contexts[last]!];
  const [opening, closing] = [phrases[start.phrase]!, phrases[end.phrase]!];
  const phraseCount = Math.min(end.phrase - start.phrase, 4);
  add("label", label);
  add("length", roughly(last - first + 1), label);
  add("phrases", phraseCount);
  add("sentences", Math.min(end.sentence - start.sentence, 3));
  add("gaps", start.before, end.after);
  add("ends", start.type, end.type);
  add("first", start.type, start.before);
  add("last", end.type, end.after);
  add(
    "enclosure",
    (contexts[first - 1]?.enclosure ?? 0) * 4 + start.enclosure,
    end.enclosure,
    contexts[last + 1]?.enclosure,
  );
  add(
    "whole phrases",
    Number(contexts[first - 1]?.phrase === start.phrase),
    Number(contexts[last + 1]?.phrase === end.phrase),
  );
  add("uses", opening.use, closing.use, Math.min(phraseCount, 1));
  add("forms", opening.form, closing.form, Math.min(phraseCount, 1));
  if (phraseCount > 0) {
    add("last phrase", closing.before, closing.length, closing.use >> 1);
    add("first phrase", opening.after, opening.length, opening.use >> 1);
    add("inner and outer gap", closing.before, end.after);
  }
  let [text, shapes] = [0, 0];
  for (let index = first; index <= last; index++) {
    const { word, shape, kind, use, before } = contexts[index]!;
    [text, shapes] = [mixed(text, word), mixed(shapes, shape)];
    add("kind", kind, label);
    add("use", use);
    add("shape", shape);
    if (index > first && tokens[index]!.before !== " ") add("inner gap", before, contexts[index - 1]!.shape, shape);
  }
  add("text", text);
  add("shapes", shapes);
  return [...hashes];
}

/** The features of the order of the parts: which occur, which repeat, and what divides them. */
export function orderFeatures({ contexts }: Description, runs: readonly Run[]): number[] {
  const hashes: number[] = [];
  const seen: number[] = [];
  let [mainSeen, mainOrder] = [0, 0];
  runs.forEach(({ label, first, last }, index) => {
    const [previous = -1, next = -1] = [runs[index - 1]?.label, runs[index + 1]?.label];
    const role = roleOf(label);
    hashes.push(
      featureHash("three", previous, label, next),
      featureHash("step", previous, contexts[first]!.before, label),
      featureHash("between", contexts[first]!.before, role, contexts[last]!.after, next),
      featureHash("after", role, mainSeen),
    );
    for (const earlier of seen) hashes.push(featureHash("pair", earlier, label));
    if (seen.some((earlier) => roleOf(earlier) === role))
      hashes.push(featureHash("again", role), featureHash("any again"));
    if (!seen.includes(label)) seen.push(label);
    if (isMain(label)) [mainSeen, mainOrder] = [mainSeen | (1 << role), mixed(mainOrder, role + 1)];
  });
  hashes.push(featureHash("main", mainSeen), featureHash("order", mainOrder));
  for (const label of seen) {
    hashes.push(featureHash("with", label, mainSeen));
    for (const main of MAIN) if (!seen.includes(LABELS.indexOf(main))) hashes.push(featureHash(main, label));
  }
  return hashes;
}

/** Probabilities in proportion to the exponentials of `scores`. */
export function softmax(scores: readonly number[]): number[] {
  const most = Math.max(...scores);
  const weights = scores.map((score) => Math.exp(score - most));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}
