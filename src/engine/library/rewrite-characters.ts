import { wordSet } from "../collections";
import { splitMaths } from "../reference/latex-maths";
import { CHARACTER_OR_COMMAND, latexToUnicode } from "../reference/latex-to-unicode";
import { NAME_FIELDS } from "../reference/reference";
import { unicodeToLatex } from "../reference/unicode-to-latex";
import type { TextEdit } from "../text/edit";
import { isAscii } from "../text/fold";

export type CharacterForm = "latex" | "unicode";

/** One character in its other form. */
export interface CharacterEdit extends TextEdit {
  character: string;
  /** Whether BibTeX and Pandoc both read the value as they did before. */
  isSafe: boolean;
}

/** Pandoc drops the other commands for characters, and takes `$\alpha$` for a formula. */
const PORTABLE_COMMANDS = wordSet(`u h r H v d c k b ss ae AE oe OE o O l L aa AA i j S P pounds copyright ldots dots
  euro textquoteleft textquoteright textquotedblleft textquotedblright`);
/** Pandoc takes these fields as they are written, with no TeX in them. */
const LITERAL_FIELDS = /^(.*type|.*date|year|month|langid|hyphenation|isbn|issn|pmid|pmcid|pubstate)$/;
/** Pandoc pairs single quotation marks, but not their commands, and may then print them as double ones. */
const OPENS_SINGLE_QUOTE = /‘|\\textquoteleft|(^|[^\\`])`(?!`)/;
const ADDRESS = String.raw`(?:https?|ftp):\/\/[^\s{}]+`;
const PATTERNS: Record<CharacterForm, RegExp> = {
  unicode: new RegExp(`${ADDRESS}|${CHARACTER_OR_COMMAND.source}`, "g"),
  latex: new RegExp(
    String.raw`${ADDRESS}|\\(?:url|href|path)\{[^{}]*\}|\\[A-Za-z]+|\\[^]|([A-Za-z]\p{M}+|[^\0-\x7f]\p{M}*)`,
    "gu",
  ),
};
/** How far to look to each side of a character. */
const NEARBY = 120;

interface Surroundings {
  before: string;
  after: string;
  /** Whether it starts a capitalised word that a style may put into lower case. */
  mayLoseCase: boolean;
}

function isPortable(tex: string): boolean {
  const commands = tex.match(/\\[A-Za-z]+/g) ?? [];
  return !tex.includes("$") && commands.every((command) => PORTABLE_COMMANDS.has(command.slice(1)));
}

function asUnicode(command: string, character: string, { before, mayLoseCase }: Surroundings): string {
  if (!command.startsWith("{")) return /\\[A-Za-z]{2,}$/.test(before) ? ` ${character}` : character;
  const mayBeArgument = /\\[A-Za-z]{2,}(\s*|\{[^{}]*\})$/.test(before);
  // Pandoc takes the braces of `{\'E}cole` for protective ones.
  return mayBeArgument || mayLoseCase ? `{${character}}` : character;
}

function asLatex(character: string, { before, after, mayLoseCase }: Surroundings): string {
  const tex = unicodeToLatex(character, { preferLatex: true });
  // BibTeX would turn a bare `\H` into `\h`.
  if (mayLoseCase && /^\{\\[^H]/.test(tex)) return tex.slice(1, -1).replace(/^\\[A-Za-z]+$/, "$&{}");
  const family = ["-–—", "`“?!", "'”"].find((signs) => signs.startsWith(tex[0]!));
  const gap = (neighbour: string): string => (neighbour && family?.includes(neighbour) ? "{}" : "");
  return gap(before.slice(-1)) + tex + gap(after.slice(0, 1).replace(/[^-`']/, ""));
}

/**
 * Whether a character starts a word whose case decides how a name is split. BibTeX takes "Émile" for a particle like
 * "van", and Pandoc takes `{\'E}mile` for one.
 */
function decidesSplit(character: string, { before, after }: Surroundings): boolean {
  if (!/^\p{L}/u.test(character)) return /\S/.test(character) && /(^|\s)$/.test(before);
  const ownBefore = before.split(/\sand\s/).pop()!;
  const ownAfter = after.split(/\sand\s/)[0]!;
  if (ownBefore.includes(",")) return /(^|[\s~.,-])$/.test(ownBefore) && !/^[\p{Ll}{\\]/u.test(ownAfter);
  const rest = ownAfter
    .replace(/\{[^{}]*\}|\\[A-Za-z] /g, "x")
    .split(",")[0]!
    .trimEnd();
  return /(^|[\s~.])$/.test(ownBefore) && /[\s~]/.test(rest);
}

/** The edits that put each character of a field's TeX into `form`. Formulas, addresses and protective braces stay. */
export function convertCharacters(name: string, tex: string, form: CharacterForm): CharacterEdit[] {
  if (form === "latex" ? isAscii(tex) : !tex.includes("\\")) return [];
  const isCased = name === "series" || (name.includes("title") && name !== "journaltitle");
  const isLiteral = LITERAL_FIELDS.test(name);
  const pairsQuotes = OPENS_SINGLE_QUOTE.test(tex);
  const edits: CharacterEdit[] = [];
  let depth = 0;
  let counted = 0;
  const depthAt = (offset: number): number => {
    for (; counted < offset; counted++) depth += tex[counted] === "{" ? 1 : tex[counted] === "}" ? -1 : 0;
    return depth;
  };

  let start = 0;
  for (const [index, piece] of splitMaths(tex).entries()) {
    for (const { 1: found, index: at } of index % 2 ? [] : piece.matchAll(PATTERNS[form])) {
      if (!found) continue;
      const [from, to] = [start + at, start + at + found.length];
      const character = form === "latex" ? found : latexToUnicode(found);
      const before = tex.slice(Math.max(0, from - NEARBY), from);
      const isOpen = depthAt(from) === 0;
      const mayLoseCase = isCased && isOpen && /[^\p{L}}]$/u.test(before) && /^\p{Lu}/u.test(character);
      const around = { before, after: tex.slice(to, to + NEARBY), mayLoseCase };
      const insert = form === "latex" ? asLatex(character, around) : asUnicode(found, character, around);
      if (!character || (form === "latex" && !isAscii(insert))) continue;
      const splitsName = NAME_FIELDS.has(name) && isOpen && decidesSplit(character, around);
      const readsOtherwise = isLiteral || splitsName || (pairsQuotes && /[‘’“”]/.test(character));
      const isSafe = !readsOtherwise && isPortable(form === "latex" ? insert : found);
      edits.push({ from, to, insert, character, isSafe });
    }
    start += piece.length;
  }
  return edits;
}
