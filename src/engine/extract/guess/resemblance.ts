import { parseNames } from "../../reference/names";
import type { Findings } from "../findings";
import { summariesStart } from "../rules";
import type { Segment } from "../tagger/labels";

/** The points that a reference has at least: say a name, a title, a publisher and a year. */
const ENOUGH = 4;

const SPEECH =
  /(?:^|[ (])(?:I(?= [a-z]{2})|I['’](?:m|ll|ve|d)|[Ww]e|[Yy]our?|me|my|our|he|she|[Tt]hey|[Tt]his|[Tt]hese|[Ii]t|is|are|was|were|has|have|had|will|would|should|may|must|can|not|that|which|but|if|[Pp]lease|[Tt]hanks?)(?=[ ,]\D|\s*$)/g;
const GREETING =
  /^\W{0,3}(?:(?:hi|hello|hey|dear|thanks|(?:best|kind) (?:wishes|regards)|regards|sincerely|cheers|copyright)[ ,!]|(?:re|fwd?|from|to|subject|date|sent): |(?:fig(?:ure|\.)|table) \d|©)|\bwrote:/i;
const CODE =
  /[{}]\s*$|[=!]=|=>|\w\w = [a-z"[{]|\w\(\)|[a-z"]\);|^\s*(?:\/\/|\/\*|#!|#include|\$ |<\/?[a-z])|\w_\w|\w@\w|\s--[a-z]|\|.*\||\d\d:\d\d:\d\d/gm;

const ADDRESS = /(?:https?:|www\.|\b10\.\d{4})\S+/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function namePoints(findings: Findings, segments: readonly Segment[]): number {
  const segment = segments.find(({ label }) => /author|editor|collaboration/.test(label));
  if (!segment) return 0;
  const text = findings.text.slice(segment.from, segment.to + 1);
  if (/^[—–_-]{3}/.test(text)) return 2;
  const names = parseNames(findings.value("author") ?? findings.value("editor"));
  const lowerCase = count(text, /(?:^|\s)(?!and\b|others|eds?\b|edit|von|van|der|den|del|und|the|for)\p{Ll}{3,}/gu);
  if (lowerCase > 1 + names.length / 3) return 0;
  const withInitials = names.filter(({ given }) => /\p{Lu}\./u.test(given ?? "")).length + Number(/et al/.test(text));
  if (withInitials > 1 && segment === segments.find(({ label }) => label !== "numbering")) return 3;
  const areFull = names.filter(({ given }) => given).length > 1 || /^\p{Lu}[\p{L}-]+, \p{Lu}/u.test(text);
  return withInitials > 0 || areFull || /collab/i.test(text) ? 2 : 1;
}

/** Whether a text starts as a mail, one of its headers, its close or a caption does. */
export function isGreeting(text: string): boolean {
  return GREETING.test(text);
}

/** Whether a text is so plainly speech or code that tagging it would be wasted. */
export function isPlainlyNoReference(text: string): boolean {
  return !/\p{L}/u.test(text) || count(text, SPEECH) > 6 + count(text, /\p{Lu}\./gu) || count(text, CODE) > 12;
}

/** How much a tagged text looks like a reference and not like mail, code or prose: from 0 to 1, where 1 is enough. */
export function resemblance(findings: Findings, segments: readonly Segment[]): number {
  const text = findings.text.slice(0, summariesStart(findings.text));
  const textOf = (labels: RegExp): string =>
    segments.flatMap(({ label, from, to }) => (labels.test(label) ? [text.slice(from, to)] : [])).join(" ");
  const title = findings.value("title") ?? "";
  const isVenue = (field: string): boolean => /^\P{Ll}|\p{Lu}/u.test(findings.value(field) ?? "");
  const hasVenue = ["journal", "booktitle", "publisher", "school", "institution", "series"].some(isVenue);
  const names = namePoints(findings, segments);
  const evidence = [
    names,
    findings.has("year") || /\bn\. ?d\.|in press|forthcoming/i.test(text),
    title !== "",
    hasVenue,
    hasVenue && findings.has("volume", "number"),
    findings.has("pages") && /\d/.test(findings.value("pages")!),
    findings.has("address", "edition", "howpublished"),
    findings.has("doi", "eprint", "isbn", "pmid", "url") || /www\./.test(text),
    names > 0 && findings.has("doi", "eprint", "isbn", "pmid"),
    names > 0 && (text.includes(`"${title}`) || text.includes(`“${title}`)) && title !== "",
    /retrieved|accessed|available (?:at|from)/i.test(textOf(/note/)),
  ];
  const doubts = [
    /^\p{Ll}{2,} /u.test(title) ? 2 : 0,
    /\p{Ll}|\d/u.test(text) ? 0 : 2,
    isGreeting(text) ? 3 : 0,
    names === 0 && !findings.has("pages", "doi", "isbn", "url", "publisher") ? 1 : 0,
    names === 3 || (names === 2 && hasVenue) ? 0 : Math.min(2, 0.75 * count(title, SPEECH)),
    1.5 * count(textOf(/^(?!title|identifier|note|booktitle)/), SPEECH),
    0.75 * Math.max(0, count(textOf(/note|booktitle/), SPEECH) - Number(names > 1)),
    1.5 * count(text.replace(ADDRESS, ""), CODE),
    Math.max(0, segments.filter(({ label }) => label === "title").length - 1),
  ];
  const sum = (points: (number | boolean)[]): number => points.reduce<number>((total, own) => total + Number(own), 0);
  return Math.max(0, Math.min(1, (sum(evidence) - sum(doubts)) / ENOUGH));
}
