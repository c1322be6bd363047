import { cleanFields, type Draft } from "../../extract/draft";
import { formatNames, type Name } from "../../reference/names";
import type { Fields } from "../../reference/reference";
import { squeeze } from "../../text/fold";
import type { Claims } from "../pdf-metadata";
import { claimedImprint, findImprints, mergeImprints } from "./find-imprint";
import { yearIn } from "./imprint";
import type { Page } from "./layout";
import { findOwnArxivId, findOwnDoi } from "./own-identifiers";
import { type Paper, paperOf } from "./paper";
import { claimedAuthors, mayBeSame, type People, readPeople, withClaimedAccents } from "./people";
import { findAbstract, findKeywords } from "./sections";
import { locateFields } from "./spans";
import { findHeadings, type Heading, nearlySame } from "./title";
import { spellTitle } from "./title-spelling";
import { confidenceOf, isTrusted, judgeAuthors, judgeTitle } from "./trust";
import { isProse, opensSection, readsAsCoverSheet } from "./vocabulary";
import { findYear } from "./year";

/** What counts against a title on a cover sheet, behind a page with little on it, and behind a page of text. */
const HANDICAPS = { onCover: 2, behindSparsePage: 3, behindText: 7 };
/** Below this score a block is no likelier a title than any other line. */
const LOWEST_SCORE = -2;

const isCover = (page: Page): boolean => readsAsCoverSheet(page.text.replace(/\n/g, " "));

function handicap(paper: Paper, page: Page): number {
  const before = paper.pages.slice(0, page.number - 1).filter((other) => other.lines.length > 0 && !isCover(other));
  const hasText = ({ lines }: Page): boolean =>
    lines.filter(({ text }) => isProse(text)).length > 12 || lines.some(({ text }) => opensSection(text));
  if (before.length > 0) return before.some(hasText) ? HANDICAPS.behindText : HANDICAPS.behindSparsePage;
  return isCover(page) ? HANDICAPS.onCover : 0;
}

interface Choice {
  heading: Heading;
  /** The next best on its page. */
  rival?: Heading;
  /** The same title on another page, as on a cover sheet. */
  twin?: Heading;
}

function chooseHeading(paper: Paper): Choice | undefined {
  const journals = [...findImprints(paper, 1).map(({ journal }) => journal), paper.claims.journal].flatMap(
    (name) => name ?? [],
  );
  const choices = paper.pages
    .flatMap((page) => {
      const [heading, rival] = findHeadings(paper, page, journals);
      return heading ? [{ heading, rival, score: heading.score - handicap(paper, page) }] : [];
    })
    .sort((a, b) => b.score - a.score);
  const [best] = choices;
  if (!best || best.score < LOWEST_SCORE) return undefined;
  const twin = choices
    .slice(1)
    .find(({ heading }) => heading.authors?.adjacent && nearlySame(heading.text, best.heading.text));
  if (!twin) return best;
  // The paper's own title page has its abstract, and a cover sheet may name only some of its authors.
  const [cover, own] = best.heading.page.number < twin.heading.page.number ? [best, twin] : [twin, best];
  const size = ({ heading }: Choice): number => heading.authors?.byline.people.length ?? 0;
  const isRunningHead = own.heading.lines[0]!.size < 1.1 * paper.bodySize;
  return size(own) >= size(cover) && !isRunningHead
    ? { ...own, twin: cover.heading }
    : { ...cover, twin: isRunningHead ? undefined : own.heading };
}

function peopleUnder(paper: Paper, heading: Heading | undefined): People {
  return heading?.authors ? readPeople(paper, heading.page, heading.authors.byline.people) : { names: [], unclear: [] };
}

const THESIS = /\b(?:thesis|dissertation|thèse|tesis|tese|dissertação|doktorarbeit|masterarbeit|zur erlangung)\b/i;
const DEGREE = /\b(?:degree|doctor|doktor|docteur|doutor|ph\.? ?d|master|mestre|bachelor)/i;

/** The type and the school of a thesis, if this is the front of one. */
function thesisOn({ lines, text }: Page): { type: string; school?: string } | undefined {
  if (!THESIS.test(text) || !DEGREE.test(text) || lines.filter((line) => isProse(line.text)).length > 6)
    return undefined;
  const school =
    /(?:(?:\p{Lu}[\p{L}-]+ ){0,3}(?:Universi|UNIVERSI|Institute of Tech)\p{L}*(?: (?:of |de |at )?\p{Lu}[\p{L}-]+){0,3})/u.exec(
      text,
    )?.[0];
  return { type: /\b(?:master|mestre|bachelor)/i.test(text) ? "mastersthesis" : "phdthesis", school };
}

function typeOf({ journal, booktitle, volume, doi }: Fields): string {
  return booktitle ? "inproceedings" : journal || (volume && doi) ? "article" : "misc";
}

/** Where and when the paper appeared, with the texts that say so. */
function publication(paper: Paper, page: Page, title: string, claimsFit: boolean) {
  const claimed = claimedImprint(paper, claimsFit);
  const printed = findImprints(paper, page.number, title).filter(
    ({ journal }) => !journal || !squeeze(title).endsWith(squeeze(journal)),
  );
  const { source, ...imprint } = mergeImprints([...printed, ...(claimed ? [claimed] : [])]);
  const arxiv = findOwnArxivId(paper, page);
  const posted = arxiv && yearIn(arxiv.stamp.replace(arxiv.id, ""));
  const dated = imprint.year
    ? { year: imprint.year, source }
    : posted
      ? { year: posted, source: arxiv.stamp }
      : findYear(paper.pages, page.number);
  const fields = { ...imprint, year: dated?.year, doi: findOwnDoi(paper, page, title, claimsFit), eprint: arxiv?.id };
  return { fields, imprintSource: source, yearSource: dated?.source };
}

const byIdentifierAlone = (paper: Paper): Draft | undefined => {
  const [page] = paper.pages;
  if (!page) return undefined;
  const fields = cleanFields({ doi: findOwnDoi(paper, page, "", false), eprint: findOwnArxivId(paper, page)?.id });
  if (Object.keys(fields).length === 0) return undefined;
  const remarks = ["No title was found."];
  return {
    type: "misc",
    key: "",
    fields,
    method: "title-page",
    confidence: 0.3,
    reliable: false,
    text: page.text,
    line: 1,
    remarks,
  };
};

function spansOf(text: string, fields: Fields, names: Name[], sources: { imprintSource: string; yearSource?: string }) {
  const whole = (field: string, context?: string) => ({ field, words: [fields[field]], context });
  return locateFields(text, [
    whole("title"),
    { field: "author", words: names.flatMap(({ given, family }) => [given, family]) },
    ...["doi", "eprint", "abstract", "keywords"].map((field) => whole(field)),
    whole("year", sources.yearSource),
    ...["journal", "booktitle", "pages", "volume", "number"].map((field) => whole(field, sources.imprintSource)),
  ]);
}

/** The reference that a document's opening pages give, or `undefined` if they have neither a title nor an identifier. */
export function readTitlePage(pages: Page[], claims: Claims): Draft | undefined {
  const paper = paperOf(pages, claims);
  const choice = chooseHeading(paper);
  if (!choice) return byIdentifierAlone(paper);
  const { heading, rival, twin } = choice;
  const { page } = heading;
  const title = spellTitle(paper, heading);
  const [printed, claimed] = [peopleUnder(paper, heading), claimedAuthors(paper, page)];
  const claimsMore =
    claimed.length > printed.names.length &&
    claimed.some((other) => !printed.names.some((name) => mayBeSame(name, other)));
  const names = claimsMore ? claimed : withClaimedAccents(printed.names, claimed);
  const published = publication(paper, page, title, heading.claimed !== undefined || claimed.length > 0);
  const thesis = thesisOn(page);
  const fields = cleanFields({
    author: formatNames(names),
    title,
    ...published.fields,
    school: thesis?.school,
    abstract: findAbstract(paper, page, [...heading.lines, ...(heading.authors?.lines ?? [])]),
    keywords: findKeywords(paper, page),
  });
  const verdicts = {
    title: judgeTitle(paper, heading, rival),
    author: judgeAuthors(paper, heading, printed, claimed, peopleUnder(paper, twin).names),
  };
  const fieldConfidence = { title: confidenceOf(verdicts.title), author: confidenceOf(verdicts.author) };
  const where = page.number > 1 ? [`The title page is page ${page.number}.`] : [];
  return {
    type: thesis?.type ?? typeOf(fields),
    key: "",
    fields,
    method: "title-page",
    confidence: fieldConfidence.title * fieldConfidence.author,
    reliable: isTrusted(verdicts.title) && isTrusted(verdicts.author),
    text: page.text,
    line: 1,
    spans: spansOf(page.text, fields, names, published),
    fieldConfidence,
    remarks: [...where, ...verdicts.title.doubts, ...verdicts.author.doubts],
  };
}
