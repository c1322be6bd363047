import { distance } from "fastest-levenshtein";
import { wordSet } from "../collections";
import type { Draft } from "../extract/draft";
import { creatorsOf } from "../reference/names";
import { firstPage } from "../reference/pages";
import { type Reference, titleOf } from "../reference/reference";
import { foldWords, squeeze } from "../text/fold";

/** Whether two references say the same on a point; `undefined` if one of them is silent on it. */
type Verdict = boolean | undefined;

const SIMILAR = 0.9;
const SURE_OF_TITLE = 0.7;
const COMPARED_LENGTH = 400;
/** A shorter title ("Introduction", "Editorial") says too little on its own. */
const TELLING_LETTERS = 25;
/** How far into the captured text its own title and authors stand. Further on, a title is that of a cited work. */
const HEAD_LENGTH = 1500;

/** What tells a work from another with nearly its title: a number ("Part II"), or a notice ("Erratum", "Comment on"). */
const NUMBERS = /\d+|\b[ivx]{1,4}\b/g;
const NOTICES =
  /\b(?:errat|corrigend|addend|retracti|supplementary)|\b(?:correction|comments?|reply|response) (?:to|on)\b|^correction/g;
const SEQUEL = /^ ?(?:part |vol\w* )?(?:[ivx]{1,4}|\d)\b/;
const MINOR_WORDS = wordSet("the of and for in on de der des du fur und la et section part series");

const titleWords = (title: string): string => foldWords(title.slice(0, COMPARED_LENGTH)).replace(/^(the|an?) /, "");
const sameIn = (marks: RegExp, a: string, b: string): boolean => String(a.match(marks)) === String(b.match(marks));

function nearlyEqual(a: string, b: string, share: number): boolean {
  return distance(a, b) <= Math.max(a.length, b.length) * (1 - share) + 1e-9;
}

function sameWording(a: string, b: string): boolean {
  const [ours, theirs] = [titleWords(a), titleWords(b)];
  const [ourLetters, theirLetters] = [squeeze(ours), squeeze(theirs)];
  if (ourLetters === theirLetters) return ourLetters !== "";
  return (
    sameIn(NUMBERS, ours, theirs) && sameIn(NOTICES, ours, theirs) && nearlyEqual(ourLetters, theirLetters, SIMILAR)
  );
}

/** Either may have a subtitle that the other lacks, unless that marks it as another work. */
function sameTitle(a: string, b: string): Verdict {
  if (!a || !b) return undefined;
  const withoutSubtitle = (title: string): string => {
    const [main = "", ...rest] = title.split(/[:?.] | [-–—] /);
    const subtitle = foldWords(rest.join(" "));
    return SEQUEL.test(subtitle) || subtitle.match(NOTICES) ? title : main;
  };
  return sameWording(a, b) || sameWording(withoutSubtitle(a), b) || sameWording(a, withoutSubtitle(b));
}

const familiesOf = (reference: Reference): string[] =>
  creatorsOf(reference)
    .slice(0, 30)
    .map(({ family }) => foldWords(family).split(" ").pop()!);

/** Every word of the captured names counts, since a guess may have taken a given name for the family's. */
function sameAuthors(captured: Reference, found: Reference): Verdict {
  const words = foldWords((captured.fields.author || captured.fields.editor || "").slice(0, 1000)).split(" ");
  const [ours, theirs] = [familiesOf(captured), familiesOf(found)];
  if (ours.length === 0 || theirs.length === 0) return undefined;
  const shared = theirs.filter((family) => words.some((word) => nearlyEqual(family, word, 0.8)));
  return shared.length * 2 >= Math.min(ours.length, theirs.length);
}

/** Whether two names are one journal's, as in "J. Chem. Phys.", "The Journal of Chemical Physics" and "JCP". */
export function sameJournal(a: string, b: string): boolean {
  const [ours, theirs] = [a, b].map((name) =>
    foldWords(name.replace(/\([^()]*\)/g, ""))
      .split(" ")
      .filter((word) => word && !MINOR_WORDS.has(word)),
  ) as [string[], string[]];
  // "Natl" is short for "National", though not its start.
  const shortens = (short: string, long: string): boolean =>
    long.startsWith(short) ||
    (short.length > 3 && long.startsWith(short.slice(0, -1)) && long.endsWith(short.slice(-1)));
  const fits = (short: string[], long: string[]): boolean => {
    const words = short.length === 1 && long.length > 2 ? [...short[0]!] : short;
    // Only a long name is known without its end, as PNAS is without "United States of America".
    const isWhole = words.length === long.length || (words.length >= 4 && long.length - words.length >= 2);
    return isWhole && words.every((word, index) => shortens(word, long[index]!) || shortens(long[index]!, word));
  };
  return ours.length > 0 && (fits(ours, theirs) || fits(theirs, ours));
}

function compare(
  captured: Reference,
  found: Reference,
): Record<"title" | "authors" | "year" | "journal" | "volume" | "page", Verdict> {
  const on = (field: string, same: (ours: string, theirs: string) => boolean): Verdict => {
    const [ours, theirs] = [captured.fields[field], found.fields[field]];
    return ours && theirs ? same(ours, theirs) : undefined;
  };
  return {
    title: sameTitle(titleOf(captured), titleOf(found)),
    authors: sameAuthors(captured, found),
    // A paper is often online in the year before its volume's.
    year: on("year", (ours, theirs) => Math.abs(parseInt(ours) - parseInt(theirs)) <= 1),
    journal: on("journal", sameJournal),
    volume: on("volume", (ours, theirs) => squeeze(ours) === squeeze(theirs)),
    page: on("pages", (ours, theirs) => squeeze(firstPage(ours)) === squeeze(firstPage(theirs))),
  };
}

/** Whether the captured text shows the found title and first author, though the guess has cut them out wrongly. */
function standsInText(captured: Draft, found: Reference): boolean {
  const head = squeeze(captured.text.slice(0, HEAD_LENGTH));
  const [guessed, title] = [titleWords(captured.fields.title ?? ""), titleWords(titleOf(found))];
  const [guessedLetters, letters] = [squeeze(guessed), squeeze(title)];
  const [first] = familiesOf(found);
  if (letters.length < TELLING_LETTERS || !head.includes(letters) || !first || !head.includes(first)) return false;
  // The text of a chapter's reference shows its book as well.
  if (sameTitle(captured.fields.booktitle ?? "", titleOf(found))) return guessed === "";
  if (letters.includes(guessedLetters)) return true;
  const isDoubtful = (captured.fieldConfidence?.title ?? captured.confidence) < SURE_OF_TITLE;
  return isDoubtful && sameIn(NOTICES, guessed, title) && !SEQUEL.test(guessed.split(title)[1] ?? "");
}

/**
 * Whether `found` is the work that was captured. A record that the capture itself `named`, by an identifier in it, need
 * only show that the identifier was not a cited work's; a search result must also contradict nothing.
 */
export function agrees(captured: Draft, found: Reference, named: boolean): boolean {
  const { title, authors, year, journal, volume, page } = compare(captured, found);
  if (title || standsInText(captured, found)) {
    const isTelling = squeeze(titleOf(captured) || titleOf(found)).length >= TELLING_LETTERS;
    const isSupported = authors === true || (volume === true && page === true);
    if (named) return isSupported || (isTelling ? authors !== false || year === true : authors !== false);
    const isElsewhere = year === false || (volume === false && page !== true) || (journal === false && page === false);
    return (isSupported || (isTelling && authors === undefined)) && !isElsewhere;
  }
  if (title === false) return Boolean(volume && page && authors && journal !== false && year !== false);
  if (authors === false || year === false || volume === false || page === false) return false;
  if (named) return [authors, year, journal, volume, page].filter(Boolean).length >= 2;
  return Boolean(volume && page && (journal ?? authors));
}

/** How well `found` fits, for choosing among records that all agree. Higher is better. */
export function fit(captured: Reference, found: Reference): number {
  const verdicts = Object.values(compare(captured, found));
  const [ours, theirs] = [captured.fields, found.fields];
  verdicts.push(ours.year ? ours.year === theirs.year : undefined);
  // Other things being equal, the published version is the one to cite.
  const published = (theirs.journal ?? theirs.booktitle) ? 0.5 : 0;
  return verdicts.reduce((sum, verdict) => sum + (verdict === undefined ? 0 : verdict ? 1 : -1), published);
}

/** Whether `found` is near enough to be worth offering. */
export function resembles(captured: Reference, found: Reference): boolean {
  const { authors, journal, volume, page } = compare(captured, found);
  const theirs = wordSet(titleWords(titleOf(found)));
  const ours = titleWords(titleOf(captured)).match(/\S{4,}/g) ?? [];
  const shared = ours.filter((word) => theirs.has(word)).length;
  return ours.length === 0 || shared * 3 >= ours.length || Boolean(authors) || Boolean(volume && (journal ?? page));
}

/** Enough to take the word of a preprint that `found` is its published version, whose title may have changed. */
export function sharesAuthorOrTitle(preprint: Reference, found: Reference): boolean {
  const { title, authors } = compare(preprint, found);
  return Boolean(title) || Boolean(authors);
}
