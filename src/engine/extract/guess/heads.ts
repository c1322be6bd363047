import { isOthers } from "../../reference/names";
import { parseAuthorString } from "../authors";
import { type Line, spanOf } from "./passages";
import { looksRight, type ReadReference } from "./reference-string";
import { isGreeting } from "./resemblance";

/** A title on lines of its own, with the authors below it. */
export interface Head {
  title: Line[];
  names: Line[];
  /** Where the title starts, and where the names end, among all the lines. */
  start: number;
  end: number;
}

/** How many lines of a page's own furniture may come before the first title. */
const LINES_ABOVE = 12;
const MOST_TITLE_LINES = 4;
const LONGEST_TITLE = 300;
const LONGEST_NAMES = 2000;

export const YEAR = /\b(?:1[89]|20)\d\d\b/;
/** A volume or pages. */
export const NUMBERS = /\b(?:vol(?:ume)?|pp|pages)\b\.? ?\d|\d ?\(\d{1,4}\)|\d[:;,] ?\d/i;
/** The start of a line that a publisher's page shows on every paper. */
export const FURNITURE =
  /^(?:(?:research |original |review )?(?:article|paper|research|review|letter)$|(?:open access|abstract|affiliations?|author information|cited by|published|received|accepted|submitted|download|view|show|share|doi|pmid|https?)\b)/i;
/** In a search result: "A Quill, B Marsh - Tidal Research, 2020 - publisher". */
export const RESULT_DASH = /…?\s[-–]\s/;

const NOT_IN_NAMES =
  /\b(?:of|the|for|in|on|with|to|from|an?|is|are|journal|university|review|letters)\b|[:?"“`{}=]|\d{4}/i;
const LOWER_CASE_WORD = /(?:^|\s)(?!and|van|von|der|den|del|dos|author|other)\p{Ll}{3,}/u;
/** Initials, given names and affiliation marks that are also small words. */
const LOOKALIKES = /^(?:[Bb]y|Authors?:?) |\b(?:A|An|To|In)\b(?=\.| \p{Lu}\p{Ll}|,|$)|\ba\b/gu;

export const namesOn = ({ text }: Line): string => text.split(RESULT_DASH, 1)[0]!;

/** Whether a line is a list of people's names and nothing else. */
function isNames(line: Line | undefined): boolean {
  const text = line ? namesOn(line) : "";
  if (text.length > LONGEST_NAMES || FURNITURE.test(text) || isGreeting(text)) return false;
  const plain = text.replace(LOOKALIKES, "");
  if (NOT_IN_NAMES.test(plain) || LOWER_CASE_WORD.test(plain)) return false;
  const names = parseAuthorString(text).filter((name) => !isOthers(name));
  return names.length > 0 && names.every(({ given, family }) => given && `${given} ${family}`.split(" ").length <= 5);
}

/** Whether the names on a line could hardly be a title: there are several, or initials. */
function isPlainlyNames(line: Line | undefined): boolean {
  return isNames(line) && /,|\band\b|&|·|\b\p{Lu}{1,2}\b/u.test(namesOn(line!));
}

/** The lines of the title that ends just before `lines[names]`, from `floor` on. */
function titleBefore(lines: readonly Line[], names: number, floor: number): Line[] {
  const runsOn = (line: Line, next: Line): boolean => {
    if (next.opensBlock || /[.\d]$/.test(line.text)) return false;
    const isParagraph = line.opensBlock && lines[names]!.opensBlock && line.text.length > 50;
    const isUnfinished = /(?:[:,-]|\b(?:of|the|and|in|for|an?|on|with))$/.test(line.text);
    return isParagraph || isUnfinished || /^\p{Ll}/u.test(next.text);
  };
  let start = names - 1;
  while (start > floor && names - start < MOST_TITLE_LINES && runsOn(lines[start - 1]!, lines[start]!)) start--;
  return lines.slice(start, names);
}

function mayBeTitle(title: readonly Line[]): boolean {
  const last = title[title.length - 1]!.text;
  if (last.length > LONGEST_TITLE || isGreeting(title[0]!.text) || isPlainlyNames(title[0])) return false;
  return !FURNITURE.test(last) && !NUMBERS.test(last) && !/[,;]$|\d{4}\W{0,3}$/.test(last);
}

/** The index after the last of the lines of names that start at `first`. */
function endOfNames(lines: readonly Line[], first: number): number {
  const goesOn = (index: number): boolean => {
    const line = lines[index];
    if (!line || line.opensBlock || !isNames(line)) return false;
    // One name of two words might be the next title.
    return isPlainlyNames(line) || /(?:,|\band)$/.test(lines[index - 1]!.text) || !isPlainlyNames(lines[index + 1]);
  };
  let end = first + 1;
  while (!RESULT_DASH.test(lines[first]!.text) && goesOn(end)) end++;
  return end;
}

/** Whether `lines` are the start of a bibliography, in which a line of names only opens the next reference. */
function isBibliography(text: string, lines: readonly Line[], read: ReadReference): boolean {
  if (lines.filter((line) => YEAR.test(line.text)).length > 2) return true;
  const { from, to } = spanOf(lines.slice(0, 4));
  const draft = read(text.slice(from, to));
  const opensWithNames = /^(?:author|editor)$/.test(draft.spans?.[0]?.field ?? "");
  return opensWithNames && (looksRight(draft) ? /[,.]|\d{4}/ : /\p{Lu}\./u).test(lines[0]!.text);
}

export function findHeads(text: string, lines: readonly Line[], read: ReadReference): Head[] {
  const heads: Head[] = [];
  for (let index = 1, floor = 0; index < lines.length && (floor > 0 || index <= LINES_ABOVE); index++) {
    const line = lines[index];
    if (!isNames(line) || (!isPlainlyNames(line) && isPlainlyNames(lines[index + 1]))) continue;
    const title = titleBefore(lines, index, floor);
    if (!mayBeTitle(title)) continue;
    if (floor === 0 && isBibliography(text, lines.slice(0, index), read)) return [];
    floor = endOfNames(lines, index);
    heads.push({ title, names: lines.slice(index, floor), start: index - title.length, end: floor });
    index = floor;
  }
  return heads;
}
