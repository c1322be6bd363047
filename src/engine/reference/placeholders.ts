import { table, wordSet } from "../collections";
import { withoutDiacritics } from "../text/fold";
import { creatorsOf, displayName } from "./names";
import { firstPage } from "./pages";
import { type Reference, titleOf } from "./reference";

/** Words without diacritics or punctuation. Other scripts stay, so that their authors get a key too. */
const wordsOf = (text: string): string[] =>
  withoutDiacritics(text)
    .replace(/['’]/g, "")
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
const capitalsOf = (text: string): string => withoutDiacritics(text).replace(/\P{Lu}/gu, "");
const cut = (text: string, length: number): string => [...text].slice(0, length).join("");

const SKIPPED_WORDS = wordSet("the are");
const firstAuthor = (reference: Reference): string => wordsOf(creatorsOf(reference)[0]?.family ?? "").join("");
const year = ({ fields }: Reference): string => /\d{4}|\d+/.exec(fields.year ?? "")?.[0] ?? "";
const page = ({ fields }: Reference): string => firstPage(fields.pages);

function firstTitleWord(reference: Reference): string {
  const words = wordsOf(titleOf(reference).toLowerCase());
  // Scripts without spaces make one word of a whole clause.
  const word = words.find((candidate) => candidate.length > 2 && !SKIPPED_WORDS.has(candidate)) ?? "";
  return cut(word, /^\p{Lo}/u.test(word) ? 4 : 40);
}

const PLACEHOLDERS = table<(reference: Reference) => string>({
  author_first: firstAuthor,
  author_first_lowercase: (reference) => firstAuthor(reference).toLowerCase(),
  author_all_abbreviated: (reference) =>
    creatorsOf(reference)
      .map(({ family }) => cut(wordsOf(family).pop() ?? "", 3).toLowerCase())
      .join(""),
  author_all_initials: (reference) => capitalsOf(creatorsOf(reference).map(displayName).join(" ")),
  citeid: ({ key }) => key,
  journal_initials: ({ fields }) => capitalsOf(fields.journal ?? ""),
  pages_first: page,
  ppages_first: (reference) => page(reference).replace(/^\d/, "p$&"),
  title: (reference) => wordsOf(titleOf(reference)).join(" "),
  title_underscored: (reference) => wordsOf(titleOf(reference)).join("_"),
  title_first_word: firstTitleWord,
  volume: ({ fields }) => wordsOf(fields.volume ?? "").join(""),
  year_abbreviated: (reference) => year(reference).slice(-2),
  year_full: year,
});

export const PLACEHOLDER_NAMES: readonly string[] = [...PLACEHOLDERS.keys()];

const PLACEHOLDER = /<<([^<>]*)>>/g;

function placeholderFor(name: string): ((reference: Reference) => string) | undefined {
  const [, title, length] = /^(title|title_underscored)_(\d+)$/.exec(name) ?? [];
  if (!title) return PLACEHOLDERS.get(name);
  return (reference) => cut(PLACEHOLDERS.get(title)!(reference), Number(length)).replace(/[ _]$/, "");
}

/** Fills the placeholders of a key or document name pattern. Unknown ones give nothing. */
export function fillPlaceholders(pattern: string, reference: Reference): string {
  return pattern.replace(PLACEHOLDER, (_, name: string) => placeholderFor(name)?.(reference) ?? "");
}

/** What is wrong with a key or document name pattern, if anything. */
export function placeholderProblem(pattern: string): string | undefined {
  const names = [...pattern.matchAll(PLACEHOLDER)].map((match) => match[1]!);
  const unknown = names.find((name) => !placeholderFor(name));
  if (unknown !== undefined) return `<<${unknown}>> is not a placeholder`;
  return names.length === 0 ? "the pattern needs a placeholder, such as <<author_first>>" : undefined;
}
