import { wordSet } from "../collections";
import { applyEdits, type Span } from "../text/edit";

/** Words that keep their hyphen when they open or close a compound. */
const FIRST_HALVES = wordSet(`all cross double few first five four full half high higher ill large long low lower many
  near next non one open quasi real second self semi short single small third three time two well world zero`);
const LAST_HALVES = wordSet(`and art associated aware based body dependent derived dimensional driven free independent
  induced level like linked mediated of order oriented range related resolved scale specific state term the to type wide`);

const REACH = 200;
const ADDRESS = /(?:https?:|\bwww\.|\b10\.\d{4,9}\/)\S*$/;

function keepsHyphen(before: string, after: string, text: string): boolean {
  if (!/\p{Ll}$/u.test(before) || !/^\p{Ll}/u.test(after))
    return !/^\p{Lu}{3,} \p{Lu}{3,}$/u.test(`${before} ${after}`);
  if (before.includes("-") || FIRST_HALVES.has(before.toLowerCase()) || LAST_HALVES.has(after)) return true;
  return text.includes(`${before}-${after}`);
}

/** Whether the address that `before` ends with goes on in `after`. */
function continuesAddress(before: string, after: string): boolean {
  if (!ADDRESS.test(before) || /^(?:https?:|doi|arXiv|\(?(?:accessed|visited|retrieved))/i.test(after)) return false;
  const word = /^\S*/.exec(after)![0];
  if (/[-_=?&:]$/.test(before) || /\b10\.\d{4,9}\/$/.test(before)) return true;
  return /[./]$/.test(before) ? /^[a-z\d]|\w[./]\w/.test(word) : /^[./]|\w\/\w/.test(word);
}

/** What must go from `text` to make whole the words and addresses that were broken at the ends of lines. */
function breaksIn(text: string): Span[] {
  const breaks: Span[] = [];
  for (const { 0: space, index } of text.matchAll(/\s+/g)) {
    if (!space.includes("\n")) continue;
    const to = index + space.length;
    const [before, after] = [text.slice(Math.max(0, index - REACH), index), text.slice(to, to + REACH)];
    const half = /([\p{L}-]*)([-‐\u00ad])$/u.exec(before.slice(-40));
    if (continuesAddress(before.replace(/([^\s\p{L}\d])\n/gu, "$1"), after)) breaks.push({ from: index, to });
    else if (half && /\S.$/.test(before)) {
      const around = text.slice(Math.max(0, index - 10 * REACH), to + 10 * REACH);
      const stays = half[2] !== "\u00ad" && keepsHyphen(half[1]!, /^\p{L}*/u.exec(after)![0], around);
      breaks.push({ from: stays ? index : index - 1, to });
    }
  }
  return breaks;
}

/** A text with its broken words joined. */
export interface Unwrapped {
  text: string;
  /** Where a span of it is in the wrapped text. */
  locate: (span: Span) => Span;
}

export function unwrapped(wrapped: string): Unwrapped {
  const breaks = wrapped.includes("\n") ? breaksIn(wrapped) : [];
  const original = (offset: number): number =>
    breaks.reduce((moved, { from, to }) => (from <= moved ? moved + to - from : moved), offset);
  return {
    text: applyEdits(
      wrapped,
      breaks.map((span) => ({ ...span, insert: "" })),
    ),
    locate: ({ from, to }) => ({ from: original(from), to: original(to - 1) + 1 }),
  };
}

/** Joins the words that were broken at the ends of lines. The hyphen of a compound such as "self-consistent" stays. */
export function unwrap(text: string): string {
  return unwrapped(text).text;
}

/** A hyphen before one of these stands for the end of a later word, as in "pre- and postnatal". */
const CONJUNCTIONS = wordSet("and or to versus vs und oder bis sowie bzw en of og och et ou y e");

/** Mends a value that was copied from a PDF as one line: its ligatures, and words broken as in "Exci- ton". */
export function mendCopied(value: string): string {
  return value
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC"))
    .replace(/([\p{L}-]{1,40})- (?=(\p{Ll}{1,40}))/gu, (broken, before: string, after: string) => {
      if (CONJUNCTIONS.has(after)) return broken;
      return keepsHyphen(before, after, value) ? `${before}-` : before;
    });
}
