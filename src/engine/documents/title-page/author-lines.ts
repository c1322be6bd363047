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
  const { people, strays, fragments, affiliated } = bylineOf(paper, line);
  if (people.length === 0 || introducesOtherRole(line.text) || namesJournal(line.text)) return false;
  if (affiliated && (opensWithMark(line) || !namesInstitution(line.text) || strays + fragments > 0)) return false;
  return strays <= people.length / 3 && fragments <= Math.min(2, people.length);
}

/** From 0, for two capitalised words, to about 4: the signs that a line holds names and not some other phrase. */
export function nameSigns(paper: Paper, line: Line): number {
  if (!listsPeople(paper, line)) return -1;
  const { people, marked, labelled } = bylineOf(paper, line);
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
  const isAbove = line.baseline < title[0]!.baseline;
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
    (3 * (bottom.baseline - top.baseline)) / page.height +
    (isAbove ? 0.9 : 0) +
    (overlaps(line, extent) || line.size >= 0.5 * title[0]!.size ? 0 : 2) +
    (line.size > 1.1 * title[0]!.size ? 2 : 0)
  );
}

/** The lines among which the other authors may be: from the title to where the front matter ends. */
function zoneOf(page: Page, title: Line[], first: Line): Line[] {
  const others = page.lines.filter((line) => !title.includes(line));
  const from = (line: Line): boolean => line.baseline > first.baseline - 4 * first.size;
  if (first.baseline < title[0]!.baseline && overlaps(first, extentOf(title))) {
    return others.filter((line) => from(line) && line.baseline < title[0]!.baseline);
  }
  const end = others.find((line) => line.baseline > first.baseline && overlaps(line, first) && endsFrontMatter(line));
  const top = Math.min(lastOf(title).baseline, first.baseline - first.size);
  const bottom = (end?.baseline ?? page.height) - first.size / 2;
  return others.filter((line) => from(line) && line.baseline > top && line.baseline < bottom);
}

/** Whether `line` carries on the list in the line just above it. */
function carriesOn(paper: Paper, upper: Line, line: Line): boolean {
  const [before, own] = [bylineOf(paper, upper), bylineOf(paper, line)];
  if (leading(upper, line) > 2.6 || own.affiliated || own.strays > own.people.length / 3) return false;
  if (before.open || /^(?:and|&|,)\s/i.test(line.text)) return true;
  if (opensWithMark(line) && !opensWithMark(upper)) return false;
  const together = readByline(paper, `${upper.marked}\n${line.marked}`);
  const mendsName = together.fragments < before.fragments + own.fragments || /\s\p{Lu}\.$/u.test(upper.text);
  const isList = before.people.length + before.fragments > 1 && !/(?:\sand|&)\s/i.test(upper.text);
  return (mendsName && (isList || own.people.length > 0)) || own.marked > 0 || (isList && own.people.length > 1);
}

function isOverAffiliation(page: Page, line: Line): boolean {
  const next = below(page, line);
  return next !== undefined && leading(line, next) < 2 && namesInstitution(next.text);
}

function gather(paper: Paper, page: Page, zone: Line[], first: Line): Pick<AuthorLines, "lines" | "incomplete"> {
  const alike = zone.filter((line) => sameSize(line, first, line.font === first.font ? 0.1 : 0.02));
  const inStyle = alike.filter((line) => line.font === first.font);
  // Where affiliations are set as names are, "Palo Alto" differs from a name only by where it stands.
  const styleTells =
    zone.some((line) => !inStyle.includes(line) && (namesInstitution(line.text) || line.text.includes("@"))) &&
    !inStyle.some((line) => !listsPeople(paper, line) && namesInstitution(line.text));
  const lines: Line[] = [];
  for (const line of alike) {
    const upper = above(page, line);
    const isPeer = inStyle.includes(line) && listsPeople(paper, line) && !followsOtherRole(page, line);
    const opensBlock = !upper || !zone.includes(upper) || leading(upper, line) > 1.7 || /@|^and$/i.test(upper.text);
    const isNear = line.baseline - (lines.length > 0 ? lastOf(lines) : first).baseline < 14 * line.size;
    const standsAsOne =
      styleTells ||
      nameSigns(paper, line) > 1 ||
      (isOverAffiliation(page, first) &&
        isOverAffiliation(page, line) &&
        !(upper && lines.includes(upper)) &&
        areAligned(first, line)) ||
      (opensBlock && !opensWithMark(line) && !(upper && lines.includes(upper) && leading(upper, line) < 2.2));
    const isLevel = [first, ...lines].some((other) => sameRow(other, line));
    const continues = upper && lines.includes(upper) && carriesOn(paper, upper, line);
    if (line === first || continues || (isPeer && isNear && (isLevel || standsAsOne))) lines.push(line);
  }
  const isMissed = (line: Line): boolean => {
    const { people, marked, affiliated } = bylineOf(paper, line);
    const isLevel = lines.some((other) => sameRow(other, line)) && inStyle.includes(line) && !line.text.includes("@");
    return (
      !opensWithMark(line) &&
      (marked > 0 ||
        (isLevel && /\p{L}{3}/u.test(line.text)) ||
        (people.length > 0 && !affiliated && (people.length > 1 || nameSigns(paper, line) > 0)))
    );
  };
  return { lines, incomplete: alike.some((line) => !lines.includes(line) && isMissed(line)) };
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
