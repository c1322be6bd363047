import { wordSet } from "../collections";
import { cleanKey } from "../reference/keys";
import { outsideMaths, splitMaths } from "../reference/latex-maths";
import { latexCharactersToUnicode } from "../reference/latex-to-unicode";
import { monthMacro, monthNumber } from "../reference/months";
import { formatNames, initialsOf, parseNames, splitNames } from "../reference/names";
import { splitRange } from "../reference/pages";
import { isVerbatimField, NAME_FIELDS, orderedFieldNames, type Reference } from "../reference/reference";
import { escapeText, protectCapitals, unicodeToLatex } from "../reference/unicode-to-latex";
import { Refusal } from "../problem";
import { tidy } from "../text/fold";
import { LIMITS } from "../limits";
import { editedTex } from "./edited-tex";
import { ADS_JOURNALS } from "./macros";
import { fieldFromTex } from "./read-field";
import type { OutputSettings } from "./settings";

export interface OutputStyle extends OutputSettings {
  /** Whether the file's encoding has a character. Without it, all are taken to be there. */
  canEncode?: (character: string) => boolean;
}

const PARAGRAPH_BREAK = /\n[ \t\r]*\n/;
const RANGE_FIELDS = wordSet("pages volume number year");
const CASED_FIELDS = wordSet("title booktitle subtitle shorttitle");

/** Whether `tex` can stand between braces, both for BibTeX, which counts every brace, and for readers that skip `\{`. */
export function fitsInBraces(tex: string): boolean {
  const balances = (braces: string): boolean => {
    let depth = 0;
    for (const brace of braces.replace(/[^{}]/g, "")) {
      depth += brace === "{" ? 1 : -1;
      if (depth < 0 || depth >= LIMITS.nesting - 5) return false;
    }
    return depth === 0;
  };
  const unescaped = tex.replace(/\\[^]/g, "");
  return balances(tex) && balances(unescaped) && !unescaped.endsWith("\\");
}

/** Addresses are not TeX, so what the file cannot hold is percent-encoded. */
function verbatimTex(name: string, value: string, { canEncode = () => true }: OutputStyle): string {
  const line = value.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
  const percentEncoded = (character: string): string =>
    [...new TextEncoder().encode(character)].map((byte) => `%${byte.toString(16).toUpperCase()}`).join("");
  const balanced = fitsInBraces(line) ? line : line.replace(/[{}]|\\$/g, percentEncoded);
  return balanced.replace(/[^\0-\x7f]/gu, (character) => {
    if (canEncode(character)) return character;
    return name === "doi" || name.endsWith("url")
      ? percentEncoded(character)
      : unicodeToLatex(character, { preferLatex: true, canEncode });
  });
}

function escapeBare(text: string): string {
  return text.replace(/\\(?:url|href)\{[^{}]*\}|\\[^]|[&%#_$]/g, (token) => (token.length > 1 ? token : `\\${token}`));
}

/** The source's own TeX, as far as it still says `value`. The rest is escaped, but for formulas if the source has any. */
function textTex(name: string, value: string, source: string | undefined): string {
  if (source === undefined) return escapeText(value);
  const isUsable = fitsInBraces(source) && !ADS_JOURNALS.has(source);
  const own = (tex: string): string => latexCharactersToUnicode(tidy(tex));
  if (isUsable && fieldFromTex(name, source) === value) return outsideMaths(own(source), escapeBare);

  const hasMaths = splitMaths(source).length > 1;
  const escape = (text: string): string => (hasMaths ? outsideMaths(text, escapeText) : escapeText(text));
  const anew = escape(value);
  const escaped = fitsInBraces(anew) ? anew : escapeText(value);
  if (!isUsable) return escaped;
  const paragraphs = source.split(PARAGRAPH_BREAK).map(own).filter(Boolean).join("\n\n");
  if (!/[{\\$\n]/.test(paragraphs)) return escaped;
  const edited = outsideMaths(editedTex(paragraphs, value, escape), escapeBare);
  // A formula that was typed may read as plain characters.
  const isRight = fitsInBraces(edited) && [value, fieldFromTex(name, escaped)].includes(fieldFromTex(name, edited));
  return isRight ? edited : escaped;
}

function namesTex(value: string, style: OutputStyle): string {
  const names = parseNames(value).map((name) =>
    style.names === "abbreviated" && name.given ? { ...name, given: initialsOf(name.given) } : name,
  );
  return formatNames(names, { givenFirst: style.nameOrder === "given-first", encode: escapeText });
}

function rangeTex(value: string, separator: string): string | undefined {
  const ranges = value.split(", ").map((part) => splitRange(part) ?? [part]);
  if (ranges.every((range) => range.length === 1)) return undefined;
  return ranges.map((range) => range.map(escapeText).join(separator)).join(", ");
}

/** "April" gives `apr`, and "April 1" gives `"1~" # apr`. */
function monthValue(value: string): string | undefined {
  const [, dayBefore, word = "", dayAfter] = /^(?:(\d\d?) )?([A-Za-z]+\.?)(?: (\d\d?))?$/.exec(value) ?? [];
  const month = monthNumber(word || value);
  const day = dayBefore ?? dayAfter;
  if (!month || (dayBefore && dayAfter)) return undefined;
  return day ? `"${day}~" # ${monthMacro(month)}` : monthMacro(month);
}

function isOneGroup(tex: string): boolean {
  return /^\{[^\\]/.test(tex) && tex.endsWith("}") && fitsInBraces(tex.slice(1, -1));
}

/** A field's value as it is written, with its braces. `source` is the TeX that the value was read from, if any. */
export function formatValue(name: string, plain: string, style: OutputStyle, source?: string): string {
  if (isVerbatimField(name)) return `{${verbatimTex(name, plain, style)}}`;
  const value = tidy(plain);
  const month = name === "month" && style.monthMacros ? monthValue(value) : undefined;
  if (month) return month;
  // "041103-1" with a hyphen is an article's page, which `normalizePages` left so on purpose.
  const isRange = RANGE_FIELDS.has(name) && !(name === "pages" && /^\d{5,}-\d\d?$/.test(value));
  const range = isRange ? rangeTex(value, style.numberSeparator) : undefined;
  let tex = range ?? (NAME_FIELDS.has(name) ? namesTex(value, style) : textTex(name, value, source));
  if ((name === "title" || name === "booktitle") && style.doubleBraces) tex = isOneGroup(tex) ? tex : `{${tex}}`;
  else if (CASED_FIELDS.has(name)) tex = protectCapitals(tex);
  return `{${unicodeToLatex(tex, { preferLatex: style.characters === "latex", canEncode: style.canEncode })}}`;
}

/** Like {@link formatValue} for an edited name list. Each name that `source` has too stays as it is written there. */
export function formatEditedNames(field: string, plain: string, style: OutputStyle, source: string): string {
  const written = new Map(
    splitNames(source)
      .filter(fitsInBraces)
      .map((tex) => [fieldFromTex(field, tex), tex]),
  );
  const names = parseNames(tidy(plain)).map((name) => formatNames([name]));
  return `{${names.map((name) => written.get(name) ?? formatValue(field, name, style).slice(1, -1)).join(" and ")}}`;
}

/** A field's name in the characters that every reader takes. */
export function cleanFieldName(name: string): string {
  const clean = name
    .trim()
    .toLowerCase()
    .replace(/[^\w:+.-]+/g, "_")
    .slice(0, 80);
  return /^[a-z]/.test(clean) ? clean : `x${clean}`;
}

export function cleanType(type: string): string {
  const clean = type
    .toLowerCase()
    .replace(/[^a-z]/g, "")
    .slice(0, 40);
  return /^(|string|comment|preamble)$/.test(clean) ? "misc" : clean;
}

/** A key as it is written. Keys have no escapes, so one that the file cannot hold is refused. */
export function formatKey(key: string, { canEncode = () => true }: OutputStyle): string {
  const lacking = [...key].find((character) => !canEncode(character));
  if (lacking) throw new Refusal(`the file's encoding has no "${lacking}" for the key ${key}`);
  return cleanKey(key);
}

/** Leaves out the BibLaTeX fields that only repeat, or now contradict, their BibTeX twins. */
function isRedundant(name: string, { fields }: Reference): boolean {
  if (name === "journaltitle") return Boolean(fields.journal);
  return (
    name === "date" && Boolean(fields.year) && (fields.date === fields.year || !fields.date!.includes(fields.year!))
  );
}

/** A whole entry, with LF line ends and none at its end. */
export function formatEntry(reference: Reference, style: OutputStyle): string {
  const { fields, tex } = reference;
  const lines = orderedFieldNames(fields)
    .filter((name) => tidy(fields[name]!) && !isRedundant(name, reference))
    .map((name) => `  ${cleanFieldName(name)} = ${formatValue(name, fields[name]!, style, tex?.[name])},\n`);
  return `@${cleanType(reference.type)}{${formatKey(reference.key, style)},\n${lines.join("")}}`;
}
