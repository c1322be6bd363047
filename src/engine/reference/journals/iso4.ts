import { table } from "../../collections";
import { foldWords } from "../../text/fold";
import { CONTRACTIONS, CUTS, MINOR_WORDS, WHOLE_WORDS } from "./iso4-words";

const LONGEST_STEM = 18;
/** A longer one makes another word, as in "pharmacokinetics". */
const LONGEST_ENDING = 6;
const KEPT_BY_STEM = new Map([...CUTS].map((rule) => [rule.replace("/", ""), rule.indexOf("/")]));
const CONTRACTED = table(CONTRACTIONS);
/** A section's letter or number, or initials such as "IEEE". */
const LABEL = /^[\p{Lu}\d]{1,5}$/u;

/** The ISO 4 form of a word in folded letters, with no full stop; `undefined` if there is no rule for it. */
function shortWord(word: string): string | undefined {
  if (WHOLE_WORDS.has(word)) return word;
  for (
    let length = Math.min(word.length, LONGEST_STEM);
    length > Math.max(2, word.length - LONGEST_ENDING - 1);
    length--
  ) {
    const kept = KEPT_BY_STEM.get(word.slice(0, length));
    if (kept) return word.slice(0, kept);
  }
  return CONTRACTED.get(word);
}

/** The words that tell one journal from another, folded. A name's last "A" is a section, and no article. */
export function significantWords(name: string): string[] {
  const words = foldWords(name).split(" ");
  // "An." and "At." open some abbreviations.
  const isCut = (word: string): boolean => word.length === 2 && name.toLowerCase().includes(`${word}. `);
  return words.filter((word) => word && (!MINOR_WORDS.has(word) || isCut(word)));
}

/** A full title as ISO 4 abbreviates it, if there is a rule for every word. A title of one word stays whole. */
export function abbreviateByRules(title: string): string | undefined {
  const isCapitals = title === title.toUpperCase();
  const words = title
    .split(/[\s,:&]+/u)
    .filter((word) => word && !MINOR_WORDS.has(foldWords(word)) && !/^(?:Part|Section)$/.test(word));
  if (words.length < 2 || /\.|-(?:An?|The) /.test(title)) return undefined;
  const shorten = (word: string): string | undefined => {
    const folded = foldWords(word);
    const short = /^\p{L}+$/u.test(word) ? shortWord(folded) : undefined;
    if (LABEL.test(word) && (!isCapitals || word.length === 1)) return word;
    if (!short) return undefined;
    const letters = folded.startsWith(short) ? word.slice(0, short.length).toLowerCase() : short;
    return `${letters[0]!.toUpperCase()}${letters.slice(1)}${short === folded ? "" : "."}`;
  };
  const short = words.map((word) => word.split("-").map(shorten));
  return short.flat().includes(undefined) ? undefined : short.map((parts) => parts.join("-")).join(" ");
}

/** Whether `given` is `word` cut no shorter than ISO 4 cuts it, as "Amer" and "Am" are "American". Both are folded. */
export function isCutOf(given: string, word: string): boolean {
  const short = shortWord(word) ?? word;
  return given === short || (word.startsWith(given) && given.length > short.length) || given === word;
}
