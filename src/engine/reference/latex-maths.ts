import {
  ASCII_SYMBOLS,
  MATH_SYMBOLS,
  shiftText,
  SILENT_COMMANDS,
  SUBSCRIPTS,
  SUPERSCRIPTS,
  TEXT_SYMBOLS,
} from "./latex-symbols";

/** An escaped character, or a formula between `$`, `$$` or `\(` and `\)`. */
const ESCAPE_OR_FORMULA =
  /\\\((?:[^\\]|\\[^()]){0,2000}\\\)|\\[^]|\$\$(?:[^$\\]|\\[^]){1,2000}\$\$|\$(?:[^$\\]|\\[^]){1,2000}\$/g;

/** Whether what stands between two dollar signs is the text between two prices. */
function isBetweenPrices(formula: string, next: string): boolean {
  return /^\$ ?\d[^\\^_=]*\$$/.test(formula) && (/\d/.test(next) || /[A-Za-z]{3} \$$/.test(formula));
}

/** Cuts TeX into text and formulas, alternately: the odd pieces are formulas, with their delimiters. */
export function splitMaths(tex: string): string[] {
  if (!tex.includes("$") && !tex.includes("\\(")) return [tex];
  const pieces: string[] = [];
  const pattern = new RegExp(ESCAPE_OR_FORMULA);
  let from = 0;
  for (let match = pattern.exec(tex); match; match = pattern.exec(tex)) {
    if (match[0].length === 2) continue;
    if (isBetweenPrices(match[0], tex.charAt(pattern.lastIndex))) {
      pattern.lastIndex = match.index + 1;
      continue;
    }
    pieces.push(tex.slice(from, match.index), match[0]);
    from = pattern.lastIndex;
  }
  return [...pieces, tex.slice(from)];
}

/** Applies `convert` to all of `tex` but its formulas. */
export function outsideMaths(tex: string, convert: (text: string) => string): string {
  return splitMaths(tex)
    .map((piece, index) => (index % 2 ? piece : convert(piece)))
    .join("");
}

/** The character that a command stands for, in text or in maths; `\textalpha` and `\upalpha` count too. */
export function symbolOf(command: string): string | undefined {
  return (
    TEXT_SYMBOLS.get(command) ??
    ASCII_SYMBOLS.get(command) ??
    MATH_SYMBOLS.get(command.replace(/^(text|up(?!arrow|silon))/, ""))
  );
}

const UPRIGHT = /\\(?:math(?:rm|it|bf|sf|tt)|text(?:rm|it|bf)?|mbox|operatorname|boldsymbol)\b\s*/g;

/** A formula in plain Unicode, such as "₂" or "α", or `undefined` if it needs more than characters. */
export function formulaToUnicode(formula: string): string | undefined {
  let plain = true;
  const orFail = (text: string | undefined): string => {
    plain &&= text !== undefined;
    return text ?? "";
  };
  const text = formula
    .replace(/^(\$\$?|\\\()|(\$\$?|\\\))$/g, "")
    .replace(UPRIGHT, "")
    .replace(/\\(?:([A-Za-z]+) ?|([^]))/g, (_, word?: string, character?: string) => {
      if (word) return SILENT_COMMANDS.has(word) ? "" : orFail(symbolOf(word));
      return /[,;: ]/.test(character!) ? " " : character === "!" ? "" : orFail(/[%&#]/.exec(character!)?.[0]);
    })
    .replace(/([_^]) ?(\{\{?[^{}]*\}?\}|[^])/g, (_, shift: string, argument: string) =>
      orFail(shiftText(argument.replace(/[{} ]/g, ""), shift === "_" ? SUBSCRIPTS : SUPERSCRIPTS)),
    );
  return plain ? text.replace(/[{}]/g, "").replace(/~/g, " ") : undefined;
}
