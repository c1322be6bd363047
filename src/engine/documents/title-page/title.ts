import { distance } from "fastest-levenshtein";
import { squeeze, tidy } from "../../text/fold";
import { type AuthorLines, findAuthorLines, nameSigns } from "./author-lines";
import { above, areAligned, below, lastOf, leading, sameSize, stackFrom } from "./geometry";
import type { Line, Page } from "./layout";
import { joinLines, type Paper } from "./paper";
import {
  introducesOtherRole,
  isBareHeading,
  isEnglish,
  isGenreLabel,
  isNotice,
  isProse,
  namesInstitution,
  namesJournal,
  opensSection,
} from "./vocabulary";

/** A block of text that may be the title, with the authors that would go with it. */
export interface Heading {
  page: Page;
  lines: Line[];
  /** The lines under it, in other type, that were taken as its subtitle. */
  subtitle: Line[];
  text: string;
  /** The title in the metadata, if it is this one or nearly. */
  claimed?: string;
  authors?: AuthorLines;
  score: number;
}

const MOST_LINES = 8;
/** How many of a page's blocks are worth a search for their authors. */
const SHORTLIST = 6;

/** A raised mark at the end of a title points to a footnote. Elsewhere it is part of a formula. */
function withoutMarks(line: Line, isLast: boolean): string {
  const marked = line.marked.replace(/⟦[*∗†‡§¶⋆★☆✩, ]+⟧/g, "");
  const kept = isLast ? marked.replace(/⟦(?:[\d,* ]{1,4}|\S|\w\))⟧\s*$|[*∗†‡⋆★☆✩]{1,3}$/, "") : marked;
  return tidy(kept.replace(/[⟦⟧\p{Co}]/gu, ""));
}

function titleText(paper: Paper, lines: Line[]): string {
  const texts = lines.map((line) => withoutMarks(line, line === lastOf(lines)));
  return joinLines(paper, texts).replace(/^(?:title|titre|titel|título) ?: ?| \[v(?:ersion )?\d.*/gi, "");
}

function mayBeTitle({ text }: Line): boolean {
  const letters = text.replace(/\P{L}/gu, "").length;
  return letters > 1 && letters >= 0.5 * text.replace(/ /g, "").length && !isBareHeading(text) && !isNotice(text);
}

const endsMidPhrase = (text: string): boolean =>
  /(?:[:,–—-]|\b(?:an?|and|at|by|for|from|in|of|on|the|to|with|de|der|des|und|et))$/i.test(text);

function areTranslations(a: string, b: string): boolean {
  const [first, second] = [isEnglish(a), isEnglish(b)];
  return first !== undefined && second !== undefined && first !== second;
}

function continuesBlock(paper: Paper, next: Line, block: Line[]): boolean {
  const last = lastOf(block);
  const [gap, sameFont] = [leading(last, next), block.some((line) => line.font === next.font)];
  const widest = block.length > 1 ? 1.25 * leading(block[0]!, block[1]!) : sameFont ? 2.5 : 1.7;
  // In small capitals, a line that has no full capital is smaller than the others.
  const inSmallCapitals = sameFont && gap < 1.9 && !/\p{Ll}/u.test(last.text + next.text) && /\p{Lu}/u.test(next.text);
  if (
    gap > widest ||
    !sameSize(last, next, inSmallCapitals ? 0.22 : sameFont ? 0.05 : 0.03) ||
    isBareHeading(next.text)
  )
    return false;
  if (last.size < 1.3 * paper.bodySize && /^(?:\S+@|https?:|[Bb]y(?:$| \p{Lu}))/u.test(next.text)) return false;
  if (endsMidPhrase(last.text)) return true;
  const isLarge = last.size > 1.3 * paper.bodySize && sameFont && gap < 1.7;
  if (nameSigns(paper, next) >= (isLarge ? 2 : sameFont && gap < 1.5 ? 1 : 0)) return false;
  if (nameSigns(paper, last) >= 2 || (last.size < 1.3 * paper.bodySize && isNotice(next.text))) return false;
  const sofar = block.map((line) => line.text).join(" ");
  return (sameFont && gap < 1.5) || !areTranslations(sofar, next.text);
}

/** The page's stacks of lines in one size of type. */
function blocksOf(paper: Paper, page: Page): Line[][] {
  const taken = new Set<Line>();
  const blocks: Line[][] = [];
  for (const line of page.lines) {
    if (taken.has(line) || line.baseline > 0.7 * page.height || line.size < 0.8 * paper.bodySize) continue;
    if (!mayBeTitle(line) || (isGenreLabel(line.text) && !endsMidPhrase(line.text))) continue;
    const block = stackFrom(page, line, (next, stack) => continuesBlock(paper, next, stack));
    for (const member of block) taken.add(member);
    if (block.length <= MOST_LINES) blocks.push(block);
  }
  return blocks;
}

/** Whether two titles differ by no more than misread letters would explain. */
export function nearlySame(a: string, b: string): boolean {
  const [first, second] = [squeeze(a), squeeze(b)];
  const allowed = Math.floor(0.06 * first.length);
  return first.length > 0 && Math.abs(first.length - second.length) <= allowed && distance(first, second) <= allowed;
}

/** The lines that spell out a title from the metadata, whatever their type, if they are more than `block`. */
function claimedLines(paper: Paper, page: Page, block: Line[]): Line[] {
  const stack = stackFrom(page, block[0]!, (_, lines) => lines.length < MOST_LINES);
  for (let count = block.length + 1; count <= stack.length; count++) {
    const lines = stack.slice(0, count);
    const isClaimed = paper.claims.titles.some((title) => squeeze(title) === squeeze(titleText(paper, lines)));
    if (isClaimed && lines.every((line) => nameSigns(paper, line) < 1)) return lines;
  }
  return block;
}

/** The block that stands close under the title, in type that is no larger, if it is neither names nor small print. */
function blockUnder(paper: Paper, page: Page, last: Line): Line[] {
  const first = below(page, last);
  if (!first || first.size > 1.05 * last.size || first.size < Math.max(0.4 * last.size, 0.95 * paper.bodySize))
    return [];
  if (first.baseline - last.baseline > 2.6 * last.size || !areAligned(last, first)) return [];
  const lines = stackFrom(page, first, (next, stack) => continuesBlock(paper, next, stack));
  const isOther = (line: Line): boolean => !mayBeTitle(line) || nameSigns(paper, line) >= 0 || opensSection(line.text);
  return lines.length > 4 || lines.some(isOther) ? [] : lines;
}

const NO_SUBTITLE = /^[([]|^(?:by|running|short title)\b|⟧,|\b(?:thesis|dissertation|vorgelegt|version|edition)\b|\.$/i;

/** A subtitle is the last thing before the authors, or follows a title that has its authors above it. */
function isSubtitle(paper: Paper, page: Page, title: Line[], lines: Line[]): boolean {
  const [first, text] = [lines[0]!, lines.map((line) => line.marked).join(" ")];
  if (NO_SUBTITLE.test(text) || isGenreLabel(text) || introducesOtherRole(text) || namesJournal(text)) return false;
  if (!/\p{L}{2} \p{L}/u.test(text)) return false;
  const [next, previous] = [below(page, lastOf(lines)), above(page, title[0]!)];
  if (next && nameSigns(paper, next) >= 0) return !(sameSize(next, first) && next.font === first.font);
  return !!previous && nameSigns(paper, previous) >= 0 && first.size > 1.15 * paper.bodySize && !namesInstitution(text);
}

/** What a block's type, place and wording say for its being the title. */
function looks(paper: Paper, page: Page, lines: Line[], text: string, journals: string[]): number {
  const [first] = lines as [Line];
  const words = /[\p{sc=Han}\p{sc=Hangul}]/u.test(text) ? text.length / 2 : text.split(" ").length;
  const isOverHomepage = /^(?:journal homepage|e?-?issn\b)/i.test(below(page, lastOf(lines))?.text ?? "");
  const isJournal =
    isOverHomepage || namesJournal(text) || journals.some((journal) => squeeze(journal) === squeeze(text));
  const penalties: [boolean, number][] = [
    [words < 2, 1],
    [words < 3, 1.5],
    [words > 45, 3],
    [isJournal, 7],
    [nameSigns(paper, first) > 0, 1.5 * nameSigns(paper, first)],
    [namesInstitution(text.split(" ").slice(0, 3).join(" ")) && words < 8, 2.5],
    [/^\p{Ll}+(?: |$)/u.test(text), 1.5],
    [/^(?:\d+|[IVX]+)\.? \p{Lu}/u.test(text), 1.5],
    [first.size < 1.1 * paper.bodySize && isProse(text) && /\p{Ll}\.(?: |$)/u.test(text), 2],
    [opensSection(text) && first.size < 1.2 * paper.bodySize, 3],
  ];
  const prominence = 5 * Math.log2(Math.min(first.size / paper.bodySize, 2.4));
  const penalty = penalties.reduce((sum, [applies, points]) => sum + (applies ? points : 0), 0);
  return prominence - (4 * first.baseline) / page.height - penalty;
}

function headingOf(paper: Paper, page: Page, block: Line[], journals: string[]): Heading {
  const lines = claimedLines(paper, page, block);
  const [main, rest] = [titleText(paper, block), titleText(paper, lines.slice(block.length))];
  const text = rest ? withSubtitle(main, rest) : main;
  const claimed = paper.claims.titles.find((title) => nearlySame(text, title));
  const score = looks(paper, page, lines, text, journals) + (claimed ? 4 : 0);
  return { page, lines, subtitle: [], text, claimed, score };
}

function withSubtitle(title: string, subtitle: string): string {
  const runsOn = /[.?!]$/.test(title) || endsMidPhrase(title) || /^[\p{Ll}–—(-]/u.test(subtitle);
  return `${title}${runsOn ? "" : ":"} ${subtitle}`;
}

/** Of a title and its translation, the first is in the paper's language. */
const FIRST_OF_TRANSLATIONS = 1;

function completed(paper: Paper, heading: Heading): Heading {
  const { page, lines } = heading;
  const under = blockUnder(paper, page, lastOf(lines));
  const isTranslated = under.length > 0 && areTranslations(heading.text, titleText(paper, under));
  const subtitle = under.length > 0 && !isTranslated && isSubtitle(paper, page, lines, under) ? under : [];
  const authors = findAuthorLines(paper, page, [...lines, ...(isTranslated ? under : subtitle)]);
  const text = subtitle.length > 0 ? withSubtitle(heading.text, titleText(paper, subtitle)) : heading.text;
  const score = heading.score + (authors?.weight ?? 0) + (isTranslated ? FIRST_OF_TRANSLATIONS : 0);
  return { ...heading, subtitle, text, authors, score };
}

/** A page's candidates for the title, best first. `journals` are names that are known not to be it. */
export function findHeadings(paper: Paper, page: Page, journals: string[]): Heading[] {
  const byScore = (a: Heading, b: Heading): number => b.score - a.score;
  return blocksOf(paper, page)
    .map((block) => headingOf(paper, page, block, journals))
    .sort(byScore)
    .slice(0, SHORTLIST)
    .map((heading) => completed(paper, heading))
    .sort(byScore);
}
