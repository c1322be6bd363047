import { table, wordSet } from "../../engine/collections";
import { mistake, type NoteNode } from "../tree";
import type { Macros } from "./macros";
import type { Source } from "./source";

const OPENER = /\$\$?|\\[([]/y;
const CLOSERS = table({ $$: "$$", "\\(": "\\)", "\\[": "\\]" });
const PARAGRAPH_END = /\n[ \t]*\n/g;
const NEXT_BLOCK = /\n[ \t]*(?:\n|- |\\(?:item|(?:sub){0,2}section)\b)/g;

/** These hold one formula as it stands; the others lay out their rows, which the maths engine does. */
const PLAIN_ENVIRONMENTS = wordSet("equation displaymath");
const ROW_ENVIRONMENTS = wordSet("align alignat eqnarray flalign gather multline");

/** The closing dollar sign, passing over groups such as `\text{if $x$}` for as long as the braces balance. */
function closingDollar(source: Source): number {
  const limit = Math.min(source.find(PARAGRAPH_END), source.end);
  for (let at = source.at; at < limit; at++) {
    const character = source.text[at];
    if (character === "$") return at;
    if (character === "}") return source.find("$", at);
    if (character === "\\") at++;
    else if (character === "{") at = source.closerOf(at) ?? at;
  }
  return Infinity;
}

/** Whether the text from a digit up to a dollar sign is prose: it has words, or another price comes `next`. */
function followsPrice(text: string, next: string): boolean {
  return /\d/.test(next) || /\s[A-Za-z]{2,}[\s,.]/.test(text.split(/[\\^_=]/, 1)[0]!);
}

/** Reads a formula in `$`, `$$`, `\(` or `\[`, if one starts here. A dollar sign before a price is text. */
export function readFormula(source: Source, macros: Macros): NoteNode | undefined {
  const from = source.at;
  const opener = source.take(OPENER)?.[0];
  if (opener === undefined) return undefined;
  const line = source.lineAt(from);
  const closer = CLOSERS.get(opener) ?? "$";
  const close = opener === "$" ? closingDollar(source) : source.find(closer);
  const mayBePrice = opener === "$" && /^ ?\d/.test(source.text.slice(source.at, source.at + 2));
  if (close === Infinity || close > source.find(PARAGRAPH_END)) {
    return mayBePrice || /^\$[\s.,;)]?$/.test(source.text.slice(from, from + 2))
      ? opener
      : mistake(opener, `this formula has no closing ${closer}`, line);
  }
  const tex = source.text.slice(source.at, close);
  if (mayBePrice && (close > source.find(NEXT_BLOCK) || followsPrice(tex, source.text.charAt(close + 1))))
    return opener;
  source.at = close + closer.length;
  return macros.formula(tex, source.since(from), opener === "$$" || opener === "\\[", line);
}

/** Reads the rest of the environment `name`, which began at `from`, if it is one that holds maths. */
export function readMathsEnvironment(source: Source, macros: Macros, name: string, from: number): NoteNode | undefined {
  const kind = name.replace(/\*$/, "");
  if (!PLAIN_ENVIRONMENTS.has(kind) && !ROW_ENVIRONMENTS.has(kind)) return undefined;
  const line = source.lineAt(from);
  const ending = `\\end{${name}}`;
  const close = source.find(ending);
  if (close >= source.find(`\\begin{${name}}`)) {
    source.at = Math.min(source.find(PARAGRAPH_END), source.end);
    return mistake(source.since(from), `${ending} is missing`, line);
  }
  const tex = source.text.slice(source.at, close);
  source.at = close + ending.length;
  const whole = PLAIN_ENVIRONMENTS.has(kind) ? tex : `\\begin{${name}}${tex}${ending}`;
  return macros.formula(whole, source.since(from), true, line);
}
