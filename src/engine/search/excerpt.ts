import type { Span } from "../text/edit";
import type { Match } from "./patterns/matcher";
import { isInsideWord } from "./text/letters";

/** How far an excerpt goes on each side of a match, unless the sentence ends sooner. */
export const EXCERPT_MARGIN = 120;
/** Of a longer match only the start is shown. */
export const LONGEST_SHOWN = 600;
/** A highlight grows to the end of its word by at most this much. */
const WORD_REST = 20;

export interface Excerpt {
  excerpt: string;
  /** What to highlight in it, in order and apart. */
  marks: Span[];
}

/** A stop, not of an initial or a short abbreviation, before a capital. */
const SENTENCE_END = /(?:[a-z]{3}|[\d)\]])[.!?]["”’)]? (?=["“‘(]?[A-Z])/g;

function boundsAround(text: string, from: number, to: number): Span & { opens: boolean; closes: boolean } {
  const earliest = Math.max(0, from - EXCERPT_MARGIN);
  const latest = Math.min(text.length, to + EXCERPT_MARGIN);
  const bounds = { from: earliest, to: latest, opens: earliest === 0, closes: latest === text.length };
  if (!bounds.opens) bounds.from = Math.min(from, text.indexOf(" ", earliest) + 1 || earliest);
  if (!bounds.closes && text.lastIndexOf(" ", latest) >= to) bounds.to = text.lastIndexOf(" ", latest);

  const near = text.slice(earliest, latest);
  SENTENCE_END.lastIndex = 0;
  while (SENTENCE_END.test(near)) {
    const end = earliest + SENTENCE_END.lastIndex;
    if (end > to) return { ...bounds, to: end - 1, closes: true };
    if (end <= from) Object.assign(bounds, { from: end, opens: true });
  }
  return bounds;
}

/**
 * The sentence around the first of `matches`, or as much of it as fits, with all of them marked that lie in it.
 * `text` starts at position `start`. `taken` says how many matches the excerpt shows.
 */
export function excerptAround(text: string, start: number, matches: readonly Match[]): Excerpt & { taken: number } {
  const first = matches[0]!;
  const bounds = boundsAround(text, first.from - start, Math.min(first.to, first.from + LONGEST_SHOWN) - start);
  let taken = 1;
  while (taken < matches.length && matches[taken]!.to - start <= bounds.to) taken++;

  const opening = bounds.opens ? "" : "…";
  const shift = opening.length - bounds.from;
  const marks: Span[] = [];
  const parts = matches.slice(0, taken).flatMap((match) => match.parts ?? [match]);
  for (const part of parts.sort((a, b) => a.from - b.from)) {
    let to = Math.min(part.to - start, bounds.to);
    for (let rest = WORD_REST; rest > 0 && to < bounds.to && isInsideWord(text, to); rest--) to++;
    const last = marks[marks.length - 1];
    const from = part.from - start;
    if (last && from + shift <= last.to) last.to = Math.max(last.to, to + shift);
    else if (from < to) marks.push({ from: from + shift, to: to + shift });
  }
  return { excerpt: opening + text.slice(bounds.from, bounds.to) + (bounds.closes ? "" : "…"), marks, taken };
}
