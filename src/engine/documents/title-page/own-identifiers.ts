import { findArxivIds, findDois } from "../../reference/identifiers";
import { squeeze } from "../../text/fold";
import { above, below, isInMargin, isRunning, leading, sameSize } from "./geometry";
import type { Line, Page } from "./layout";
import type { Paper } from "./paper";
import { isProse } from "./vocabulary";

/** Data repositories, the funder registry and the stand-ins of publishers' templates. */
const NEVER_OWN =
  /^10\.(?:5061|6084|7910|17632|13039|0000)\/|x{4}|n{5}|\/0{6}|1122445\.1122456|\/123_4$|\(issn\)|[./]doi$/i;
const ABOUT_ANOTHER =
  /supplement|supporting|\bdata(?:set| set| avail)|\bcode\b|\bsee\b|related|refers to|original (?:article|version|paper)|(?:correction|erratum|corrigendum|reply|response) to|comment(?:ary)? on|companion|linked|preliminary version|earlier version/i;
const ABOUT_ITSELF = /\bcit(?:e|ation|er|ar)\b|to link to|reference format|©|copyright|\bpublished\b|preprint/i;
const LABELLED =
  /^(?:(?:article |crossref )?doi\b|digital object identifier|(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org|10\.)/i;
const REFERENCE_LIST =
  /^(?:\d\.? )?(?:references|bibliography|literature cited|literatur|you may also like|articles you may be interested in|related (?:content|articles))\b.{0,12}$/i;
const NUMBERED_NOTE = /^(?:\[\d+\]|⟦\d+⟧|\d{1,2}\. \p{Lu})/u;

const closedUp = (text: string): string =>
  text.replace(/(10) ?\. ?(\d{4,5}) ?[/⁄] ?/g, "$1.$2/").replace(/[‐‑–−]/g, "-");

/** The DOIs that start on a line, with the rest of one that runs on to the next. */
function doisOn(page: Page, line: Line): string[] {
  const text = closedUp(line.marked.replace(/⟦[^⟧]*⟧/g, " ")).replace(/(\d)(?=DOI\b|https?:)/g, "$1 ");
  const next = /10\.(?:\d{4,9}\S*)?$/.test(text) ? below(page, line) : undefined;
  const rest = next && sameSize(line, next) && leading(line, next) < 1.8 ? next.text.split(" ")[0]! : "";
  const isBroken = /[./(_-]$/.test(text)
    ? /^[a-z\d(]\S*\d|^\d|^\S+[./]\S*\d/.test(rest)
    : rest === next?.text && /^[\d./-]{4}/.test(rest);
  return findDois(isBroken && !/^(?:https?:|www\.|\d{4}-\d{3}[\dX]\b)/.test(rest) ? text + rest : text).map(
    ({ value }) => value,
  );
}

/** The line with those that lead up to it in its paragraph. */
function leadUp(page: Page, line: Line): Line[] {
  const lines = [line];
  for (let upper = above(page, line); upper && lines.length < 7; upper = above(page, upper)) {
    if (leading(upper, lines[0]!) > 1.5 || !sameSize(upper, line, 0.15)) break;
    lines.unshift(upper);
  }
  return lines;
}

/** Above 0 where the line's place and wording make an identifier on it the paper's own. */
function ownership(page: Page, line: Line, isFront: boolean, title: string): number {
  const lines = leadUp(page, line);
  const context = lines.map(({ text }) => text).join(" ");
  const standsAlone =
    LABELLED.test(line.text) && !lines.slice(-2, -1).some(({ text }) => /\b(?:at|in|from|see):?$/.test(text));
  const list = page.lines.find(({ text }) => REFERENCE_LIST.test(text));
  if (isFront && title.length > 15 && squeeze(context).includes(title)) return 4;
  if (
    ABOUT_ANOTHER.test(
      standsAlone
        ? line.text
        : lines
            .slice(-2)
            .map(({ text }) => text)
            .join(" "),
    )
  )
    return 0;
  if (
    lines.some(({ marked }) => NUMBERED_NOTE.test(marked)) &&
    !/^doi|^digital/i.test(line.text) &&
    !ABOUT_ITSELF.test(context)
  )
    return 0;
  if (isRunning(page, line) || (isFront && isInMargin(page, line))) return 3;
  if (!isFront || (list && list.baseline < line.baseline && !ABOUT_ITSELF.test(context))) return 0;
  if (standsAlone || ABOUT_ITSELF.test(context)) return 2;
  return lines.slice(-2).some(({ text }) => isProse(text)) ? 0 : 1;
}

/** The DOIs that the opening pages give as the paper's own, the likeliest first. */
function printedDois(paper: Paper, titlePage: Page, title: string): string[] {
  const votes = new Map<string, { doi: string; weight: number }>();
  const vote = (found: string, weight: number): void => {
    const doi = found.replace(/\/-\/DC.*/, "");
    const earlier = votes.get(doi.toLowerCase()) ?? { doi, weight: 0 };
    if (weight > 0 && !NEVER_OWN.test(doi))
      votes.set(doi.toLowerCase(), { ...earlier, weight: earlier.weight + weight });
  };
  for (const page of paper.pages) {
    for (const { value } of findDois(
      page.stamps.replace(/\/(?:\d+\/)?\S*\.pdf\b/g, (path) => (path.split("/").length > 4 ? "" : path)),
    ))
      vote(value, 1);
    for (const line of page.lines) {
      for (const doi of doisOn(page, line))
        vote(doi, ownership(page, line, page.number <= titlePage.number, squeeze(title)));
    }
  }
  // Figures and abstracts have DOIs that extend the paper's. Between equals, the later version is this one.
  const isPart = (doi: string): boolean =>
    votes.has(doi.toLowerCase().replace(/\.[a-z]?\d{3}$/, "")) && /\.[a-z]?\d{3}$/.test(doi);
  const isCutShort = (doi: string): boolean =>
    /\D$/.test(doi) && [...votes.keys()].some((other) => other !== doi && other.startsWith(doi));
  const stem = (doi: string): string => doi.replace(/\d$/, "");
  return [...votes.values()]
    .filter(({ doi }) => !isPart(doi) && !isCutShort(doi.toLowerCase()))
    .sort((a, b) => b.weight - a.weight || (stem(a.doi) === stem(b.doi) ? b.doi.localeCompare(a.doi) : 0))
    .map(({ doi }) => doi);
}

/** The paper's own DOI. That of the metadata counts if it is printed too, or if the rest of the metadata fits the page. */
export function findOwnDoi(paper: Paper, titlePage: Page, title: string, claimsFit: boolean): string | undefined {
  const printed = printedDois(paper, titlePage, title);
  const claimed = paper.claims.doi;
  if (!claimed || NEVER_OWN.test(claimed)) return printed[0];
  const same = printed.find((doi) => doi.toLowerCase() === claimed.toLowerCase());
  return same ?? (claimsFit || paper.letters.includes(squeeze(claimed)) ? claimed : printed[0]);
}

/** The id from arXiv's stamp, or from a line of the title page that gives nothing else. */
export function findOwnArxivId(paper: Paper, titlePage: Page): { id: string; stamp: string } | undefined {
  const stamps = paper.pages.slice(0, titlePage.number).flatMap((page) => page.stamps.split("\n"));
  const isOwn = (line: Line): boolean =>
    /^arxiv/i.test(line.text) && (/\[.+\] \d/.test(line.text) || leadUp(titlePage, line).length === 1);
  for (const stamp of [...stamps, ...titlePage.lines.filter(isOwn).map(({ text }) => text)]) {
    const [found] = findArxivIds(stamp.replace(/ ePrint/i, ""));
    if (found) return { id: found.value, stamp };
  }
  return undefined;
}
