import { squeeze } from "../../text/fold";
import type { Paper } from "./paper";
import type { Heading } from "./title";

const isCapitals = (text: string): boolean => /\p{Lu}{4}/u.test(text) && !/\p{Ll}{2}/u.test(text);
const foreignLetters = (text: string): number => text.replace(/\P{L}|[a-z]/giu, "").length;

/** A title that was set in capitals, with each word as the paper spells it inside a sentence, else in lower case. */
function inSentenceCase({ text, commonWords }: Paper, title: string): string {
  const inSentences = text.matchAll(/\p{Ll},? \(?(?=(\p{Lu}[\p{L}\d]*)(?: \p{Ll}|[,.)-]))/gu);
  const spellings = new Map([...inSentences].map((match) => [match[1]!.toLowerCase(), match[1]!]));
  return title
    .replace(/[\p{L}\d]+/gu, (word) => {
      const lower = word.toLowerCase();
      if (/[\d\p{Ll}]|^[IVX]{2,4}$|^[B-DF-NP-XZ]$/u.test(word)) return word;
      return commonWords.has(lower) || word.length === 1 ? lower : (spellings.get(lower) ?? lower);
    })
    .replace(/(?:^\P{L}{0,3}|[.:?!] )\p{Ll}/gu, (start) => start.toUpperCase());
}

/**
 * The title as it should be written. The page's wording stands, unless the metadata has the same title with what the
 * page's fonts lost: its case, its accents and Greek letters or, from a publisher, letters that OCR misread.
 */
export function spellTitle(paper: Paper, { text, claimed, subtitle }: Heading): string {
  if (claimed && subtitle.length === 0 && !isCapitals(claimed) && !/[\\$<\ufffd]/.test(claimed)) {
    const [gained, isSame] = [foreignLetters(claimed) - foreignLetters(text), squeeze(claimed) === squeeze(text)];
    const corrects = !isSame && gained === 0 && paper.claims.doi !== undefined;
    if (gained > 0 || corrects || (isSame && isCapitals(text))) return claimed;
  }
  const title = text.replace(/(\p{L})−(?=\p{L})/gu, "$1–").replace(/(\p{Ll}{5}|\p{Lu}{5})\.$/u, "$1");
  return isCapitals(title) ? inSentenceCase(paper, title) : title;
}
