import { Refusal } from "../../problem";
import { groupForAny, literalSource, phraseMatcher, piecesOf } from "./literal";
import { compile, findAll, type Matcher, type MatchOptions, type Piece } from "./matcher";

/** A shorter pattern must match exactly, and a shorter word is not cut in two. */
const SHORTEST = 5;
/** How many characters may stand between two words. */
const WORD_GAP = 3;
const MOST_WORDS = 60;
const LONGEST_WORD = 60;

const halvesOf = (word: string): [string, string] => [word.slice(0, word.length >> 1), word.slice(word.length >> 1)];

/** An expression for `word` with at most one wrong, missing or extra letter. */
function withOneError(word: string, isFirst: boolean, isLast: boolean): string {
  const letters = word.split("").map(literalSource);
  // At the ends of the pattern, leaving a letter out covers every error there.
  const [opening, closing] = [isFirst ? "" : ".?", isLast ? "" : ".??"];
  const forms = letters.flatMap((letter, at) => {
    const [before, after] = [letters.slice(0, at).join(""), letters.slice(at + 1).join("")];
    if (at === 0) return [opening + letter + after, letter + after + closing, opening + after];
    return [`${before}.${letter}${after}`, after ? `${before}.?${after}` : before + closing];
  });
  return `(?:${[...new Set(forms)].join("|")})`;
}

/** An expression for a word of which one half is intact. */
function withOneHalf(word: string, isFirst: boolean, isLast: boolean): string {
  const [start, end] = halvesOf(word);
  const afterStart = isLast ? "" : `.{0,${end.length + 1}}?`;
  const beforeEnd = isFirst ? "" : `.{0,${start.length + 1}}?`;
  return `(?:${literalSource(word)}|${literalSource(start)}${afterStart}|${beforeEnd}${literalSource(end)})`;
}

/**
 * One word may have one wrong, missing or extra letter. Of several words, each is cut in two and either half may be
 * damaged or absent, after P. Constans, "Approximate textual retrieval", arXiv:0705.0751.
 */
export function approximateMatcher(pattern: string, options: MatchOptions): Matcher {
  const exact = phraseMatcher(pattern, options);
  const words = pattern.split(/[ \-\u2010-\u2015]+/).filter(Boolean);
  if (pattern.length < SHORTEST || words.join("").length < SHORTEST - 1) return exact;
  if (words.length > MOST_WORDS || words.some((word) => word.length > LONGEST_WORD)) {
    throw new Refusal(`an approximate pattern takes at most ${MOST_WORDS} words of ${LONGEST_WORD} letters each`);
  }

  const hasLongWord = words.some((word) => word.length >= SHORTEST);
  // Short words alone share one error, or nearly anything would match.
  const units = hasLongWord ? words : [words.join(" ")];
  const groups: Piece[][] = [];
  const sources = units.map((word, at) => {
    if (word.length < 3) return literalSource(word);
    groups.push(...groupForAny(halvesOf(word).map(piecesOf)));
    const tolerant = units.length === 1 || word.length < SHORTEST ? withOneError : withOneHalf;
    return tolerant(word, at === 0, at === units.length - 1);
  });
  const regex = compile(sources.join(`[^a-zA-Z]{0,${WORD_GAP}}`), options);
  return {
    clue: { groups, reach: pattern.length + units.length * (WORD_GAP + 1) },
    loose: true,
    find: (text, limit) =>
      findAll(regex, text, limit).map((match) => ({
        ...match,
        inexact: exact.find(text.slice(match.from, match.to), 1).length === 0,
      })),
  };
}
