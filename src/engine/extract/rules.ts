import { findArxivIds, findDois, findIsbns, findPmids, findUrls } from "../reference/identifiers";
import type { Span } from "../text/edit";
import type { Draft } from "./draft";
import { Findings } from "./findings";

const CERTAIN = 0.99;
const LABELLED = 0.7;
const UNLABELLED = 0.4;

const IDENTIFIERS = { doi: findDois, eprint: findArxivIds, isbn: findIsbns, pmid: findPmids };
/** Addresses that say no more than the identifier in them. */
const RESOLVER = /^https?:\/\/(?:(?:dx\.|www\.)?doi\.org\/|(?:www\.)?arxiv\.org\/(?:abs|pdf)\/)/i;

/** Adds the DOI, arXiv id, ISBN, ISSN, PMID and URL. */
export function addIdentifiers(findings: Findings): void {
  const { text } = findings;
  for (const [field, find] of Object.entries(IDENTIFIERS)) {
    const [found] = find(text);
    if (found) findings.add(field, found, CERTAIN, found.value);
  }
  const url = findUrls(text).find(({ value }) => !RESOLVER.test(value));
  if (url) findings.add("url", url, CERTAIN, url.value.replace(/\]\(.*/, ""));
  findings.addMatch("issn", /\bISSN[: ]{0,3}(\d{4}-\d{3}[\dX])/i, { from: 0, to: text.length }, CERTAIN);
}

const YEAR = /(?:^|\D)(1[4-9]\d\d|20\d\d)(?!\d)/;
const MONTH =
  /\b(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b/i;

/** Adds the year and month of a date. */
export function addDate(findings: Findings, span: Span, confidence: number): void {
  if (findings.has("year")) return;
  findings.addMatch("year", YEAR, span, confidence);
  findings.addMatch("month", MONTH, span, confidence);
}

const RANGE = String.raw`[A-Za-z]?\d{1,7}(?: ?(?:--?|[–—]) ?[A-Za-z]?\d{1,7})?`;
const rule = (field: string, confidence: number, source: string) => ({
  field,
  confidence,
  pattern: new RegExp(source, "gi"),
});

/** In order of trust. Each pattern's first group ends its match. */
const NUMBER_RULES = [
  rule("volume", LABELLED, String.raw`\bvol(?:ume)?[.:]? ?(\d{1,5})\b`),
  rule("number", LABELLED, String.raw`\b(?:numbers?:?|no\.?|issue:?) ?(\d{1,5}(?:[-–]\d{1,5})?)\b`),
  rule("pages", LABELLED, String.raw`\b(?:pages?[:.]? ?|pp?\. ?|pp? )(${RANGE})\b`),
  rule("volume", UNLABELLED, String.raw`\b(\d{1,4})(?= ?\(\d{1,4}(?:[-–]\d{1,4})?\))`),
  rule("number", UNLABELLED, String.raw`\d ?\((\d{1,3}(?:[-–]\d{1,3})?)(?=\))`),
  rule("volume", UNLABELLED, String.raw`\b(\d{1,3})(?=(?:, |: ?)\d{1,6} ?[-–] ?\d)`),
  rule("pages", UNLABELLED, String.raw`(?:\) ?[:,]|\d:) ?(${RANGE})\b(?!:)`),
  rule("pages", UNLABELLED, String.raw`(?:^|[^\w./-])(\d{1,6} ?(?:--?|–) ?\d{1,6})(?![\w/-])`),
  rule("year", UNLABELLED, String.raw`(?:^|[^\w.])((?:1[89]|20)\d\d)(?!\d)`),
  rule("volume", UNLABELLED, String.raw`[a-z.] (\d{1,3})(?=, \d{1,6}\b)`),
];

/** Adds the volume, number, pages and year that `span` shows by their labels or their form. */
export function addNumbers(findings: Findings, span: Span): void {
  const text = findings.text.slice(span.from, span.to);
  for (const { field, confidence, pattern } of NUMBER_RULES) {
    for (const match of text.matchAll(pattern)) {
      if (findings.has(field)) break;
      const to = span.from + match.index + match[0].length;
      const found = { from: to - match[1]!.length, to };
      if (!findings.overlaps(found)) findings.add(field, found, confidence);
    }
  }
}

const KEYWORDS_LABEL = String.raw`(?:Key ?[Ww]ords|KEY ?WORDS|Index [Tt]erms)`;
const ABSTRACT =
  /(?:^[ \t#*]{0,9}(?:Abstract|ABSTRACT|Summary|SUMMARY)\b\**(?:[.:—–-]\**|(?=\s+\p{Lu}))|\b(?:Abstract|ABSTRACT|Summary):)\s*/mu;
const ABSTRACT_END = new RegExp(
  String.raw`\n[ \t]*\n(?![A-Z][A-Za-z ]{3,24}: \w+ \w+ )|\s${KEYWORDS_LABEL}\b|\n(?:DOI|PMID|©|Copyright)`,
);
const KEYWORDS = new RegExp(String.raw`\b${KEYWORDS_LABEL}\b\**(?: ?[.:—–-]\**|(?=\n))\s*`);
const SUMMARY_LINE = new RegExp(
  String.raw`^[ \t#*]{0,9}(?:Abstract|ABSTRACT|Summary|SUMMARY|${KEYWORDS_LABEL})\** ?(?:[.:—]|$)`,
  "m",
);
const KEYWORDS_END = /\.\s|[^,;\s-] ?\n(?![a-z])|\n\n/;

/** The text from the label that `start` finds to the place that `end` finds. */
function section(text: string, start: RegExp, end: RegExp): Span | undefined {
  const label = start.exec(text);
  if (!label) return undefined;
  const from = label.index + label[0].length;
  const stop = end.exec(text.slice(from));
  return { from, to: stop ? from + stop.index + Number(/^\S/.test(stop[0])) : text.length };
}

/** Where the first line that is labelled as an abstract or as keywords starts, or the text's length. */
export function summariesStart(text: string): number {
  return SUMMARY_LINE.exec(text)?.index ?? text.length;
}

/** Adds the abstract and the keywords, where their labels announce them. */
export function addSummaries(findings: Findings): void {
  const [abstract, keywords] = [
    section(findings.text, ABSTRACT, ABSTRACT_END),
    section(findings.text, KEYWORDS, KEYWORDS_END),
  ];
  if (abstract) findings.add("abstract", abstract, LABELLED);
  if (keywords) findings.add("keywords", keywords, LABELLED);
}

/** What the field rules find in a text that is no reference string. It is always a guess. */
export function rulesDraft(text: string): Draft {
  const findings = new Findings(text);
  const whole = { from: 0, to: text.length };
  addIdentifiers(findings);
  findings.addMatch("title", /\bTitle: {0,9}([^\n]{1,500})/, whole, LABELLED);
  addSummaries(findings);
  addNumbers(findings, whole);
  const type = findings.has("isbn") ? "book" : findings.has("volume") ? "article" : "misc";
  const confidence = findings.has("doi", "eprint", "isbn", "pmid") ? 0.25 : 0.1;
  return findings.toDraft({ type, method: "rules", confidence, reliable: false });
}
