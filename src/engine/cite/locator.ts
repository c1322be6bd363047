/** CSL's locator types, each with the words that name it in English, German, French, Spanish and Dutch. */
const LABELS = Object.entries({
  page: "p. pp. page pages s. seite seiten pág. págs. blz.",
  chapter: "chap. chaps. ch. chapter chapters kap. kapitel chapitre cap. capítulo hfdst.",
  section: "sec. secs. sect. section sections § §§ abschn.",
  paragraph: "para. paras. paragraph paragraphs ¶ ¶¶ abs.",
  figure: "fig. figs. figure figures abb.",
  volume: "vol. vols. volume volumes bd.",
  book: "bk. bks. book books",
  column: "col. cols. column columns",
  folio: "fol. fols. folio folios",
  issue: "no. nos. number numbers nr.",
  line: "l. ll. line lines",
  note: "n. nn. note notes",
  opus: "op. opp. opus",
  part: "pt. pts. part parts",
  "sub-verbo": "s.v. s.vv.",
  verse: "v. vv. verse verses",
}).flatMap(([label, words]) => words.split(" ").map((word) => [word, label] as const));

const LABEL_OF = new Map(LABELS);
const WORD = /^(?:s\.vv?\.|\p{L}+\.?|§§?|¶¶?)/u;
const NUMBER = String.raw`(?:[A-Za-z]?\d[\dA-Za-z]*(?:[.:]\d+)*|(?:[ivxlcdm]+|[IVXLCDM]+)(?![\p{L}\d.]\p{L}|\p{L}))`;
const NUMBERS = new RegExp(String.raw`^${NUMBER}(?:(?: ?(?:--?|–) ?|, ?| & )${NUMBER}){0,50}`, "u");

export interface Locator {
  label?: string;
  locator?: string;
  /** What follows it, with its own comma or space. */
  suffix: string;
}

function readLocator(text: string, braced: boolean): Locator | undefined {
  const word = WORD.exec(text)?.[0] ?? "";
  const label = LABEL_OF.get(word.toLowerCase());
  const rest = label ? text.slice(word.length).trimStart() : text;
  const numbers = braced ? rest : label || /^\d/.test(rest) ? NUMBERS.exec(rest)?.[0] : undefined;
  if (!numbers) return undefined;
  return { label: label ?? "page", locator: numbers.replace(/--/g, "-"), suffix: rest.slice(numbers.length) };
}

/** Parts what follows a key, as Pandoc does: ", pp. 3-5, and passim". A bare number is a page; braces force a locator. */
export function splitLocator(suffix: string): Locator {
  const text = suffix.replace(/^\s*,?\s*/, "");
  const [braces, inside = ""] = /^\{([^{}]*)\}/.exec(text) ?? [];
  if (braces) return { ...readLocator(inside, true), suffix: text.slice(braces.length) };
  return readLocator(text, false) ?? { suffix };
}
