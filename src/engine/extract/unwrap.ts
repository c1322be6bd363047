import { wordSet } from "../collections";

/** Words that keep their hyphen when they open or close a compound. */
const FIRST_HALVES = wordSet(`all cross double few first five four full half high higher ill large long low lower many
  near next non one open quasi real second self semi short single small third three time two well world zero`);
const LAST_HALVES = wordSet(`and art associated aware based body dependent derived dimensional driven free independent
  induced level like linked mediated of order oriented range related resolved scale specific state term the to type wide`);

const BROKEN_WORD = /([\p{L}-]{0,40})([-‐\u00ad])[ \t]{0,9}\r?\n\s*(\p{L}{0,40}-?)/gu;

function keepsHyphen(before: string, after: string): boolean {
  if (!/\p{Ll}$/u.test(before) || !/^\p{Ll}/u.test(after)) return !/^\p{Lu}{4,}$/u.test(before + after);
  return before.includes("-") || FIRST_HALVES.has(before.toLowerCase()) || LAST_HALVES.has(after.replace("-", ""));
}

/** Joins the words that were broken at the ends of lines. The hyphen of a compound such as "self-consistent" stays. */
export function unwrap(text: string): string {
  if (!text.includes("\n")) return text;
  return text.replace(BROKEN_WORD, (_, before: string, hyphen: string, after: string) =>
    hyphen !== "\u00ad" && keepsHyphen(before, after) ? `${before}-${after}` : before + after,
  );
}
