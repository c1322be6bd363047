import { tidy } from "../text/fold";
import type { Reference } from "./reference";

/** A person or, with `family` alone, an organisation. `family` includes particles such as "van der". */
export interface Name {
  family: string;
  given?: string;
  /** "Jr", "III". */
  suffix?: string;
}

/** Stands last in a list that was cut short ("et al."). */
export const OTHERS: Name = { family: "others" };

export function isOthers(name: Name): boolean {
  return name.family === OTHERS.family && !name.given;
}

const SUFFIX = /^(Jr|Sr|Jnr|Snr|II|III|IV)\.?$/;
const withoutBraces = (text: string): string => tidy(text.replace(/[{}]/g, ""));

/** Splits at each match of `separator` that is outside braces. The expression must also match both braces. */
function splitOutsideBraces(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let depth = 0;
  let from = 0;
  separator.lastIndex = 0;
  for (let match = separator.exec(text); match; match = separator.exec(text)) {
    if (match[0] === "{") depth++;
    else if (match[0] === "}") depth = Math.max(0, depth - 1);
    else if (depth === 0 && !match[0].startsWith("\\")) {
      parts.push(text.slice(from, match.index));
      from = separator.lastIndex;
    }
  }
  parts.push(text.slice(from));
  return parts.map((part) => part.trim());
}

const AND = /[{}]|\sand(?=\s)/gi;
const COMMA = /[{}]|\\,|,/g;
// An accent or letter command keeps the space after it: `Fran\c cois` and `Bj\o rn` are one word each.
const SPACE = /[{}]|\\[~ ]|\\[A-Za-z]{1,2} (?=[a-z{])|[\s~]+/g;

function named(family: string, given = "", suffix = ""): Name {
  return { family: family || given, ...(family && given && { given }), ...(suffix && { suffix }) };
}

/** BibLaTeX's `family=Berg, given=Jan, prefix=van der`. */
function readLabelledName(parts: string[], decode: (tex: string) => string): Name {
  const part = (label: string): string => {
    const found = parts.find((text) => text.split("=")[0]!.trim() === label);
    return found ? decode(found.slice(found.indexOf("=") + 1)) : "";
  };
  return named(`${part("prefix")} ${part("family")}`.trim(), part("given"), part("suffix"));
}

function readNaturalName(text: string, suffix: string, decode: (tex: string) => string): Name {
  const words = splitOutsideBraces(text, SPACE).filter(Boolean);
  if (!suffix && words.length > 2 && SUFFIX.test(words[words.length - 1]!)) suffix = words.pop()!;
  const isParticle = (word: string): boolean => !/^\{[^\\]/.test(word) && /^['’]?\p{Ll}/u.test(decode(word));
  const particle = words.findIndex(isParticle);
  const familyStart = particle < 0 ? words.length - 1 : particle;
  const [family, given] = [words.slice(familyStart).join(" "), words.slice(0, familyStart).join(" ")];
  return named(decode(family), decode(given), decode(suffix));
}

function readName(text: string, decode: (tex: string) => string): Name {
  const parts = splitOutsideBraces(text, COMMA).filter(Boolean);
  const [first = "", second = "", ...rest] = parts;
  if (text.includes("=") && parts.some((part) => /^family\s*=/.test(part))) return readLabelledName(parts, decode);
  if (parts.length === 1) return readNaturalName(first, "", decode);
  if (parts.length === 2) {
    const suffixAfterFullName = SUFFIX.test(second) && /^[JS]/.test(second) && /^\p{Lu}.* /u.test(first);
    return suffixAfterFullName ? readNaturalName(first, second, decode) : named(decode(first), decode(second));
  }
  const last = rest.join(", ");
  if (SUFFIX.test(last) && !SUFFIX.test(second)) return named(decode(first), decode(second), last);
  return named(decode(first), decode(last), decode(second));
}

/** Each name of a list, as it is written. */
export function splitNames(list: string): string[] {
  return splitOutsideBraces(list, AND);
}

/**
 * Reads a name list by BibTeX's rules: "and" between names, each as "Given von Family", "von Family, Given" or
 * "von Family, Jr, Given", with braces round an organisation. `decode` turns a part into plain text.
 */
export function parseNames(list: string | undefined, decode: (tex: string) => string = withoutBraces): Name[] {
  if (!list) return [];
  return splitNames(list)
    .map((text) => readName(text, decode))
    .filter((name) => name.family);
}

export interface NameStyle {
  /** Writes "Given Family" wherever that reads back the same. */
  givenFirst?: boolean;
  /** Turns a part into TeX. */
  encode?: (part: string) => string;
}

function formatName(name: Name, { givenFirst, encode }: NameStyle): string {
  const part = (text: string): string => {
    const plain = text.replace(/[{}]/g, "");
    const encoded = encode ? encode(plain) : plain;
    return /[,=]|(^|\s)and(\s|$)/i.test(plain) ? `{${encoded}}` : encoded;
  };
  const family = part(name.family);
  if (!name.given) {
    const whole = name.suffix ? `${family} ${part(name.suffix)}` : family;
    return /[\s~]/.test(whole) && !/^\{[^{}]*\}$/.test(whole) ? `{${whole}}` : whole;
  }
  const given = part(name.given);
  if (name.suffix) return `${family}, ${part(name.suffix)}, ${given}`;
  const readsBack =
    givenFirst && readNaturalName(`${name.given} ${name.family}`, "", withoutBraces).family === name.family;
  return readsBack ? `${given} ${family}` : `${family}, ${given}`;
}

/** The name list that {@link parseNames} reads back as `names`. */
export function formatNames(names: readonly Name[], style: NameStyle = {}): string {
  return names.map((name) => formatName(name, style)).join(" and ");
}

/** "Jean-Pierre Marie" gives "J.-P. M."; "JP" and "J.P." give "J. P.". Scripts without capitals stay whole. */
export function initialsOf(given: string): string {
  const initial = (word: string): string => {
    if (/^\p{Lu}{2,3}$/u.test(word)) return [...word].map((letter) => `${letter}.`).join(" ");
    return /^\p{Lu}/u.test(word) ? `${[...word][0]}.` : word;
  };
  const words = given.replace(/\.-/g, "-").split(/[\s.]+/);
  return words
    .filter(Boolean)
    .map((word) => word.split("-").map(initial).join("-"))
    .join(" ");
}

/** "Ludwig van Beethoven", "Martin Luther King Jr". */
export function displayName({ given, family, suffix }: Name): string {
  return [given, family, suffix].filter(Boolean).join(" ");
}

/** The authors, or the editors where there are none, without "others". */
export function creatorsOf({ fields }: Pick<Reference, "fields">): Name[] {
  return parseNames(fields.author ?? fields.editor).filter((name) => !isOthers(name));
}

/** "Kohn", "Kohn and Sham" or "Kohn et al.". */
export function shortCreators({ fields }: Pick<Reference, "fields">): string {
  const names = parseNames(fields.author ?? fields.editor);
  if (names.length > 2 || names.slice(1).some(isOthers)) return `${names[0]!.family} et al.`;
  return names.map((name) => name.family).join(" and ");
}
