import { table } from "../collections";
import { isAscii } from "../text/fold";
import { splitMaths } from "./latex-maths";
import { ACCENTS, MATH_SYMBOLS, SUBSCRIPTS, SUPERSCRIPTS, TEXT_SYMBOLS } from "./latex-symbols";

// BibTeX counts `\{` as a brace, so each gets an unseen partner. Pandoc would drop `\textbraceleft`.
const SPECIALS = table({
  "\\": "\\textbackslash{}",
  "{": "\\{\\vphantom{\\}}",
  "}": "\\vphantom{\\{}\\}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "`": "\\textasciigrave{}",
  "-": "-{}",
  "'": "'{}",
});

/** TeX that reads as the plain `text`. Its braces balance, and letters stay as they are. */
export function escapeText(text: string): string {
  return text.replace(/[&%#_$\\{}~^`]|-(?=-)|'(?=')/g, (special) => SPECIALS.get(special) ?? `\\${special}`);
}

/** The first name that `symbols` has for each character. */
function namesByCharacter(symbols: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
  return new Map([...symbols].reverse().map(([name, character]) => [character, name]));
}

const ACCENT_NAMES = namesByCharacter(ACCENTS);
const TEXT_NAMES = namesByCharacter(TEXT_SYMBOLS);
const MATH_NAMES = namesByCharacter(MATH_SYMBOLS);
const SUBSCRIPT_BASES = namesByCharacter(SUBSCRIPTS);
const SUPERSCRIPT_BASES = namesByCharacter(SUPERSCRIPTS);
const PUNCTUATION = table({ "–": "--", "—": "---", "“": "``", "”": "''", "\u00a0": "~" });

function accentedLetter(character: string): string | undefined {
  const [base = "", ...marks] = character.normalize("NFD");
  if (!/[A-Za-z]/.test(base) || marks.length === 0) return undefined;
  let tex = base;
  for (const mark of marks) {
    const accent = ACCENT_NAMES.get(mark);
    if (!accent) return undefined;
    tex = tex.length > 1 || /\w/.test(accent) ? `\\${accent}{${tex}}` : `\\${accent}${tex}`;
  }
  return `{${tex}}`;
}

function commandFor(character: string, inMaths: boolean): string | undefined {
  const [sign, text] = [MATH_NAMES.get(character), TEXT_NAMES.get(character)];
  if (inMaths) return sign && `{\\${sign}}`;
  if (text) return `{\\${text}}`;
  if (sign) return `{$\\${sign}$}`;
  if (SUBSCRIPT_BASES.has(character)) return `\\textsubscript{${SUBSCRIPT_BASES.get(character)}}`;
  if (SUPERSCRIPT_BASES.has(character)) return `\\textsuperscript{${SUPERSCRIPT_BASES.get(character)}}`;
  return accentedLetter(character);
}

const byNumber = (character: string): string =>
  `{\\symbol{"${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}}}`;

export interface CharacterChoice {
  /** Whether every character that LaTeX has a command for is written as that command. */
  preferLatex: boolean;
  /** Whether the file can hold a character. One that it cannot is written as a command, by number if need be. */
  canEncode?: (character: string) => boolean;
}

/** Replaces characters in TeX by LaTeX's commands for them. Formulas change only where the file cannot hold them. */
export function unicodeToLatex(tex: string, { preferLatex, canEncode = () => true }: CharacterChoice): string {
  if (isAscii(tex)) return tex;
  const convert = (piece: string, inMaths: boolean): string =>
    piece.replace(/[^\0-\x7f]/gu, (character, at: number) => {
      if (canEncode(character) && (inMaths || !preferLatex)) return character;
      const ligature = inMaths ? undefined : PUNCTUATION.get(character);
      const wouldJoin = /[-–—`'“”?!]/.test(piece.charAt(at - 1) + piece.charAt(at + 1));
      if (ligature && (!wouldJoin || ligature === "~")) return ligature;
      return commandFor(character, inMaths) ?? (canEncode(character) ? character : byNumber(character));
    });
  return splitMaths(tex)
    .map((piece, index) => (index % 2 ? convert(piece, true) : convert(piece.normalize("NFC"), false)))
    .join("");
}

/** Puts braces round words with inner capitals ("DNA", "mRNA"), whose case a style would otherwise change. */
export function protectCapitals(tex: string): string {
  const shouts = !/\p{Ll}/u.test(tex) && tex.split(" ").length > 3;
  if (shouts) return tex;
  let depth = 0;
  const protect = (token: string): string => {
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    return depth === 0 && /^[^\\].*\p{Lu}/u.test(token) ? `{${token}}` : token;
  };
  return splitMaths(tex)
    .map((piece, index) => (index % 2 ? piece : piece.replace(/\\[A-Za-z]+|\\[^]|[{}]|[\p{L}\p{M}\p{N}]+/gu, protect)))
    .join("");
}
