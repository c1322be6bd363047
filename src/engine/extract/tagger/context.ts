import { hashOf, mixed } from "./hash";
import { kindOfWord } from "./lexicon";
import { isNumber, type Token } from "./tokens";

/** The parts in which a word can mostly have been seen during training. */
export const USES = ["unseen", "name", "title", "venue", "publisher", "place", "other"] as const;

/** By a word's hash: twice the index of its use, plus one if it hardly had another. */
export type Vocabulary = Pick<ReadonlyMap<number, number>, "get">;

/** A run of words that no punctuation divides, initials and abbreviations aside. All but the counts are hashes. */
export interface Phrase {
  text: number;
  firstWord: number;
  lastWord: number;
  before: number;
  after: number;
  length: number;
  /** Whether it is numbers, names, a sentence or in title case. */
  form: number;
  /** The commonest use of its words. */
  use: number;
  kinds: number[];
}

/** What the features say of a token, each as a small number or a hash. */
export interface Context {
  word: number;
  shape: number;
  kind: number;
  /** Its kind if it has one, else its shape. */
  type: number;
  use: number;
  before: number;
  after: number;
  /** Whether it is inside quotation marks or brackets. */
  enclosure: number;
  /** Flags for the landmarks, such as a year or "In", that come before it and after it. */
  passed: number;
  ahead: number;
  /** How many full stops come before it and after it. */
  sentence: number;
  sentencesLeft: number;
  /** The kinds of word in its sentence. */
  sentenceKinds: number[];
  phrase: number;
}

const LENGTHS = [0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7];
export const roughly = (count: number): number => LENGTHS[count] ?? 8;

const TELLING_KIND = /^(?!$|and|article|preposition|particle|roman|state|ordinal)/;
const LANDMARKS = ["year", "in", "editor", "meeting", "volume", "pages", "press", "quote", "range", "prose"];

function isAbbreviation({ word, shape }: Token, kind: string): boolean {
  return (
    shape === "A" ||
    /^(?:abbreviation|volume|number|pages)$/.test(kind) ||
    /^(?:p|rev|proc|conf|trans|ann|bull|st|vs|adv|annu|symp)$/.test(word)
  );
}

function endsSentence(token: Token, kind: string): boolean {
  return /[?!]/.test(token.after) || (token.after.includes(".") && !isAbbreviation(token, kind));
}

function endsPhrase(token: Token, kind: string, next: Token): boolean {
  if (/[,;:()[\]"—]/.test(token.after) || endsSentence(token, kind)) return true;
  return token.after === "." && isNumber(next);
}

function formOf(tokens: Token[], kinds: string[]): string {
  const has = (test: (token: Token, index: number) => boolean): string => (tokens.some(test) ? "1" : "0");
  return (
    has(isNumber) +
    has(({ shape }) => shape === "A" || shape === "AA") +
    has(({ shape }, index) => shape === "aa" && !kinds[index]) +
    has(({ shape }) => shape === "Aa" || shape === "AAAA") +
    has(({ after }, index) => after === "." && index < tokens.length - 1)
  );
}

function commonest(uses: number[]): number {
  const counts = USES.map((_, use) => (use === 0 ? 0.5 : uses.filter((other) => other === use).length));
  const most = Math.max(...counts);
  return counts.indexOf(most) * 2 + Number(most >= uses.length * 0.75);
}

const tellingKinds = (kinds: string[]): number[] =>
  [...new Set(kinds)].filter((kind) => TELLING_KIND.test(kind)).map(hashOf);

function phraseOf(tokens: Token[], kinds: string[], contexts: Context[]): Phrase {
  const [first, last] = [contexts[0]!, contexts[contexts.length - 1]!];
  const words = contexts.filter((_, index) => !isNumber(tokens[index]!));
  return {
    text: words.reduce((hash, { word }) => mixed(hash, word), 0),
    firstWord: isNumber(tokens[0]!) ? first.shape : first.word,
    lastWord: isNumber(tokens[tokens.length - 1]!) ? last.shape : last.word,
    before: first.before,
    after: last.after,
    length: roughly(tokens.length),
    form: hashOf(formOf(tokens, kinds)),
    use: commonest(words.map(({ use }) => use >> 1)),
    kinds: tellingKinds(kinds),
  };
}

function landmarkOf(token: Token, kind: string, next: Token | undefined): number {
  const flag = (name: string): number => (LANDMARKS.includes(name) ? 1 << LANDMARKS.indexOf(name) : 0);
  const quote = token.after.includes('"') ? flag("quote") : 0;
  if (token.shape === "year") return quote | flag("year");
  if (isNumber(token)) return quote | (token.after === "-" && next && isNumber(next) ? flag("range") : 0);
  if (kind === "in") return quote | (token.before.trim() ? flag("in") : 0);
  if (token.shape === "aa" && !kind && token.word.length > 3) return quote | flag("prose");
  return quote | flag(kind === "publisher" ? "press" : kind);
}

/** For each token: 1 inside quotation marks, plus 2 inside brackets. */
function enclosures(tokens: Token[], text: string): number[] {
  let [double, single, depth] = [false, false, 0];
  return tokens.map(({ from }, index) => {
    const gap = text.slice(tokens[index - 1]?.to ?? 0, from).replace(/``|''|’’|‘‘/g, '"');
    for (const mark of gap) {
      if ('"“”„«»'.includes(mark)) double = !double;
      else if ("([".includes(mark)) depth++;
      else if (")]".includes(mark)) depth = Math.max(0, depth - 1);
    }
    if (/[‘`]|\s'$/.test(gap)) single = true;
    else if (/[’']./.test(gap)) single = false;
    return Number(double || single) + 2 * Number(depth > 0);
  });
}

/** A text's tokens, the context of each, and the phrases that they form. */
export interface Description {
  tokens: Token[];
  contexts: Context[];
  phrases: Phrase[];
}

export function describe(text: string, tokens: Token[], vocabulary: Vocabulary): Description {
  const kinds = tokens.map(({ word }) => kindOfWord(word));
  const landmarks = tokens.map((token, index) => landmarkOf(token, kinds[index]!, tokens[index + 1]));
  const enclosed = enclosures(tokens, text);
  const contexts: Context[] = [];
  const phrases: Phrase[] = [];
  let [passed, sentence, phraseStart, sentenceStart] = [0, 0, 0, 0];
  tokens.forEach((token, index) => {
    const [kind, next, word] = [kinds[index]!, tokens[index + 1], hashOf(token.word)];
    contexts.push({
      word,
      shape: hashOf(token.shape),
      kind: hashOf(kind),
      type: hashOf(kind && token.shape !== "A" ? kind : token.shape),
      use: vocabulary.get(word) ?? 0,
      before: hashOf(token.before),
      after: hashOf(next ? token.after : "end"),
      enclosure: enclosed[index]!,
      passed,
      ahead: 0,
      sentence,
      sentencesLeft: 0,
      sentenceKinds: [],
      phrase: phrases.length,
    });
    passed |= landmarks[index]!;
    if (!next || endsPhrase(token, kind, next)) {
      const [from, to] = [phraseStart, index + 1];
      phrases.push(phraseOf(tokens.slice(from, to), kinds.slice(from, to), contexts.slice(from, to)));
      phraseStart = to;
    }
    if (!next || endsSentence(token, kind)) {
      const sentenceKinds = tellingKinds(kinds.slice(sentenceStart, index + 1));
      while (sentenceStart <= index) contexts[sentenceStart++]!.sentenceKinds = sentenceKinds;
      sentence++;
    }
  });
  for (let index = contexts.length - 1, ahead = 0; index >= 0; ahead |= landmarks[index--]!) {
    const context = contexts[index]!;
    context.ahead = ahead;
    context.sentencesLeft = sentence - 1 - context.sentence;
  }
  return { tokens, contexts, phrases };
}

export const LANDMARK_COUNT = LANDMARKS.length;
