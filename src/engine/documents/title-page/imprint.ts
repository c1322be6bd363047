import { withoutCapitals } from "../../extract/author-words";
import { monthNumber } from "../../reference/months";
import { tidy } from "../../text/fold";
import { lastOf } from "./geometry";
import { isGenreLabel, isProse } from "./vocabulary";

/** Where a paper says that it appeared. */
export interface Imprint {
  journal?: string;
  booktitle?: string;
  volume?: string;
  number?: string;
  pages?: string;
  year?: string;
  /** The text that says so. */
  source: string;
}

const PARTS: Record<string, string> = {
  Y: String.raw`(?<year>1[6-9]\d\d|20\d\d)`,
  V: String.raw`(?<volume>\d{1,4})(?: ?[a-zA-Z](?=,))?(?: ?\((?<number>[\d–-]{1,7})\))?`,
  P: String.raw`(?<pages>[A-Za-z]{0,2}\d{1,8}(?: ?[–-] ?[A-Za-z]?\d{1,6})?)(?!\d|\.\d)`,
};

/** The orders in which journals print their year, volume and pages. */
const FORMS = [
  String.raw`V \(Y\),? (?:pp\. )?P`,
  String.raw`\(Y\),? V(?::(?<issue>\d{1,2}),|[:,]) ?P`,
  String.raw`Y[;,.] ?V(?::(?<issue>\d{1,2}),|[:,]) ?P`,
  String.raw`V[,:] ?P,? \((?:\p{L}+\.? )?Y\)`,
  String.raw`V[,:] ?P[,;] Y(?!\d)`,
  String.raw`V:(?<issue>\d{1,2}), P`,
  String.raw`V: ?P`,
  String.raw`(?=\d+ ?\()V, P`,
  String.raw`Y; ?V(?![\d.])`,
  String.raw`Y; ?P`,
].map((form) => new RegExp(`[ ,.|]${form.replace(/[YVP]/g, (part) => PARTS[part]!)}`, "u"));

const VOLUME =
  /(?:^|[^\p{L}])(?:vol(?:umen?)?|band|bd|jg|tome|том)\b\.? ?(\d{1,4})(?: ?\((\d{1,3})\))?(?::(\d+[–-]\d+))?/iu;
const NUMBER = /(?:^|[^\p{L}])(?:no|nr|n[º°.]|n[uú]m(?:ber|ero)?|issue|heft|№)\.? ?(\d{1,4})/iu;
const PAGES = /\b(?:pp?\.|pages?|article id) ?(\d{1,6} ?[–-] ?\d{1,6}|\d{5,8})|[ ,](\d{1,5}–\d{1,5})(?![\d,])/i;
const YEAR = /(?:^|[^\d./-])(1[6-9]\d\d|20\d\d)(?![\d/–-]|\.\d)/;
const NUMERIC_DATE =
  /(?:^| )(?:((?:19|20)\d\d)[/-][01]\d[/-][0-3]\d|[0-3]?\d[./-][0-3]?\d[./-]((?:19|20)\d\d))(?![\d/-])/;
const MEETING = /\b(?:proceedings|conference|symposium|workshop|congress|conférence|actes)\b/i;
const SMALL_WORD = /^(?:of|on|in|and|the|for|de|du|des|la|et|für|und|der|y|e|&)$/i;

export function yearIn(text: string): string | undefined {
  return (YEAR.exec(text) ?? NUMERIC_DATE.exec(text))?.slice(1).find(Boolean);
}

function inTitleCase(name: string): string {
  if (/\p{Ll}/u.test(name) && /\p{Lu}/u.test(name)) return name;
  const recased = (word: string, index: number, { length }: string[]): string => {
    if (index > 0 && index < length - 1 && SMALL_WORD.test(word)) return word.toLowerCase();
    return /^(?:IEEE|ACM|SIAM|PLOS|BMC|PNAS|JAMA|[^AEIOUY]+)$/.test(word) ? word : withoutCapitals(word.toUpperCase());
  };
  return name.split(" ").map(recased).join(" ");
}

/** The journal's name at the end of the text that leads up to its numbers. */
function journalEnding(lead: string): string | undefined {
  const pieces = lead
    .replace(/[\s,|(®]+$/, "")
    .replace(/( \p{Lu}|\.):(?= )/u, "$1")
    .split(/et al\.?,? ?\/?|[|:;/•·?”]|\d\b\)?[.,]?|, /u);
  // Small capitals come out in lower case.
  const isSmallCapitals = pieces.length === 1 && /^(?:[a-z]+ ?){1,4}$/.test(pieces[0]!.slice(0, 40));
  const words = tidy(isSmallCapitals ? pieces[0]!.toUpperCase() : lastOf(pieces)).split(" ");
  let start = words.length;
  // A whole word with a full stop ends the title that comes before the journal in a citation.
  const isPart = (word: string, isLast: boolean): boolean =>
    SMALL_WORD.test(word) ||
    /^(?:[-–]|npj)$/.test(word) ||
    (/^(?:\p{Lu}|[a-z]{1,3}\p{Lu})/u.test(word) && (isLast || !/^.{12,}\.$/.test(word)));
  while (start > 0 && isPart(words[start - 1]!, start === words.length)) start--;
  const name = words
    .slice(start)
    .join(" ")
    .replace(/^(?:(?:of|on|in|and|for|de|[-–]) )+/, "")
    .replace(/^([^.]+)\.$/, "$1");
  const isName =
    /\p{L}{3}/u.test(name) &&
    !isGenreLabel(name) &&
    !monthNumber(name) &&
    !/^(?:received|accepted|published|pages?|doi|issn|isbn|vol)\b/i.test(name);
  return isName ? inTitleCase(name) : undefined;
}

/** The form that physics and astronomy use: "2015 J. Phys. B 12 101". */
const YEAR_FIRST = new RegExp(
  `(?:^| )${PARTS.Y},? (?<journal>\\p{Lu}[\\p{L}.:& ]{2,60}?),? ${PARTS.V},? ${PARTS.P}`,
  "u",
);

function readCompact(source: string): Imprint | undefined {
  for (const form of FORMS) {
    const match = form.exec(source);
    const journal = match && journalEnding(source.slice(0, match.index + 1));
    if (!match || !journal) continue;
    const { year, volume, number, issue, pages } = match.groups!;
    const cited = /\((\d{4})\)/.exec(source)?.[1] ?? yearIn(source.slice(0, match.index));
    return {
      journal,
      volume,
      number: number ?? issue,
      pages: pages?.replace(/^(e\d+)-\d\d$/, "$1"),
      year: year ?? cited,
      source,
    };
  }
  const { year, journal, volume, pages } = YEAR_FIRST.exec(source)?.groups ?? {};
  return journal && /et al|cite/i.test(source) ? { journal, volume, pages, year, source } : undefined;
}

function readLabelled(source: string): Imprint | undefined {
  const volume = VOLUME.exec(source);
  if (!volume) return undefined;
  const pages = PAGES.exec(source.slice(volume.index));
  const lead = source
    .slice(0, volume.index)
    .replace(/(?:(\p{L}+),? )?\d{4}[.,]?\s*$/u, (_, word = "") =>
      monthNumber(word as string) ? "" : (word as string),
    );
  const journal = journalEnding(lead);
  const number = volume[2] ?? NUMBER.exec(source)?.[1];
  return {
    journal,
    volume: volume[1],
    number,
    pages: volume[3] ?? pages?.[1] ?? pages?.[2],
    year: yearIn(source),
    source,
  };
}

function readMeeting(source: string): Imprint | undefined {
  const named =
    /\. In (.{10,200}?)(?: \(|, \p{Lu}\p{Ll}+ \d)/u.exec(source)?.[1] ??
    /^(?:[^,(©]|, (?=\p{L}+ and ))+/u.exec(source)?.[0] ??
    "";
  const booktitle = tidy(named.replace(/^.*(?:published as a conference paper at|appear(?:s|ed)? in:?) /i, ""));
  if (!MEETING.test(named) || isGenreLabel(booktitle) || (isProse(booktitle) && !/^proc|^actes/i.test(booktitle)))
    return undefined;
  const pages = PAGES.exec(source);
  return { booktitle, pages: /^p/i.test(pages?.[0] ?? "") ? pages![1] : undefined, year: yearIn(source), source };
}

/** Reads a line such as "Phys. Rev. B 12, 345 (1999)", "Vol. 3, No. 2" or "Proceedings of …". */
export function readImprint(text: string): Imprint | undefined {
  // The en dash of some publishers' fonts comes out as "e".
  const source = text
    .slice(-400)
    .replace(/−/g, "–")
    .replace(/([ :]\d+)e(\d+)\b/g, "$1–$2");
  return /\d/.test(source) ? (readLabelled(source) ?? readCompact(source) ?? readMeeting(source)) : undefined;
}
