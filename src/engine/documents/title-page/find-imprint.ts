import { squeeze, tidy } from "../../text/fold";
import { below, isInMargin, isRunning, lastOf, leading, sameRow, stackFrom } from "./geometry";
import { type Imprint, readImprint } from "./imprint";
import type { Line, Page } from "./layout";
import { type Paper, textOf } from "./paper";
import { isProse } from "./vocabulary";

const CITATION =
  /^(?:(?:please |how )?(?:to )?cite (?:this|as)|(?:recommended |suggested )?citation\b|source:|empfohlene zitierung|pour citer|como citar|acm reference format)/i;
const NOTE = /^(?:⟦|\[?\d{1,2}[\].] )/;

const isClose = (upper: Line, next: Line): boolean => leading(upper, next) < 1.7;
const unmarked = ({ marked }: Line): string => tidy(marked.replace(/⟦[^\p{Ll}⟧]*⟧|[⟦⟧]/gu, ""));

/** The notes that say how to cite the paper, without its authors and title. */
function citationsOn(paper: Paper, page: Page, title: string): string[] {
  const ending = title.split(" ").slice(-2).join(" ");
  return page.lines
    .filter(({ text }) => CITATION.test(text))
    .map((line) =>
      textOf(
        paper,
        stackFrom(page, line, (next, stack) => stack.length < 10 && isClose(lastOf(stack), next)),
      ),
    )
    .map((text) => {
      const at = ending ? text.lastIndexOf(ending) : -1;
      const year = /\(\d{4}\)/.exec(text.slice(0, at))?.[0] ?? "";
      return at < 0 ? text : year + text.slice(at + ending.length);
    });
}

/** The lines of a title page, outside its margins, that speak of the paper itself. */
function standsApart(page: Page, { text, baseline }: Line): boolean {
  return !isProse(text) && (baseline < 0.35 * page.height || /\bdoi\b|©|conference|symposium|proceedings/i.test(text));
}

/** A line alone, and joined to those under and beside it that may hold the numbers that go with a name. */
function readingsOf(page: Page, line: Line): string[] {
  const next = below(page, line);
  const isName = !/\d/.test(line.text.replace(/ \d{4}$/, "")) && next && isClose(line, next) && /^vol/i.test(next.text);
  const beside = page.lines.find(
    (other) => sameRow(other, line) && other.left > line.right && other.left < line.right + 4 * line.size,
  );
  return [
    ...(isName ? [`${line.text}, ${next.text}`] : []),
    unmarked(line),
    ...(beside ? [`${line.text} ${beside.text}`] : []),
  ];
}

const detail = ({ journal, volume, pages, year }: Imprint): number =>
  [journal, volume, pages, year].filter(Boolean).length;
const readAll = (texts: string[]): Imprint[] => texts.flatMap((text) => readImprint(text) ?? []);

/** What the running heads, the feet and a "Cite this article" note say, the most detailed first. */
export function findImprints(paper: Paper, frontPages: number, title = ""): Imprint[] {
  const front = paper.pages.slice(0, frontPages);
  const readPage = (page: Page): Imprint[] => {
    const speaksOfItself = (line: Line): boolean =>
      !NOTE.test(line.marked) &&
      (front.includes(page)
        ? isInMargin(page, line) || isRunning(page, line) || standsApart(page, line)
        : isInMargin(page, line) && isRunning(page, line));
    return readAll(page.lines.filter(speaksOfItself).flatMap((line) => readingsOf(page, line)));
  };
  const own = front.flatMap((page) => [...readAll(citationsOn(paper, page, title)), ...readPage(page)]);
  // A footnote is as likely to cite another work, unless it has this paper's volume.
  const footnotes = front.flatMap((page) => page.lines.filter(({ baseline }) => baseline > 0.8 * page.height));
  const agreeing = readAll(footnotes.map(unmarked)).filter(
    ({ volume }) => volume && volume === own.find((imprint) => imprint.volume)?.volume,
  );
  const byDetail = (a: Imprint, b: Imprint): number => detail(b) - detail(a);
  return [...[...own, ...agreeing].sort(byDetail), ...paper.pages.slice(frontPages).flatMap(readPage).sort(byDetail)];
}

/** What the metadata says, if the pages name the same journal. */
export function claimedImprint({ claims, letters }: Paper, claimsFit: boolean): Imprint | undefined {
  const cited = claims.subjects
    .filter((subject) => subject.length < 200)
    .map(readImprint)
    .find(Boolean);
  const { journal, volume, number, pages, year } = claims;
  const imprint = journal ? { volume, number, pages, ...cited, journal, year: cited?.year ?? year, source: "" } : cited;
  const venue = imprint?.journal ?? imprint?.booktitle;
  return venue && (claimsFit || letters.includes(squeeze(venue))) ? imprint : undefined;
}

/** The first imprint, filled out from the others that do not contradict it. */
export function mergeImprints(imprints: Imprint[]): Imprint {
  const merged: Imprint = { source: imprints[0]?.source ?? "" };
  for (const imprint of imprints) {
    if (merged.volume && imprint.volume && Number(merged.volume) !== Number(imprint.volume)) continue;
    for (const field of ["journal", "booktitle", "volume", "number", "pages", "year"] as const)
      merged[field] ??= imprint[field];
  }
  return merged.journal ? { ...merged, booktitle: undefined } : merged;
}
