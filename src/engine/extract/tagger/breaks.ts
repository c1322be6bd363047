import { describe, type Description, LANDMARK_COUNT, roughly, type Vocabulary } from "./context";
import { featureHash, hashOf, mixed } from "./hash";
import { tokenize } from "./tokens";

/** A line break in a list with no markers, which either ends a reference or only wraps it. */
export interface LineBreak {
  /** The lines of the reference so far, and the next few lines. */
  before: readonly string[];
  after: readonly string[];
  /** The length of a full line. */
  width: number;
}

export const LINES_AHEAD = 4;
const LOOK_BACK = 500;
const LOOK_AHEAD = 200;

/** The length of a full line among `lines`. A few may be longer, such as those with an address. */
export function fullLineLength(lines: readonly string[]): number {
  return lines.map(({ length }) => length).sort((a, b) => b - a)[lines.length >> 3] ?? 0;
}

/** The punctuation and shapes of the first `count` tokens, which show how a list writes its authors. */
function opening({ contexts }: Description, count: number): number {
  return contexts.slice(0, count).reduce((hash, { shape, after }) => mixed(mixed(hash, shape), after), 0);
}

/** The hashed features that tell the two kinds of break apart. */
export function breakFeatures({ before, after, width }: LineBreak, vocabulary: Vocabulary): number[] {
  const read = (text: string): Description => describe(text, tokenize(text), vocabulary);
  const [soFar, lastLine, nextLine] = [before.join(" "), before[before.length - 1]!, after[0]!];
  const [start, left] = [read(soFar.slice(0, 40)), read(soFar.slice(-LOOK_BACK))];
  const right = read(
    after
      .map((line) => line.slice(0, LOOK_AHEAD))
      .join(" ")
      .slice(0, LOOK_AHEAD),
  );
  const [last, first] = [left.contexts[left.contexts.length - 1], right.contexts[0]];
  const hashes: number[] = [];
  const add = (template: string, a?: number, b?: number, c?: number, d?: number): void => {
    hashes.push(featureHash(template, a, b, c, d));
  };
  if (!last || !first) return hashes;

  const gap = hashOf(left.tokens[left.tokens.length - 1]!.after);
  const ending = left.phrases[last.phrase]!;
  const fill = (line: string): number => Math.min(Math.floor((8 * line.length) / width), 7);
  const dated = Number(left.tokens.some(({ shape }) => shape === "year"));
  const year = right.tokens.findIndex(({ shape }) => shape === "year");
  add("bias");
  add("gap", gap, dated);
  add("last", last.type, gap);
  add("last word", last.word);
  add("last two", left.contexts[left.contexts.length - 2]?.type, last.before, last.type, gap);
  add("enclosure", last.enclosure, gap);
  add("last use", last.use, gap);
  add("last phrase", ending.form, ending.length);
  add("last phrase use", ending.use, ending.before);
  add("so far", roughly(left.tokens.length >> 1), dated);
  add("fill", fill(lastLine));
  add("fill and gap", fill(lastLine), gap, dated);
  add("fill and shape", fill(lastLine), first.shape);
  add("next fill", fill(nextLine), Number(after.length > 1), roughly(nextLine.length >> 3));
  add("long line", roughly(lastLine.length >> 4), gap);
  add("first word", first.word);
  add("first", first.before, first.type, first.use);
  add("year ahead", roughly(year + 1), dated, right.contexts[year]?.before);
  add("year on line", Number(year >= 0 && right.tokens[year]!.to <= nextLine.length), dated, Number(after.length > 1));
  add("alphabetical", Math.sign(right.tokens[0]!.word.charCodeAt(0) - (start.tokens[0]?.word.charCodeAt(0) ?? 0)));
  for (let count = 1; count <= 4; count++) {
    const [context, phrase] = [right.contexts[count - 1], right.phrases[count - 1]];
    add("opening", count, opening(right, count));
    add("same opening", count, Number(opening(right, count) === opening(start, count)));
    add("type", count, context?.type, context?.after);
    add("use", count, context?.use);
    add("phrase", count, phrase?.form, phrase?.use);
  }
  for (let landmark = 0; landmark < LANDMARK_COUNT; landmark++) add("passed", landmark, (last.passed >> landmark) & 1);
  for (const kind of right.phrases[0]!.kinds) add("kind", kind);
  return hashes;
}
