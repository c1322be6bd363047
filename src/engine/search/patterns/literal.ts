import { isAscii } from "../../text/fold";
import { foldWord, forEachWord } from "../text/letters";
import { compile, findAll, type Matcher, type MatchOptions, type Piece } from "./matcher";

const DASHES = "\\-\u2010-\u2015\u2212";
export const DASH = new RegExp(`[${DASHES}]`);
const JOINT = new RegExp(`[ ${DASHES}]`);

/**
 * An expression for `text` as typed, which allows for typesetting: quotation marks may be curly, a space may be a
 * hyphen, and a hyphen between letters may be a space or, as at the end of a line, lost.
 */
export function literalSource(text: string): string {
  return text.replace(/[^a-z\d]/gi, (character, at: number) => {
    if (character === " ") return JOINT.source;
    if (DASH.test(character)) return isBreak(text, at) ? `${JOINT.source}?` : DASH.source;
    if (/['‘’]/.test(character)) return "['‘’]";
    return /["“”]/.test(character) ? '["“”]' : character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
}

function isBreak(text: string, at: number): boolean {
  return DASH.test(text.charAt(at)) && at > 0 && /^\p{L}.\p{L}$/u.test(text.slice(at - 1, at + 2));
}

/** The pieces that any text holds which {@link literalSource} matches. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  forEachWord(text, (from, to) => {
    const folded = foldWord(text.slice(from, to));
    const startsWord = from > 0 && !isBreak(text, from - 1);
    const endsWord = to < text.length && !isBreak(text, to);
    if (folded) pieces.push({ text: folded, startsWord, endsWord, proves: to - from === text.length && isAscii(text) });
  });
  return pieces;
}

/** One group that stands for several alternatives: the longest piece of each. None if one of them has no piece. */
export function groupForAny(alternatives: readonly Piece[][]): Piece[][] {
  if (alternatives.some((pieces) => pieces.length === 0)) return [];
  const longest = (pieces: Piece[]): Piece => pieces.reduce((a, b) => (b.text.length > a.text.length ? b : a));
  return [alternatives.map(longest)];
}

export function phraseMatcher(phrase: string, options: MatchOptions): Matcher {
  const regex = compile(literalSource(phrase), options);
  return {
    clue: { groups: piecesOf(phrase).map((piece) => [piece]), reach: phrase.length, proof: 0 },
    loose: false,
    find: (text, limit) => findAll(regex, text, limit),
  };
}
