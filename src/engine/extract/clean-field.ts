import { bareDoi, findArxivIds, findDois, findIsbns, findUrls } from "../reference/identifiers";
import { readDate } from "../reference/months";
import { formatNames } from "../reference/names";
import { normalizePages } from "../reference/pages";
import { NAME_FIELDS } from "../reference/reference";
import { table } from "../collections";
import { tidy } from "../text/fold";
import { parseAuthorString } from "./authors";
import { mendCopied, unwrap } from "./unwrap";

const OPENERS = "([{<\"“‘'«„‚‹`*_《「『”";
const CLOSERS = [
  ")",
  "]",
  "}",
  ">",
  '"”',
  '”"',
  "’'",
  "'’",
  "»",
  "“”",
  "‘’",
  "›",
  "'’",
  "*",
  "_",
  "》",
  "」",
  "』",
  "”",
];
const LEADING = /[\s.,;:–—\-)\]}>»。，]/;
const TRAILING = /[\s.,;:–—\-([{<«/。，]/;
const MOST_LAYERS = 6;

const count = (text: string, marks: string): number => [...text].filter((char) => marks.includes(char)).length;

function trimmed(text: string): string {
  let [from, to] = [0, text.length];
  while (from < to && LEADING.test(text[from]!)) from++;
  while (to > from && TRAILING.test(text[to - 1]!)) to--;
  return text.slice(from, to);
}

/** Takes off one pair of marks that encloses the whole, or one mark at an end that has no partner. */
function peeled(text: string): string {
  const [first = "", last = "", inside] = [text[0], text[text.length - 1], text.slice(1, -1)];
  // An apostrophe inside a word is no quotation mark.
  const marks = inside.replace(/(\p{L})['’](?=\p{L})/gu, "$1");
  const closers = CLOSERS[OPENERS.indexOf(first)];
  if (closers && first) {
    const closed = [...marks].findIndex((char) => closers.includes(char));
    const nests = !closers.includes(first) && marks.includes(first) && marks.indexOf(first) < closed;
    if (closers.includes(last) && (closed < 0 || nests)) return inside;
    if (closed < 0) return text.slice(1);
  }
  const openers = [...OPENERS].filter((_, index) => CLOSERS[index]!.includes(last)).join("");
  if (!last || !openers || /s['’]$/.test(text)) return text;
  const before = first + marks;
  const isPaired = openers.includes(last)
    ? count(before, openers) % 2 === 1
    : count(before, openers) > count(before, last);
  return isPaired ? text : text.slice(0, -1);
}

/** Without the punctuation, brackets and quotation marks round it. */
function bare(text: string): string {
  let value = trimmed(text.replace(/``|''/g, '"'));
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const inner = peeled(value);
    if (inner === value) break;
    value = trimmed(inner);
  }
  return value.replace(/ ([,;]|\.(?= |$))/g, "$1");
}

const without = (label: RegExp) => (text: string) => bare(bare(text).replace(label, ""));

/** Gives back the full stop of a last word that is an abbreviation. */
function keepingStop(value: string, text: string, abbreviated: RegExp): string {
  return abbreviated.test(value) && /\.[^\p{L}\p{N}]{0,6}$/u.test(text) ? `${value}.` : value;
}

const withoutIn = without(/^(?:[Ii]n|IN|[Dd]ans|En)(?: ?: ?| (?!(?:[Vv]i(?:vo|tro)|[Ss]i(?:tu|lico))\b))/);
const LONG_WORD_CUT =
  /(?:phys|chem|biol|geol|lett|comm|math|stat|spec|proc|anal|conf|symp|ther|ogr|um|ut|un|ns|pt|ct|pl|ol|str|on)$/i;

function cleanJournal(text: string): string {
  const value = withoutIn(text).replace(/ ?\.(?=\p{L}{2})| \.(?=\p{L})/gu, ". ");
  const last = /\p{L}{1,30}$/u.exec(value.slice(-30))?.[0] ?? "";
  // "Phys. Rev. B" and "J. Membrane Science" end in a whole word; "Phys. Rev. Lett." does not.
  const isCut =
    last === "J" || (last.length > 1 && /\p{Ll}/u.test(last) && (last.length < 6 || LONG_WORD_CUT.test(last)));
  return isCut ? keepingStop(value, text, /\p{L}\. /u) : value;
}

const withoutPagesLabel = without(/^(?:article|pages?|pgs?|pp?|seiten?|págs?|стр|[Sс](?= ?\.))(?: ?[.:]| |(?=\d))/i);

function cleanPages(text: string): string {
  return normalizePages(
    withoutPagesLabel(text)
      .replace(/ (?:to|à) /, "-")
      .replace(/ ?(?:ff|pp?)$/, ""),
  );
}

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

function cleanEdition(text: string): string {
  const value = bare(bare(text).replace(/(?:^| |\b)(?:[eé]d(?:ition|n|\b)|aufl(?:age)?)\.?:?/i, ""));
  const number = /^(\d+) ?(?:st|nd|rd|th|d|e|ème|re|a|ª)?$/i.exec(value)?.[1];
  return number ?? String(ORDINALS.indexOf(value.toLowerCase()) + 1 || value);
}

/** Addresses hold no spaces, so any in them came from wrapping. */
const closedUp = (text: string): string => text.replace(/\s/g, "");
const withoutName = (name: string) => without(new RegExp(`^(?:${name})(?: ?[.:—–#]| |(?=\\d))`, "i"));
const withoutVolumeLabel = withoutName("volumes?|vols?|v|tome|t|band|bd|jg|том|т");
const withoutNumberLabel = withoutName("numbers?|issues?|iss|nos?|nr|num|n ?[°º]|n|№|heft|h");
const withoutIsbnLabel = withoutName("(?:e-?)?is[bs]n(?:-1[03])?");
const withoutKeywordsLabel = withoutName("key ?words?(?: and phrases)?|index terms");
const withoutTitleLabel = without(/^title ?:/i);

const CLEANERS = table<(text: string) => string>({
  title: (text) => keepingStop(withoutTitleLabel(text), text, /(?:\p{Lu}\.\p{Lu}|\betc)$/u),
  journal: cleanJournal,
  booktitle: withoutIn,
  publisher: (text) => keepingStop(bare(text), text, /\b(?:Inc|Ltd|Co|Corp|Publ?|Univ)$/),
  address: (text) => keepingStop(bare(text), text, /\p{Lu}\. ?\p{Lu}$/u),
  volume: withoutVolumeLabel,
  number: (text) => withoutNumberLabel(text.replace(/^\W{0,3}(?:n ?[°º]|№)/i, "")),
  chapter: withoutName("chapter|chap|ch"),
  pages: cleanPages,
  edition: cleanEdition,
  year: (text) => /(?:^|\D)(1[4-9]\d\d|20\d\d)(?!\d)/.exec(text)?.[1] ?? bare(text),
  month: (text) => readDate(text).month ?? readDate(`2000-${bare(text)}`).month ?? bare(text),
  doi: (text) => findDois(closedUp(text))[0]?.value ?? bareDoi(bare(text)),
  url: (text) => findUrls(closedUp(text))[0]?.value ?? closedUp(withoutName("url")(text)),
  eprint: (text) => findArxivIds(`arXiv:${closedUp(bare(text))}`)[0]?.value ?? withoutName("arxiv")(text),
  isbn: (text) => findIsbns(text)[0]?.value ?? withoutIsbnLabel(text),
  issn: withoutIsbnLabel,
  pmid: (text) => /\d+/.exec(text)?.[0] ?? "",
  abstract: (text) => text.replace(/^(?:Abstract|ABSTRACT|Summary|SUMMARY)(?: ?[.:—–-]+ ?| (?=\p{Lu}))/u, ""),
  keywords: (text) =>
    withoutKeywordsLabel(text)
      .split(/[;,·•|]/)
      .map(bare)
      .filter(Boolean)
      .join(", "),
  file: (text) => text,
});

const UNBROKEN_FIELDS = /^(?:doi|url|eprint|isbn|issn|file)$/;

/**
 * A piece of source text as the value of `field`: on one line, and without its label ("In", "pp."), quotation marks and
 * the punctuation round it. Names come back as a BibTeX name list. Empty if nothing is left.
 */
export function cleanField(field: string, selectedText: string): string {
  if (NAME_FIELDS.has(field)) return formatNames(parseAuthorString(mendCopied(unwrap(selectedText))));
  const text = tidy(UNBROKEN_FIELDS.test(field) ? selectedText : unwrap(selectedText));
  return (CLEANERS.get(field) ?? bare)(text);
}
