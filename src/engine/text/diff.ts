import { editBetween, type TextEdit } from "./edit";

type Pair = [before: number, after: number];

interface Link {
  pair: Pair;
  previous?: Link;
}

/** Where each line is, or -1 for one that repeats. */
function placesOf(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  lines.forEach((line, index) => places.set(line, places.has(line) ? -1 : index));
  return places;
}

/** The longest run of lines that stand once in each text, in the same order. */
function anchorsOf(before: readonly string[], after: readonly string[]): Pair[] {
  const afterPlaces = placesOf(after);
  const tails: Link[] = [];
  for (const [line, index] of placesOf(before)) {
    const other = afterPlaces.get(line) ?? -1;
    if (index < 0 || other < 0) continue;
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (tails[middle]!.pair[1] < other) low = middle + 1;
      else high = middle;
    }
    tails[low] = { pair: [index, other], previous: tails[low - 1] };
  }
  const anchors: Pair[] = [];
  for (let link = tails.pop(); link; link = link.previous) anchors.push(link.pair);
  return anchors.reverse();
}

const LINE = /[^\n]*\n|[^\n]+/g;
export const WORD_OR_SIGN = /[\p{L}\p{N}]+|[^]/gu;

/**
 * Small edits that turn `before` into `after`, so that what lies between two changes is not part of either. It compares
 * lines, or the pieces that `line` cuts all of a text into.
 */
export function editsBetween(before: string, after: string, line = LINE): TextEdit[] {
  const whole = editBetween(before, after);
  const linesOf = (text: string): string[] => text.match(line) ?? [];
  const [old, now] = [linesOf(before.slice(whole.from, whole.to)), linesOf(whole.insert)];
  const edits: TextEdit[] = [];
  let offset = whole.from;
  const compare = (removed: string, added: string): void => {
    const { from, to, insert } = editBetween(removed, added);
    if (removed !== added) edits.push({ from: offset + from, to: offset + to, insert });
    offset += removed.length;
  };
  let [oldFrom, nowFrom] = [0, 0];
  for (const [oldTo, nowTo] of [...anchorsOf(old, now), [old.length, now.length] as Pair]) {
    const [removed, added] = [old.slice(oldFrom, oldTo), now.slice(nowFrom, nowTo)];
    if (removed.length === added.length) removed.forEach((line, index) => compare(line, added[index]!));
    else compare(removed.join(""), added.join(""));
    offset += old[oldTo]?.length ?? 0;
    [oldFrom, nowFrom] = [oldTo + 1, nowTo + 1];
  }
  return edits;
}

/** Moves edits, in text order, from a text with LF line ends to the same `text` with its own. */
export function withOwnLineEnds(text: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  let next = text.indexOf("\r\n");
  const moved = (offset: number): number => {
    for (; next >= 0 && next < offset + shift; next = text.indexOf("\r\n", next + 2)) shift++;
    return offset + shift;
  };
  return edits.map(({ from, to, insert }) => ({ from: moved(from), to: moved(to), insert }));
}
