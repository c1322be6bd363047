import { wordSet } from "../../collections";
import { isInitials, isSuffix, mayBeParticle, withoutCapitals } from "../../extract/author-words";
import { parseAuthorString } from "../../extract/authors";
import { displayName, isOthers, type Name } from "../../reference/names";
import { foldWords, isAscii, squeeze } from "../../text/fold";
import { isEastAsian } from "./byline";
import type { Page } from "./layout";
import type { Paper } from "./paper";

export interface People {
  names: Name[];
  /** The names whose family part could as well start a word earlier or later. */
  unclear: Name[];
}

const SPANISH_FAMILY =
  wordSet(`garcia moreno munoz romero navarro torres ramos serrano blanco molina morales ortega delgado
  castro ortiz rubio sanz iglesias medina garrido castillo lozano guerrero cano prieto cruz flores herrera pena vega
  fuentes vargas rojas reyes mendoza aguilar ruiz diaz rivera soto contreras`);
const IBERIAN_PLACE =
  /\b(?:Spain|España|Portugal|M[eé]xico|Argentina|Colombia|Chile|Per[uú]|Cuba|Ecuador|Venezuela|Universidade?)(?!\p{L})/u;

/** Names whose given and family parts show in their form, as they do not in a reference, where either may come first. */
const DIVISIONS = [
  /^([^,]+) (\S+ (?:Filho|Neto|Sobrinho|J[uú]nior))$/iu,
  /^([^,]+) ((?:D[aeiou]|Dal|Del|Della|El|Al|Lo|Ben|Abu|San) \p{Lu}[^\s.,]+)$/u,
  /^([^,]+ u[lrd] \S+) (\S+)$/,
];

/** In Chinese and Korean the family name is the first character. Japanese has a space after it. */
function eastAsianName(text: string): Name {
  const [first = "", ...rest] = text.includes(" ") ? text.split(" ") : text.length <= 3 ? [...text] : [text];
  return { family: first, ...(rest.length > 0 && { given: rest.join("") }) };
}

/** In a line of capitals, "LI" is a name and no initials, and capitals do not single out the family name. */
function recased(printed: string): string {
  if (/\p{Ll}/u.test(printed.replace(/\bMa?c/g, "")) || printed.includes(",")) return printed;
  return printed.replace(/[^ .]+/g, (word) =>
    /[^B-DF-HJ-NP-TV-XZ-]/.test(word) && !isSuffix(word) ? withoutCapitals(word) : word,
  );
}

function nameOf(text: string): Name[] {
  if (isEastAsian(text)) return [eastAsianName(text)];
  const printed = recased(text);
  const [, given, family] = DIVISIONS.map((pattern) => pattern.exec(printed)).find(Boolean) ?? [];
  return parseAuthorString(family ? `${family}, ${given};` : printed);
}

/** Whether the text cites the person under this family name, as "Berg et al.", "Berg AM", "Berg, Anna" or "A. M. Berg". */
function isCitedAs(words: string, given: string[], family: string[]): boolean {
  const letters = foldWords(given.filter((word) => !/^\p{Ll}/u.test(word)).join(" "))
    .split(" ")
    .map((word) => word.charAt(0));
  const name = foldWords(family.join(" "));
  const forms = [letters.join(""), letters.join(" ")].flatMap((initials) => [
    `${name} ${initials}`,
    `${initials} ${name}`,
  ]);
  return [...forms, `${name} ${foldWords(given.join(" "))}`, ...(family.length > 1 ? [`${name} et al`] : [])].some(
    (form) => words.includes(` ${form} `),
  );
}

/** Decides whether the word before the last is a middle name or opens the family name. */
function divide(name: Name, text: string, isIberian: boolean): { name: Name; clear: boolean } {
  const given = name.given?.split(" ") ?? [];
  const middle = given[given.length - 1] ?? "";
  if (given.length < 2 || isInitials(middle) || name.family.includes("-")) return { name, clear: true };
  // After the full name, a letter is an affiliation mark and no initial.
  const words = text.split(foldWords(displayName(name))).join("|");
  const start = given.length - (given.length > 2 && mayBeParticle(given[given.length - 2]!) ? 2 : 1);
  const longer = {
    ...name,
    given: given.slice(0, start).join(" "),
    family: [...given.slice(start), name.family].join(" "),
  };
  if (isCitedAs(words, given, [name.family])) return { name, clear: true };
  if (isCitedAs(words, given.slice(0, start), longer.family.split(" "))) return { name: longer, clear: true };
  if (/..ez$/.test(foldWords(middle)) || SPANISH_FAMILY.has(foldWords(middle))) return { name: longer, clear: false };
  return { name, clear: !isIberian && given.filter((word) => !isInitials(word)).length < 3 };
}

/** The names on a title page, each divided as the paper's own citations and running heads divide it. */
export function readPeople(paper: Paper, page: Page, printed: string[]): People {
  const words = ` ${paper.words} ${foldWords(paper.claims.authorLists.join(" "))} `;
  const isIberian = IBERIAN_PLACE.test(page.text);
  const unique = printed.filter((person, index) => printed.length > 12 || printed.indexOf(person) === index);
  const read = unique.flatMap(nameOf).map((name) => divide(name, words, isIberian));
  return { names: read.map(({ name }) => name), unclear: read.filter(({ clear }) => !clear).map(({ name }) => name) };
}

/** Whether two names may be one person's, however each is divided or abbreviated. */
export function mayBeSame(a: Name, b: Name): boolean {
  const holds = (name: Name, { family }: Name): boolean => squeeze(displayName(name)).includes(squeeze(family));
  return holds(a, b) || holds(b, a);
}

/** The longest list of authors in the metadata of whom the page names every one. */
export function claimedAuthors({ claims }: Paper, page: Page): Name[] {
  const text = squeeze(page.text);
  const isPerson = ({ given, family }: Name): boolean => given !== undefined && squeeze(family).length > 1;
  const lists = claims.authorLists
    .map((list) => parseAuthorString(list).filter((name) => !isOthers(name)))
    .filter((names) => names.every((name) => isPerson(name) && text.includes(squeeze(name.family))));
  return lists.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** Takes from the metadata the accents that the page's fonts lost. */
export function withClaimedAccents(names: Name[], claimed: Name[]): Name[] {
  return names.map((name) => {
    const twin = claimed.find((other) => squeeze(displayName(other)) === squeeze(displayName(name)));
    return twin &&
      isAscii(displayName(name)) &&
      squeeze(twin.family) === squeeze(name.family) &&
      !isAscii(displayName(twin))
      ? twin
      : name;
  });
}
