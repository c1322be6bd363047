import { isOthers } from "../reference/names";
import type { Span } from "../text/edit";
import { parseAuthorString } from "./authors";
import type { Draft } from "./draft";
import { Findings } from "./findings";
import { type Line, spanOf } from "./passages";
import { addSource, finishRecord } from "./record";
import { looksRight, type ReadReference } from "./reference-string";
import { addDate, addNumbers } from "./rules";
import { markerLength } from "./split";

const LIKELY = 0.75;
/** How many lines of a page's own furniture may come before the first title. */
const LONGEST_HEAD = 12;
const LONGEST_LINE = 2000;

const YEAR = /\b(?:1[89]|20)\d\d\b/;
const NUMBERS = /\b(?:vol(?:ume)?|pp|pages)\b\.? ?\d|\d ?\(\d{1,4}\)|\d[:;,] ?\d/i;
const FURNITURE =
  /^(?:article|research article|original (?:article|paper|research)|review|letter|open access|abstract|affiliations?|author information|cited by|published|received|accepted|submitted|download|view|show|share|doi|pmid|https?)\b/i;
const NOT_IN_NAMES = /\b(?:of|the|for|in|on|with|to|from|an?|is|are|journal|university|review|letters)\b|[:?"“]|\d{4}/i;
/** In a search result, "A Quill, B Marsh - Tidal Research, 2020 - publisher". */
const RESULT_DASH = /…?\s[-–]\s/;

/** Whether a text is a list of people's names and nothing else. */
function isNames(text: string): boolean {
  const plain = text
    .replace(/^(?:by|authors?:?) /i, "")
    .replace(/\b(?:A|An|To|In)\b(?=\.| \p{Lu}\p{Ll}|,|$)|\ba\b/gu, "");
  if (text.length > LONGEST_LINE || NOT_IN_NAMES.test(plain) || FURNITURE.test(text)) return false;
  if (/(?:^|\s)(?!and|van|von|der|den|del|dos|author|other)\p{Ll}{3,}/u.test(plain)) return false;
  const names = parseAuthorString(text).filter((name) => !isOthers(name));
  return names.length > 0 && names.every(({ given, family }) => given && `${given} ${family}`.split(" ").length <= 5);
}

const namesOf = ({ text }: Line): string => text.split(RESULT_DASH, 1)[0]!;

/** Whether the names on a line could hardly be a title: there are several, or initials. */
function isPlainlyNames(line: Line): boolean {
  return isNames(namesOf(line)) && /,|\band\b|&|·|\b\p{Lu}{1,2}\b/u.test(namesOf(line));
}

/** The lines of the title that ends just before `lines[names]`, from `floor` on. */
function titleBefore(lines: readonly Line[], names: number, floor: number): Line[] {
  let start = names - 1;
  const runsOn = (line: Line, next: Line): boolean =>
    !next.opensBlock &&
    !/[.\d]$/.test(line.text) &&
    (/^\p{Ll}/u.test(next.text) ||
      /(?:[:,-]|\b(?:of|the|and|in|for|an?|on|with))$/.test(line.text.slice(-9)) ||
      (line.opensBlock && lines[names]!.opensBlock && line.text.length > 50));
  while (start > floor && names - start < 4 && runsOn(lines[start - 1]!, lines[start]!)) start--;
  return lines.slice(start, names);
}

interface Head {
  title: Line[];
  names: Line[];
  /** Where the title starts, and where the names end, among all the lines. */
  start: number;
  end: number;
}

function headsOf(text: string, lines: readonly Line[], read: ReadReference): Head[] {
  const heads: Head[] = [];
  for (let index = 1; index < lines.length && (heads.length > 0 || index <= LONGEST_HEAD); index++) {
    const [line, floor] = [lines[index]!, heads[heads.length - 1]?.end ?? 0];
    if (index === floor || !isNames(namesOf(line))) continue;
    if (!isPlainlyNames(line) && lines[index + 1] && isPlainlyNames(lines[index + 1]!)) continue;
    const title = titleBefore(lines, index, floor);
    const last = title[title.length - 1]!.text;
    const isTitle = title.length > 1 || (last.includes(" ") && last.length < 300);
    if (
      !isTitle ||
      FURNITURE.test(last) ||
      NUMBERS.test(last) ||
      /[,;]$|\d{4}\W*$/.test(last) ||
      isPlainlyNames(title[0]!)
    )
      continue;
    // Names after a reference are those of the next one in a list.
    const before = heads.length === 0 ? read(text.slice(lines[0]!.from, spanOf(title).to)) : undefined;
    if (before && looksRight(before) && /^(?:author|editor)$/.test(before.spans?.[0]?.field ?? "")) return [];
    let end = index + 1;
    const goesOn = (next?: Line): boolean =>
      next !== undefined && !next.opensBlock && isNames(next.text.replace(/^[,&] ?|^and /, ""));
    while (
      !RESULT_DASH.test(line.text) &&
      goesOn(lines[end]) &&
      !(lines[end + 1] && !/,$/.test(lines[end - 1]!.text) && !isPlainlyNames(lines[end]!))
    )
      end++;
    heads.push({ title, names: lines.slice(index, end), start: index - title.length, end });
    index = end - 1;
  }
  return heads;
}

function readRecord(whole: string, lines: readonly Line[], { title, names }: Head, read: ReadReference): Draft {
  const { from: offset, to } = spanOf(lines);
  const findings = new Findings(whole.slice(offset, to));
  const local = (span: Span, skip = 0): Span => ({ from: span.from + skip - offset, to: span.to - offset });
  const tag = /^(?:\[(?:PDF|HTML|BOOK|CITATION|B|C)\] ?)+/.exec(title[0]!.text)?.[0].length;
  findings.add("title", local(spanOf(title), tag ?? markerLength(title[0]!.text)), LIKELY);

  const [, source = ""] = names[0]!.text.split(RESULT_DASH);
  const namesEnd = source ? names[0]!.from + namesOf(names[0]!).length : spanOf(names).to;
  findings.add("author", local({ from: names[0]!.from, to: namesEnd }), LIKELY);
  const sourceStart = names[0]!.from + names[0]!.text.indexOf(source, namesOf(names[0]!).length);
  if (YEAR.test(source)) addSource(findings, local({ from: sourceStart, to: sourceStart + source.length }), read);

  const abstract = lines.findIndex((line) => /^(?:abstract|summary)\b/i.test(line.text));
  const others = lines
    .slice(0, abstract < 0 ? undefined : abstract)
    .filter((line) => line.text.length < 300 && !title.includes(line) && !names.includes(line));
  const citation = others.find(
    (line) => NUMBERS.test(line.text) && !FURNITURE.test(line.text) && !/^\(\d|universit|department/i.test(line.text),
  );
  if (citation && /^(?:vol|pp|page|issue)/i.test(citation.text)) addNumbers(findings, local(citation));
  else if (citation) addSource(findings, local(citation, markerLength(citation.text)), read);
  for (const line of others) {
    if (/^(?:vol|pp|page|issue)/i.test(line.text)) addNumbers(findings, local(line));
    if (
      line.text.length < 100 &&
      !/\d{4}/.test(line.text) &&
      /\b(?:journal|transactions|letters|annals|review of)\b/i.test(line.text)
    ) {
      findings.add("journal", local(line), 0.6);
    }
  }
  for (const line of others) {
    if (YEAR.test(line.text) && line.text.length < 80 && !/^(?:received|accepted|doi|http)/i.test(line.text))
      addDate(findings, local(line), 0.6);
  }
  const last = lines[lines.length - 1]!;
  const paragraph = lines.find((line) => line.from > namesEnd && line.text.length >= 300 && line.to <= last.to);
  if (abstract < 0 && paragraph) findings.add("abstract", local(paragraph), 0.6);
  return finishRecord(findings, "layout");
}

/**
 * The records in text that has a title on its own lines with the authors below it, such as an abstract page, a table of
 * contents or a list of search results. None for other text.
 */
export function readStacked(
  text: string,
  lines: readonly Line[],
  read: ReadReference,
): { draft: Draft; from: number }[] {
  const heads = headsOf(text, lines, read);
  // A page with an abstract is about one work, whatever else it lists.
  const abstracts = lines.filter((line) => /^abstract\b/i.test(line.text)).length;
  return (abstracts === 1 ? heads.slice(0, 1) : heads)
    .map((head, index, all) => {
      const own = lines.slice(index === 0 ? 0 : head.start, all[index + 1]?.start);
      return { draft: readRecord(text, own, head, read), from: own[0]!.from };
    })
    .filter(({ draft }) => looksRight(draft));
}
