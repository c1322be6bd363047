import { latexToUnicode } from "../reference/latex-to-unicode";
import type { Reference } from "../reference/reference";

const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}'’]*/gu;
const CAPITALISED = /^(?:A|\p{Lu}[\p{Ll}\p{M}'’]+)$/u;
/** A group that protects its letters from a change of case; one that starts with a command is an accent. */
const PROTECTED = /\{((?!\\)(?:[^{}]|\{[^{}]{0,99}\}){1,500})\}\p{L}{0,40}/gu;
const ITALIC =
  /(?:\\(?:emph|textit|mkbibemph|mkbibitalic)\{|\{\\(?:it|em|itshape) )((?:[^{}]|\{[^{}]{0,99}\}){1,500})\}/g;
/** Shorter words may be in lower case in Title Case too. */
const LONG_WORD = 8;

/** Whether most words start with a capital, and no long one does not. */
function isTitleCase(words: readonly string[]): boolean {
  const lower = words.filter((word) => word.length > 3 && /^\p{Ll}+$/u.test(word));
  const upper = words.slice(1).filter((word) => CAPITALISED.test(word));
  return upper.length > 2 * lower.length && lower.every((word) => word.length < LONG_WORD);
}

/**
 * A title as CSL styles expect it, with its italics as tags. A .bib holds English titles in Title Case with braces
 * round names, and CSL wants them in sentence case. A title that is not in Title Case has only the capitals that it
 * needs, and keeps them.
 */
export function styledTitle(title: string, { tex }: Reference, language = "en"): string {
  if (tex?.title === undefined) return title;
  const source = `${tex.title} ${tex.subtitle ?? ""}`;
  const plainOf = (pattern: RegExp, group: number): string[] =>
    [...source.matchAll(pattern)].map((match) => latexToUnicode(match[group]!));
  const kept = new Set(plainOf(PROTECTED, 0).flatMap((text) => text.match(WORD) ?? []));
  const isKept = (word: string): boolean => kept.has(word) || kept.has(word.replace(/['’]s?$/, ""));
  const lowers = /^en/i.test(language) && isTitleCase((title.match(WORD) ?? []).filter((word) => !isKept(word)));

  const first = title.search(WORD);
  const cased = title.replace(WORD, (word, at: number) => {
    const startsSentence = at === first || /[:.?!] \W?$/.test(title.slice(Math.max(0, at - 3), at));
    return lowers && !startsSentence && !isKept(word) && CAPITALISED.test(word) ? word.toLowerCase() : word;
  });
  return plainOf(ITALIC, 1).reduce((text, words) => text.replace(words, (found) => found && `<i>${found}</i>`), cased);
}
