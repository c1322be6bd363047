import { cleanField } from "../../extract/clean-field";
import { squeeze } from "../../text/fold";
import { below, extentOf, lastOf, leading, overlaps, sameSize, stackFrom } from "./geometry";
import type { Line, Page } from "./layout";
import { joinLines, type Paper, textOf } from "./paper";
import {
  afterAbstractHeading,
  afterKeywordsHeading,
  isNotice,
  isProse,
  namesInstitution,
  opensSection,
} from "./vocabulary";

const SHORTEST_ABSTRACT = 80;
/** The headings inside a structured abstract. */
const PART =
  /^(?:background|introduction|objectives?|aims?|purpose|design|(?:materials? and )?methods?|results?|findings|conclusions?)\b/i;
const AFTERWORD =
  /^(?:©|copyright\b|doi\b|https?:|pacs\b|jel\b|msc\b|(?:\d{4} )?mathematics subject|received\b|citation:|subjects )/i;

const endsSentence = (line: Line): boolean => /[.?!。]\W{0,2}$/.test(line.text);

function continuesText(next: Line, stack: Line[]): boolean {
  const [first, last] = [stack[0]!, lastOf(stack)];
  if (opensSection(next.text) || AFTERWORD.test(next.text) || /^(?:1|I)\.?\s+\p{Lu}/u.test(next.text)) return false;
  if (PART.test(next.text) && sameSize(first, next, 0.15)) return leading(last, next) < 3.5;
  const usual = stack.length > 1 ? Math.min(...stack.slice(1).map((line, index) => leading(stack[index]!, line))) : 2;
  const isAfterPart = PART.test(last.text) && last.text.length < 25;
  return isAfterPart || (sameSize(last, next) && leading(last, next) < usual * (endsSentence(last) ? 1.4 : 1.8));
}

/** A paragraph, with its rest from the next column or page if it breaks off in the middle of a sentence. */
function paragraphFrom(paper: Paper, page: Page, first: Line): Line[] {
  const lines = stackFrom(page, first, continuesText);
  const [last, { right }, next] = [lastOf(lines), extentOf(lines), paper.pages[page.number]];
  if (endsSentence(last)) return lines;
  const isAlike = (line: Line): boolean => sameSize(line, last) && isProse(line.text);
  const beside = page.lines.find(
    (line) => line.left > right && line.baseline > first.baseline - 8 * first.size && isAlike(line),
  );
  if (beside) return beside.font === last.font ? [...lines, ...stackFrom(page, beside, continuesText)] : lines;
  const overleaf = next?.lines.find(isAlike);
  return overleaf && last.baseline > 0.75 * page.height
    ? [...lines, ...stackFrom(next!, overleaf, continuesText)]
    : lines;
}

/** The large letter that opens a paragraph, which is a line of its own. */
function dropCapital(page: Page, first: Line): string {
  const isBeside = ({ right, baseline, size }: Line): boolean =>
    Math.abs(right - first.left) < first.size && baseline >= first.baseline && baseline - size < first.baseline;
  return page.lines.find((line) => /^\p{Lu}$/u.test(line.text) && isBeside(line))?.text ?? "";
}

/** The first line of the text under a heading, which may stand indented or beside it. */
function firstUnder(page: Page, heading: Line): Line | undefined {
  const next = below(page, heading);
  return next && leading(heading, next) < 4 && !opensSection(next.text) ? next : undefined;
}

function labelledAbstract(paper: Paper, page: Page): string | undefined {
  const heading = page.lines.find(({ text }) => afterAbstractHeading(text) !== undefined);
  const first = heading && (afterAbstractHeading(heading.text) ? heading : firstUnder(page, heading));
  if (!first) return undefined;
  const texts = paragraphFrom(paper, page, first).map((line) =>
    line === heading ? afterAbstractHeading(line.text)! : line.text,
  );
  return dropCapital(page, first) + joinLines(paper, texts);
}

/** The first paragraph under the authors, if its type or its width sets it apart from the text. */
function unlabelledAbstract(paper: Paper, page: Page, front: Line[]): string | undefined {
  const isText = (line: Line): boolean => isProse(line.text) && !namesInstitution(line.text) && !isNotice(line.text);
  const under = page.lines.filter((line) => line.baseline > lastOf(front).baseline && overlaps(line, extentOf(front)));
  const first = under.find(
    (line) =>
      opensSection(line.text) ||
      (isText(line) &&
        /^\p{Lu}/u.test(line.text) &&
        !/^(?:received|correspond)/i.test(line.text) &&
        stackFrom(page, line, continuesText).length > 2),
  );
  if (!first || opensSection(first.text)) return undefined;
  const lines = stackFrom(page, first, continuesText);
  const body = under.filter((line) => line.baseline > lastOf(lines).baseline && isText(line))[1];
  const width = (line: Line): number => line.right - line.left;
  const isApart =
    !body ||
    !sameSize(body, first) ||
    body.font !== first.font ||
    Math.abs(width(body) - width(lines[1]!)) > 3 * first.size;
  return isApart && endsSentence(lastOf(lines)) && lines.length < 35 ? textOf(paper, lines) : undefined;
}

/** The abstract, on the title page or the next. `front` is the lines of the title and the authors. */
export function findAbstract(paper: Paper, page: Page, front: Line[]): string | undefined {
  const next = paper.pages[page.number];
  const isPrinted = (key: string): boolean =>
    paper.letters.includes(key.slice(0, 80)) && paper.letters.includes(key.slice(-40));
  const claimed = paper.claims.subjects.find(
    (subject) => subject.length > 300 && subject.endsWith(".") && isPrinted(squeeze(subject)),
  );
  const found =
    claimed ??
    labelledAbstract(paper, page) ??
    (next && labelledAbstract(paper, next)) ??
    unlabelledAbstract(paper, page, front);
  return found && found.length >= SHORTEST_ABSTRACT
    ? found.replace(/ ?[©Ó] ?(?:\d{4}|The Author).{0,350}$|^[:.\s]+/g, "")
    : undefined;
}

function keywordsOn(paper: Paper, page: Page): string | undefined {
  const heading = page.lines.find(({ text }) => afterKeywordsHeading(text) !== undefined);
  const first = heading && (afterKeywordsHeading(heading.text) ? heading : firstUnder(page, heading));
  if (!first) return undefined;
  const continues = (next: Line, stack: Line[]): boolean =>
    stack.length < 10 &&
    !/,.*\p{Ll}{3}\.$/u.test(lastOf(stack).text) &&
    leading(lastOf(stack), next) < 1.7 &&
    continuesText(next, stack);
  const texts = stackFrom(page, first, continues).map((line) => afterKeywordsHeading(line.text) ?? line.text);
  if (texts.some((text) => /[,;·•|，；]| [–—.] |\p{Ll}{3}\. /u.test(text)))
    return joinLines(paper, texts)
      .replace(/[，；]| [–—.] /g, ",")
      .replace(/(\p{Ll}{3})\. /gu, "$1, ");
  // One to a line, where a line in lower case among capitalised ones is the rest of the one before.
  const areCapitalised = /^\p{Lu}/u.test(texts[0]!);
  return texts.map((text) => (areCapitalised && /^\p{Ll}+\b/u.test(text) ? ` ${text}` : `, ${text}`)).join("");
}

export function findKeywords(paper: Paper, page: Page): string | undefined {
  const next = paper.pages[page.number];
  const printed = keywordsOn(paper, page) ?? (next && keywordsOn(paper, next));
  const claimed = cleanField("keywords", paper.claims.keywords ?? "");
  if (printed) return cleanField("keywords", printed);
  return claimed.includes(",") && claimed.split(",").every((keyword) => paper.letters.includes(squeeze(keyword)))
    ? claimed
    : undefined;
}
