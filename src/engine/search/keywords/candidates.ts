import { keyOf } from "./inflection";
import { forEachSentence } from "./sentences";
import type { Token, WordClass } from "./tokens";
import { EMPTY_HEADS, VERBS_OR_NOUNS } from "./word-lists";

const MOST_WORDS = 4;
/** This many tokens on each side make a phrase's context. */
const CONTEXT_TOKENS = 3;

/** The noun phrases of a document, the repeated ones first. It is plain data, and is what the cache keeps. */
export interface Candidates {
  /** The key of each phrase, one a line. */
  keys: string;
  /** For each phrase, a hash of the words round its first occurrence. */
  contexts: number[];
  /** For each phrase, "1" if it somewhere stands whole where a noun phrase must, as after "the"; else "0". */
  whole: string;
  /** For each repeated phrase, how often it occurs and its plainest spelling. */
  counts: number[];
  spellings: string[];
}

interface Phrase {
  count: number;
  context: number;
  whole: boolean;
  spelling: string;
}

function ornateness(spelling: string): number {
  const lower = spelling.toLowerCase();
  const capitals = lower === spelling ? 0 : spelling.replace(/\P{Lu}/gu, "").length;
  return capitals * 4 + (keyOf(lower).endsWith(lower.slice(-3)) ? 0 : 2) + (lower.includes("-") ? 1 : 0);
}

/** Of two spellings, the one with fewer capitals; else the singular; else the one without a hyphen. */
export function plainer(a: string, b: string): string {
  return a === b || (ornateness(a) - ornateness(b) || (a < b ? -1 : 1)) < 0 ? a : b;
}

const isContent = ({ kind }: Token): boolean =>
  kind === "noun" || kind === "plural" || kind === "adjective" || kind === "gerund";

const introduces = (kind: WordClass | undefined): boolean => kind === "determiner" || kind === "vague";

/** Whether a phrase can end at `at`. A word with an object after it is a verb: "the option sets the width". */
function isHead(tokens: readonly Token[], at: number): boolean {
  const { kind, singular, closes } = tokens[at]!;
  if (kind === "adjective" || EMPTY_HEADS.has(singular)) return false;
  const next = closes ? undefined : tokens[at + 1];
  if (kind === "noun" || !next) return true;
  if (introduces(next.kind) || next.kind === "code") return false;
  if (kind === "gerund") return next.kind === "verb" || next.kind === "preposition" || next.plain === "and";
  return !VERBS_OR_NOUNS.has(singular) || next.kind === "verb" || next.plain === "of";
}

function contextOf(tokens: readonly Token[], from: number, to: number): number {
  let hash = 0;
  const end = Math.min(tokens.length, to + CONTEXT_TOKENS);
  for (let at = Math.max(0, from - CONTEXT_TOKENS); at < end; at++) hash = Math.imul(hash, 31) + tokens[at]!.hash;
  return hash >>> 18;
}

function count(phrases: Map<string, Phrase>, tokens: readonly Token[], from: number, to: number, whole: boolean): void {
  if (to - from > MOST_WORDS) return;
  let [key, spelling] = [tokens[to - 1]!.singular, tokens[to - 1]!.word];
  for (let at = to - 2; at >= from; at--) {
    const { plain, singular, word } = tokens[at]!;
    if (singular === tokens[at + 1]!.singular) return;
    key = `${plain} ${key}`;
    spelling = `${word} ${spelling}`;
  }
  const phrase = phrases.get(key);
  if (!phrase) {
    phrases.set(key, { count: 1, context: contextOf(tokens, from, to), whole, spelling });
    return;
  }
  phrase.count++;
  phrase.whole ||= whole;
  phrase.spelling = plainer(phrase.spelling, spelling);
}

/** Counts the phrase in a run of content words, and the shorter ones that start or end it. */
function countRun(phrases: Map<string, Phrase>, tokens: readonly Token[], from: number, end: number): void {
  const first = tokens[from]!;
  const before = first.opens || tokens[from - 1]?.closes ? undefined : tokens[from - 1]?.kind;
  let to = end;
  while (to > from && !isHead(tokens, to - 1)) to--;
  // With no article, "setting page margins" and "set page margins" are a verb and its object.
  const startsWithVerb =
    !introduces(before) && (first.kind === "gerund" || (before !== "preposition" && VERBS_OR_NOUNS.has(first.plain)));
  const isFollowedByVerb = !tokens[to - 1]?.closes && tokens[to]?.kind === "verb";
  const isNounPlace = introduces(before) || before === "preposition" || before === "verb" || isFollowedByVerb;
  // In "a command prints" the last word cannot be a plural.
  const disagrees =
    tokens[to - 1]?.kind === "plural" && /^(?:an?|this|each|every)$/.test(tokens[from - 1]?.plain ?? "");
  if (disagrees) to--;
  if (to - from < 2 || tokens[to - 1]!.kind === "adjective") return;
  // People's names have capitals, and take no article.
  const isName = !introduces(before) && tokens.slice(from, to).every(({ word }) => /^\p{Lu}\p{Ll}/u.test(word));
  count(phrases, tokens, from, to, isNounPlace && !startsWithVerb && !isName);
  for (let length = 2; length < to - from && length <= MOST_WORDS; length++) {
    count(phrases, tokens, to - length, to, false);
    if (tokens[from + length - 1]!.kind !== "adjective") count(phrases, tokens, from, from + length, false);
  }
}

/** The phrases of two to four adjectives and nouns that end in a noun. `pages` are as the text index has them. */
export function candidatesOf(pages: readonly string[]): Candidates {
  const phrases = new Map<string, Phrase>();
  forEachSentence(pages.join(""), (tokens) => {
    for (let from = 0; from < tokens.length;) {
      let end = from + 1;
      if (isContent(tokens[from]!)) {
        // Only its last word is a plural.
        for (let last = tokens[from]!; end < tokens.length && !last.closes && last.kind !== "plural"; end++) {
          last = tokens[end]!;
          if (last.opens || !isContent(last)) break;
        }
        if (end - from > 1) countRun(phrases, tokens, from, end);
        // "exchange-hole" is a spelling of "exchange hole".
        else if (tokens[from]!.plain.includes(" ") && isHead(tokens, from)) count(phrases, tokens, from, end, false);
      }
      from = end;
    }
  });
  const repeated = [...phrases].filter(([, { count }]) => count > 1);
  const all = repeated.concat([...phrases].filter(([, { count }]) => count === 1));
  return {
    keys: all.map(([key]) => key).join("\n"),
    contexts: all.map(([, { context }]) => context),
    whole: all.map(([, { whole }]) => (whole ? "1" : "0")).join(""),
    counts: repeated.map(([, { count }]) => count),
    spellings: repeated.map(([, { spelling }]) => spelling),
  };
}
