import type { FieldSpan } from "../../extract/draft";
import type { Span } from "../../text/edit";
import { squeeze } from "../../text/fold";

/** How to find a field in the text: by the words that open and close it, inside `context` if that is there. */
export interface Clue {
  field: string;
  words: (string | undefined)[];
  context?: string;
}

/** A long value is found by its ends, since marks and other columns may interrupt it. */
const END_LENGTH = 24;

/** Where the fields stand in a page's text, whatever their case, accents, spacing and line breaks. */
export function locateFields(text: string, clues: Clue[]): FieldSpan[] {
  const offsets: number[] = [];
  const letters = text
    .split("")
    .map((character, offset) => {
      const folded = /[a-z\d]/i.test(character)
        ? character.toLowerCase()
        : character < "\x80"
          ? ""
          : squeeze(character);
      for (let index = 0; index < folded.length; index++) offsets.push(offset);
      return folded;
    })
    .join("");
  const find = (words: string[], from: number): Span | undefined => {
    const [opening, closing] = [words[0]!.slice(0, END_LENGTH), words[words.length - 1]!.slice(-END_LENGTH)];
    const whole = letters.indexOf(words.join(""), from);
    if (whole >= 0) return { from: whole, to: whole + words.join("").length };
    const start = letters.indexOf(opening, from);
    const end = start < 0 ? -1 : letters.indexOf(closing, start);
    return end < 0 ? undefined : { from: start, to: end + closing.length };
  };
  const spans: FieldSpan[] = [];
  for (const { field, words, context } of clues) {
    const folded = words.map((word) => squeeze(word ?? "")).filter(Boolean);
    const within = context === undefined ? { from: 0, to: letters.length } : find([squeeze(context)], 0);
    if (folded.length === 0 || !within) continue;
    for (let found = find(folded, within.from); found && found.to <= within.to; found = find(folded, found.from + 1)) {
      const [from, to] = [offsets[found.from]!, offsets[found.to - 1]! + 1];
      const isInNumber =
        /\d\d/.test(text.slice(Math.max(from - 1, 0), from + 1)) || /\d\d/.test(text.slice(to - 1, to + 1));
      if (isInNumber || spans.some((span) => span.from < to && from < span.to)) continue;
      spans.push({ field, from, to });
      break;
    }
  }
  return spans.sort((a, b) => a.from - b.from);
}
