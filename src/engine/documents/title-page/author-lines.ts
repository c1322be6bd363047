import { foldWords, squeeze } from "../../text/fold";
import { type Byline, readByline } from "./byline";
import { above, areAligned, below, extentOf, lastOf, leading, overlaps, sameRow, sameSize } from "./geometry";
import type { Line, Page } from "./layout";
import type { Paper } from "./paper";
import { introducesOtherRole, isProse, namesInstitution, namesJournal, opensSection } from "./vocabulary";

/** The lines that name a title's authors. */
export interface AuthorLines {
  lines: Line[];
  byline: Byline;
  /** How much they look like this title's authors: about 1 for a bare name near it, 3 or more for a plain case. */
  weight: number;
  /** Whether they stand next to the title. */
  adjacent: boolean;
  /** Whether names nearby, in the same type, were left out. */
  incomplete: boolean;
}

const bylines = new WeakMap<Line, Byline>();

function bylineOf(paper: Paper, line: Line): Byline {
  if (!bylines.has(line)) bylines.set(line, readByline(paper, line.marked));
  return bylines.get(line)!;
}

/** An affiliation opens with the mark that its authors carry. */
const opensWithMark = (line: Line): boolean =>
  /^(?:⟦|[\d*∗†‡])/.test(line.marked) && !/^\d⟦?(?:st|nd|rd|th)/.test(line.marked);

function listsPeople(paper: Paper, line: Line): boolean {
  const { people, strays, fragments, affiliated, labelled } = bylineOf(paper, line);
  if (people.length === 0 || introducesOtherRole(line.text) || namesJournal(line.text)) return false;
  if (affiliated && (opensWithMark(line) || !namesInstitution(line.text) || strays + fragments > 0)) return false;
  return labelled ? strays <= people.length : strays <= people.length / 3 && fragments <= Math.min(2, people.length);
}

/** From 0, for two capitalised words, to about 4: the signs that a line holds names and not some other phrase. */
export function nameSigns(paper: Paper, line: Line): number {
  if (!listsPeople(paper, line)) return -1;
  const { people, marked, labelled } = bylineOf(paper, line);
  const words = people
    .join(" ")
    .toLowerCase()
    .split(" ")
    .filter((word) => word.length > 3);
  if (!labelled && words.filter((word) => paper.commonWords.has(word)).length > words.length / 2) return 0;
  const claimed = squeeze(paper.claims.authorLists.join());
  const signs = [
    people.length > 1,
    marked > 0 && !opensWithMark(line),
    people.some((person) => /(?:^| )\p{Lu}(?:\.| )/u.test(person)),
    people.some((person) =>
      foldWords(person)
        .split(" ")
        .every((word) => claimed.includes(word)),
    ),
    labelled,
  ];
  return signs.filter(Boolean).length;
}

/** Where the front matter gives way to the text, or to people in other roles. */
function endsFrontMatter(line: Line): boolean {
  const isText = isProse(line.text) && !namesInstitution(line.text) && !opensWithMark(line);
  return isText || opensSection(line.text) || introducesOtherRole(line.text);
}

function followsOtherRole(page: Page, line: Line): boolean {
  const label = above(page, line);
  if (!label || leading(label, line) > 2.5) return false;
  return introducesOtherRole(label.text) || /^\W?correspond\S*(?: \S+)?$/i.test(label.text);
}

/** What it counts against a line that it stands where it does, seen from the title. */
function remoteness(page: Page, title: Line[], line: Line): number {
  const isAbove = line.baseline < title[0]!.baseline - title[0]!.size;
  const [top, bottom] = isAbove ? [line, title[0]!] : [lastOf(title), line];
  const extent = extentOf(title);
  const between = page.lines.filter(
    (other) =>
      other.baseline > top.baseline &&
      other.baseline < bottom.baseline &&
      !sameRow(other, line) &&
      /\p{L}{3}/u.test(other.text) &&
      overlaps(other, overlaps(line, extent) ? line : extent),
  );
  return (
    Math.min(between.length * 0.8, 3) +
    (between.some(endsFrontMatter) ? 0.5 : 0) +
    (3 * Math.max(bottom.baseline - top.baseline, 0)) / page.height +
    (isAbove ? 0.9 : 0) +
    (overlaps(line, extent) || line.size >= 0.5 * title[0]!.size ? 0 : 2) +
    (line.size > 1.1 * title[0]!.size ? 2 : 0)
  );
}

/** The lines among which the other authors may be: from the title to where the front matter ends. */
function zoneOf(page: Page, title: Line[], seed: Line): Line[] {
  const between = (top: number, bottom: number): Line[] =>
    page.lines.filter((line) => !title.includes(line) && line.baseline > top && line.baseline < bottom);
  const isBeside = !overlaps(seed, extentOf(title));
  if (!isBeside && seed.baseline < title[0]!.baseline)
    return between(seed.baseline - 6 * seed.size, title[0]!.baseline);
  const ends = page.lines.filter((line) => !title.includes(line) && overlaps(line, seed) && endsFrontMatter(line));
  const start = ends.filter((line) => line.baseline < seed.baseline).pop()?.baseline ?? 0;
  const end = ends.find((line) => line.baseline > seed.baseline)?.baseline ?? page.height;
  const top = Math.max(start, isBeside ? title[0]!.baseline - 2 * title[0]!.size : lastOf(title).baseline);
  return between(Math.min(top, seed.baseline - seed.size), end - seed.size / 2);
}

/** Whether `line` carries on the list in the line just above it. */
function carriesOn(paper: Paper, upper: Line, line: Line): boolean {
  if (leading(upper, line) > 2.6) return false;
  const [before, own] = [bylineOf(paper, upper), bylineOf(paper, line)];
  if (before.affiliated || own.affiliated)
    return (before.affiliated || before.open) && listsPeople(paper, line) && (own.affiliated || own.marked > 0);
  const together = readByline(paper, `${upper.marked}\n${line.marked}`);
  if (together.strays - before.strays > own.people.length / 3) return false;
  if (before.open || /^(?:and|&|,)\s/i.test(line.text) || /(?:\s\p{Lu}\.|-)$/u.test(upper.text)) return true;
  if (opensWithMark(line) && !opensWithMark(upper)) return false;
  const [isMarked, endsInFragment] = [
    /[⟧*]/.test(line.marked),
    /(?:[,⟧&*]|\band) \p{Lu}[\p{L}-]+$/u.test(upper.marked),
  ];
  const isUnfinished = before.people.length + before.fragments > 1 && !/(?:\sand|&)\s/i.test(upper.text);
  return (
    isMarked ||
    endsInFragment ||
    (isUnfinished && together.people.length > before.people.length && own.people.length + own.fragments > 1)
  );
}

function isOverAffiliation(page: Page, line: Line): boolean {
  const next = below(page, line);
  return next !== undefined && leading(line, next) < 2 && namesInstitution(next.text);
}

/** Whether a line stands where an author's name would: at the head of a block, or as the seed does over an affiliation. */
function headsBlock(page: Page, zone: Line[], seed: Line, line: Line, upperIsName: boolean): boolean {
  const upper = above(page, line);
  if (opensWithMark(line)) return false;
  if (!upper || !zone.includes(upper) || /@|^and$/i.test(upper.text)) return true;
  if (leading(upper, line) > (upperIsName ? 2.2 : 1.7)) return true;
  return !upperIsName && areAligned(seed, line) && isOverAffiliation(page, seed) && isOverAffiliation(page, line);
}

/** The lines in the type of `seed` that name further authors, with it. */
function gather(paper: Paper, page: Page, zone: Line[], seed: Line): Pick<AuthorLines, "lines" | "incomplete"> {
  const alike = zone.filter((line) => sameSize(line, seed, line.font === seed.font ? 0.1 : 0.02));
  const inStyle = alike.filter((line) => line.font === seed.font);
  // Where affiliations are set as names are, "Palo Alto" differs from a name only by where it stands.
  const styleTells =
    zone.some((line) => !inStyle.includes(line) && namesInstitution(line.text)) &&
    !inStyle.some((line) => !listsPeople(paper, line) && namesInstitution(line.text));
  const lines: Line[] = [];
  const isLevel = (line: Line): boolean => [seed, ...lines].some((other) => sameRow(other, line));
  const belongs = (line: Line): boolean => {
    const upper = above(page, line);
    const upperIsName = upper !== undefined && lines.includes(upper);
    if (line === seed || (upperIsName && carriesOn(paper, upper, line))) return true;
    if (!listsPeople(paper, line) || followsOtherRole(page, line)) return false;
    if (!inStyle.includes(line)) return isLevel(line) && nameSigns(paper, line) > 0;
    if (line.baseline - lastOf([seed, ...lines]).baseline > 14 * line.size) return false;
    return styleTells || isLevel(line) || nameSigns(paper, line) > 1 || headsBlock(page, zone, seed, line, upperIsName);
  };
  for (const line of alike) if (belongs(line)) lines.push(line);
  const isMissed = (line: Line): boolean => {
    const { people, marked, affiliated } = bylineOf(paper, line);
    if (lines.includes(line) || opensWithMark(line) || (affiliated && marked === 0)) return false;
    if (isLevel(line) && inStyle.includes(line)) return /\p{L}{3}/u.test(line.text) && !line.text.includes("@");
    return people.length > 1 || nameSigns(paper, line) > 0 || (people.length > 0 && isOverAffiliation(page, line));
  };
  return { lines, incomplete: alike.some(isMissed) };
}

/** Row by row. A line break is left only where a name may have been wrapped. */
function markedText(page: Page, lines: Line[]): string {
  const ordered = [...lines].sort((a, b) => (sameRow(a, b) ? a.left - b.left : a.baseline - b.baseline));
  return ordered
    .map((line, index) => {
      const previous = ordered[index - 1];
      if (!previous) return line.marked;
      const mayWrap = sameRow(previous, line) || leading(previous, line) < 2.6 || above(page, line) === previous;
      return `${mayWrap ? "" : ","}\n${line.marked}`;
    })
    .join("");
}

/** The authors that go with a title: below it, above it or beside it, in a list or a grid. */
export function findAuthorLines(paper: Paper, page: Page, title: Line[]): AuthorLines | undefined {
  const [best] = page.lines
    .filter((line) => !title.includes(line) && listsPeople(paper, line) && !followsOtherRole(page, line))
    .map((line) => {
      const distance = remoteness(page, title, line);
      return { line, distance, weight: 2 + 0.6 * Math.min(nameSigns(paper, line), 3) - distance };
    })
    .sort((a, b) => b.weight - a.weight);
  if (!best || best.weight < -0.5) return undefined;
  const { lines, incomplete } = gather(paper, page, zoneOf(page, title, best.line), best.line);
  const byline = readByline(paper, markedText(page, lines));
  return { lines, byline, weight: Math.max(best.weight, 0), adjacent: best.distance < 1.3, incomplete };
}
