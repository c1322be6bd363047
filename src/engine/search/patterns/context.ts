import { Refusal } from "../../problem";
import { GREEK_LETTERS } from "../../reference/latex-symbols";
import type { Span } from "../../text/edit";
import { withoutDiacritics } from "../../text/fold";
import { isInsideWord } from "../text/letters";
import { DASH, groupForAny, literalSource, piecesOf } from "./literal";
import { compile, type Match, type Matcher, type MatchOptions, type Piece } from "./matcher";
import { stemsOf } from "./stem";

/** How many characters `_` stands for at most. */
const ORDERED_GAP = 25;
const MOST_KEYWORDS = 30;

/** One of the alternatives of a keyword: words joined by `_` or `-`. */
interface Alternative {
  regex: RegExp;
  whole: boolean;
  /** Each match holds a piece from each group. */
  groups: Piece[][];
  longest: number;
}

function formsOf(word: string, stems: boolean, whole: boolean): string[] {
  const forms = stems ? stemsOf(word) : [word];
  const greek = whole ? undefined : (GREEK_LETTERS.get(word) ?? GREEK_LETTERS.get(word.toLowerCase()));
  return [...new Set([...forms, ...forms.map(withoutDiacritics), greek?.normalize("NFKC") ?? ""])].filter(Boolean);
}

function alternativeOf(typed: string, stems: boolean, options: MatchOptions): Alternative {
  const whole = /^\+./.test(typed);
  const body = whole ? typed.slice(1) : typed;
  // An operator at either end has nothing to join, so it is text.
  const [, opening, inner, closing] = /^([_-]*)(.*[^_-]|)([_-]*)$/.exec(body)!;
  const parts = inner!.split(new RegExp(`((?:_|${DASH.source})+)`));
  parts[0] = opening! + parts[0]!;
  parts[parts.length - 1] += closing!;

  let source = "";
  let longest = 0;
  const groups: Piece[][] = [];
  for (let at = 0; at < parts.length; at += 2) {
    const joint = parts[at + 1];
    const gap = joint === undefined ? 0 : joint.includes("_") ? ORDERED_GAP : 1;
    // An ending that is cut off before a hyphen would not fit into its gap.
    const forms = formsOf(parts[at]!, stems && !whole && gap !== 1, whole);
    source += `(?:${forms.map(literalSource).join("|")})${gap ? `.{0,${gap}}?` : ""}`;
    longest += Math.max(0, ...forms.map((form) => form.length)) + gap;
    const narrowed = (piece: Piece): Piece =>
      parts.length > 1
        ? { ...piece, proves: false }
        : { ...piece, startsWord: piece.startsWord || whole, endsWord: piece.endsWord || whole };
    if (forms.length > 0) groups.push(...groupForAny(forms.map((form) => piecesOf(form).map(narrowed))));
  }
  return { regex: compile(source, options), whole, groups, longest };
}

/** Steps through every place where an alternative matches, overlapping ones too. */
class Cursor implements Span {
  from = -1;
  to = 0;

  constructor(
    readonly keyword: number,
    private readonly alternative: Alternative,
    private readonly text: string,
  ) {
    this.advance();
  }

  advance(): void {
    const { regex, whole } = this.alternative;
    do {
      regex.lastIndex = this.from + 1;
      this.from = regex.exec(this.text)?.index ?? Infinity;
      this.to = regex.lastIndex;
    } while (whole && this.from < Infinity && (isInsideWord(this.text, this.from) || isInsideWord(this.text, this.to)));
  }
}

function findContexts(keywords: Alternative[][], distance: number, text: string, limit: number): Match[] {
  const cursors: Cursor[] = [];
  keywords.forEach((alternatives, keyword) => {
    for (const alternative of alternatives) cursors.push(new Cursor(keyword, alternative, text));
  });
  const matches: Match[] = [];
  const latest: Span[] = keywords.map(() => ({ from: -Infinity, to: 0 }));
  let taken = 0;
  while (matches.length < limit) {
    const next = cursors.reduce((a, b) => (b.from < a.from ? b : a));
    const { from, to } = next;
    if (from === Infinity) break;
    latest[next.keyword] = { from, to };
    next.advance();
    if (!latest.every((span) => span.from >= taken && from - span.from <= distance)) continue;
    const parts = [...latest].sort((a, b) => a.from - b.from);
    taken = Math.max(...parts.map((span) => span.to));
    matches.push({ from: parts[0]!.from, to: taken, parts });
  }
  return matches;
}

/** Keywords near each other, in any order. */
export function contextMatcher(pattern: string, stems: boolean, options: MatchOptions): Matcher {
  const typed = [...new Set(pattern.replace(/ ?\| ?/g, "|").split(" "))];
  if (typed.length > MOST_KEYWORDS) {
    throw new Refusal(`a context takes at most ${MOST_KEYWORDS} keywords; put a longer text in quotation marks`);
  }
  const keywords = typed.map((keyword) => {
    const alternatives = keyword.split("|").filter(Boolean);
    return (alternatives.length > 0 ? alternatives : [keyword]).map((each) => alternativeOf(each, stems, options));
  });
  const longest = Math.max(...keywords.flat().map((alternative) => alternative.longest));
  const distance = keywords.length === 1 ? 0 : options.contextWindow * keywords.length + longest;

  const groups = keywords.flatMap((alternatives) => {
    if (alternatives.length === 1) return alternatives[0]!.groups;
    const lasts = alternatives.map((alternative) => alternative.groups[alternative.groups.length - 1]);
    return lasts.every((group) => group !== undefined) ? [lasts.flat()] : [];
  });
  const coversAll = keywords.flat().every((alternative) => alternative.groups.length > 0);
  return {
    clue: { groups, reach: distance + longest, proof: coversAll ? distance : undefined },
    loose: typed.some((keyword) => keyword.split("_").length > 3),
    find: (text, limit) => findContexts(keywords, distance, text, limit),
  };
}
