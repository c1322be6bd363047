import { type Context, type Description, LANDMARK_COUNT, type Phrase, roughly } from "./context";
import { featureHash, hashOf, mixed } from "./hash";
import { isNumber, type Token } from "./tokens";

/**
 * The hashed features of a token sequence. Each token has three lists, which weigh that it is inside a part, that it opens
 * one, and that it closes one. List `n` is `hashes` from `ends[n - 1]` to `ends[n]`.
 */
export interface Features {
  hashes: number[];
  ends: number[];
}

/** Adds the feature that a template has these values. */
type Add = (template: string, a?: number, b?: number, c?: number, d?: number) => void;

/** A token with its surroundings. Past either end of the text, everything is 0. */
interface Window {
  token: Token;
  index: number;
  count: number;
  at: (offset: number) => Context;
  phrase: (offset: number) => Phrase;
}

// prettier-ignore
const NO_CONTEXT: Context = {
  word: 0, shape: 0, kind: 0, type: 0, use: 0, before: 0, after: 0, enclosure: 0, passed: 0, ahead: 0, sentence: 0,
  sentencesLeft: 0, sentenceKinds: [], phrase: 0,
};
// prettier-ignore
const NO_PHRASE: Phrase = { text: 0, firstWord: 0, lastWord: 0, before: 0, after: 0, length: 0, form: 0, use: 0, kinds: [] };

function addWord(add: Add, { token, at }: Window): void {
  const [previous, own, next] = [at(-1), at(0), at(1)];
  add("bias");
  add("word", own.word);
  add("shape", own.shape, roughly(token.word.length));
  add("kind", own.kind, own.shape);
  add("use", own.use, own.shape);
  add("uses", previous.use, own.use, next.use);
  add("gap<", own.before, own.shape);
  add("gap>", own.after, own.shape);
  add("gaps", own.before, own.type, own.after);
  add("word<", previous.word);
  add("word>", next.word);
  add("pair<", previous.word, own.word);
  add("pair>", own.word, next.word);
  add("type<", previous.type, own.before, own.type);
  add("type>", own.type, own.after, next.type);
  add("type<<", at(-2).type, previous.type);
  add("type>>", next.type, at(2).type);
  add("enclosure", own.enclosure, own.shape);
  if (isNumber(token)) {
    add("number", mixed(previous.type, own.before), own.shape, own.after, next.type);
    add("number<", mixed(at(-2).type, previous.before), previous.type, own.before, own.shape);
    add("number>", mixed(own.shape, own.after), next.type, next.after, at(2).type);
    add("size", roughly(Number(token.word) >> 2), own.before, own.after);
    add("years", own.shape, own.passed & 1, own.ahead & 1, own.enclosure);
    add("venue", previous.word, own.after, next.shape);
  } else if (token.word.length > 3) {
    add("prefix", hashOf(token.word.slice(0, 4)));
    add("suffix", hashOf(token.word.slice(-3)));
    add("ending", hashOf(token.word.slice(-2)), own.shape);
  }
}

function addPlace(add: Add, { index, count, at, phrase }: Window): void {
  const [own, here] = [at(0), phrase(0)];
  add("position", Math.floor((8 * index) / count));
  add("sentence", Math.min(own.sentence, 5), Math.min(own.sentencesLeft, 4));
  add("passed", own.passed);
  add("ahead", own.ahead);
  add("phrase", here.text);
  add("first", here.firstWord);
  add("last", here.lastWord);
  add("form", here.form, here.length);
  add("phrase use", here.use, here.length);
  add("phrase uses", phrase(-1).use, here.use, phrase(1).use);
  add("phrase gaps", here.before, here.after);
  add("forms<", phrase(-1).form, here.before, here.form);
  add("forms>", here.form, here.after, phrase(1).form);
  for (const kind of here.kinds) add("phrase kind", kind);
  for (const kind of own.sentenceKinds) add("sentence kind", kind);
}

/** The features of the gap before the token at `offset`. */
function addBoundary(add: Add, { at, phrase }: Window, offset: number): void {
  const [left, right] = [at(offset - 1), at(offset)];
  const gap = right === NO_CONTEXT ? left.after : right.before;
  add("bias");
  add("gap", gap);
  add("word<", left.word);
  add("word>", right.word);
  add("word gap<", left.word, gap);
  add("word gap>", gap, right.word);
  add("type<", left.type, gap);
  add("type>", gap, right.type);
  add("shapes", left.shape, gap, right.shape);
  add("uses", left.use, gap, right.use);
  add("types<", at(offset - 2).type, left.before, left.type, gap);
  add("types>", gap, right.type, right.after, at(offset + 1).type);
  add("enclosure", left.enclosure, right.enclosure);
  if (left.phrase === right.phrase && left !== NO_CONTEXT && right !== NO_CONTEXT) return;

  const shift = (context: Context): number => context.phrase - at(0).phrase;
  const before = left === NO_CONTEXT ? NO_PHRASE : phrase(shift(left));
  const after = right === NO_CONTEXT ? NO_PHRASE : phrase(shift(right));
  const later = right === NO_CONTEXT ? NO_PHRASE : phrase(shift(right) + 1);
  add("phrase<", before.text);
  add("phrase>", after.text);
  add("first<", before.firstWord);
  add("last>", after.lastWord);
  add("form<", before.form, before.length, gap);
  add("form>", gap, after.form, after.length);
  add("forms", before.form, gap, after.form);
  add("phrase uses", before.use, gap, after.use);
  add("uses>", after.use, after.after, later.use);
  add("forms>", after.form, after.after, later.form);
  add("phrase gaps<", before.before, gap);
  add("phrase gaps>", gap, after.after);
  add("sentence", gap, Math.min(left.sentence, 4), Math.min(right.sentencesLeft, 4));
  for (const kind of before.kinds) add("kind<", kind);
  for (const kind of after.kinds) add("kind>", kind);
  for (const kind of later.kinds) add("kind>>", kind);
  for (let landmark = 0; landmark < LANDMARK_COUNT; landmark++) {
    const [passed, ahead] = [(right.passed >> landmark) & 1, (left.ahead >> landmark) & 1];
    if (passed || ahead) add("landmark", landmark, passed, ahead);
  }
}

export function featuresOf({ tokens, contexts, phrases }: Description): Features {
  const hashes: number[] = [];
  const ends: number[] = [];
  const add: Add = (template, a, b, c, d) => {
    hashes.push(featureHash(template, a, b, c, d) ^ (ends.length % 3));
  };
  /** The gap at which a token opens a part is the one at which the token before closes one. */
  const repeatBoundary = (): void => {
    const list = ends.length - 2;
    for (let at = ends[list - 1]!; at < ends[list]!; at++) hashes.push(hashes[at]! ^ (list % 3) ^ (ends.length % 3));
  };
  tokens.forEach((token, index) => {
    const window: Window = {
      token,
      index,
      count: tokens.length,
      at: (offset) => contexts[index + offset] ?? NO_CONTEXT,
      phrase: (offset) => phrases[contexts[index]!.phrase + offset] ?? NO_PHRASE,
    };
    addWord(add, window);
    addPlace(add, window);
    ends.push(hashes.length);
    if (index === 0) addBoundary(add, window, 0);
    else repeatBoundary();
    ends.push(hashes.length);
    addBoundary(add, window, 1);
    ends.push(hashes.length);
  });
  return { hashes, ends };
}
