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
  if (gap > widest || !sameSize(last, next, sameFont ? 0.05 : 0.03) || isBareHeading(next.text)) return false;
  if (
    /^\S+@|^(?:https?:|by$|by \p{Lu}|author\(?s?\)?:)/iu.test(next.text) &&
    !/^by \p{Ll}/u.test(next.text) &&
    last.size < 1.3 * paper.bodySize
  )
    return false;
  if (endsMidPhrase(last.text)) return true;
  const isLarge = last.size > 1.3 * paper.bodySize && sameFont && gap < 1.7;
  if (nameSigns(paper, next) >= (isLarge ? 2 : sameFont && gap < 1.5 ? 1 : 0)) return false;
  if (nameSigns(paper, last) >= 2 || (!isLarge && isNotice(next.text))) return false;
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

/** A smaller block that stands close under the title, with the authors under it in turn. */
function subtitleOf(paper: Paper, page: Page, title: Line[]): Line[] {
  const [last, first] = [lastOf(title), below(page, lastOf(title))];
  if (!first || first.size > 1.05 * last.size || first.size < Math.max(0.4 * last.size, 0.95 * paper.bodySize))
    return [];
  if (first.baseline - last.baseline > 2.2 * last.size || !areAligned(last, first)) return [];
  const lines = stackFrom(page, first, (next, stack) => continuesBlock(paper, next, stack));
  const text = titleText(paper, lines);
  const isOther = (line: Line): boolean => !mayBeTitle(line) || nameSigns(paper, line) >= 0 || opensSection(line.text);
  if (lines.length > 3 || lines.some(isOther) || isGenreLabel(text) || introducesOtherRole(text)) return [];
  if (/^[([]|^by\b|⟧,|\b(?:thesis|dissertation|vorgelegt)\b|\.$/i.test(lines.map((line) => line.marked).join(" ")))
    return [];
  if (namesJournal(text) || areTranslations(titleText(paper, title), text) || !/\p{L}{2} \p{L}/u.test(text)) return [];
  const [next, previous] = [below(page, lastOf(lines)), above(page, title[0]!)];
  const isBeforeAuthors = next && nameSigns(paper, next) >= 0 && !(sameSize(next, first) && next.font === first.font);
  const isAfterAuthors = previous && nameSigns(paper, previous) >= 0 && first.size > 1.15 * paper.bodySize;
  return isBeforeAuthors || (isAfterAuthors && !namesInstitution(text)) ? lines : [];
}

/** What a block's type, place and wording say for its being the title. */
function looks(paper: Paper, page: Page, lines: Line[], text: string, journals: string[]): number {
  const [first] = lines as [Line];
  const words = /[\p{sc=Han}\p{sc=Hangul}]/u.test(text) ? text.length / 2 : text.split(" ").length;
  const isJournal = namesJournal(text) || journals.some((journal) => squeeze(journal) === squeeze(text));
  const penalties: [boolean, number][] = [
    [words < 2, 2],
    [words < 3, 1.5],
    [words > 45, 3],
    [isJournal, 7],
    [nameSigns(paper, first) > 0, 1.5 * nameSigns(paper, first)],
    [namesInstitution(text.split(" ").slice(0, 3).join(" ")) && words < 8, 2.5],
    [/^\p{Ll}+(?: |$)/u.test(text), 1.5],
    [/^(?:\d+|[IVX]+)\.? \p{Lu}/u.test(text), 1.5],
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

function completed(paper: Paper, heading: Heading): Heading {
  const { page, lines } = heading;
  const subtitle = subtitleOf(paper, page, lines);
  const authors = findAuthorLines(paper, page, [...lines, ...subtitle]);
  const text = subtitle.length > 0 ? withSubtitle(heading.text, titleText(paper, subtitle)) : heading.text;
  return { ...heading, subtitle, text, authors, score: heading.score + (authors?.weight ?? 0) };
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
