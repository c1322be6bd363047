import { table } from "../collections";
import { LIMITS } from "../limits";
import { tidy } from "../text/fold";
import { formulaToUnicode, outsideMaths, splitMaths, symbolOf } from "./latex-maths";
import {
  ACCENTS,
  HIDING_COMMANDS,
  shiftText,
  SILENT_COMMANDS,
  SPACE_COMMANDS,
  SUBSCRIPTS,
  SUPERSCRIPTS,
  TEXT_SYMBOLS,
} from "./latex-symbols";

const HAS_MARKUP = /[\\{}$~`]|--|''/;
const LIGATURES = table({ "---": "—", "--": "–", "``": "“", "''": "”", "?`": "¿", "!`": "¡", "~": " " });
const CONTROL_SYMBOLS = table({ "\\": " ", ",": " ", ";": " ", ":": " ", "-": "", "/": "", "@": "", "!": "" });
const TOKEN = /\\[A-Za-z]+|\\[^]|---?|``|''|[?!]`(?!`)|[^\\{}~`'?!-]+|[^]/y;

function accented(base: string, mark: string): string {
  const [, letter = "", rest = ""] = /^([^]\p{M}*)([^]*)$/u.exec(base) ?? [];
  return letter.replace("ı", "i").replace("ȷ", "j") + mark + rest;
}

/** Reads TeX that holds no formulas. Groups may be unbalanced, since formulas cut the text into pieces. */
class TextReader {
  private at = 0;
  private depth = 0;

  constructor(private readonly tex: string) {}

  readAll(): string {
    let text = "";
    while (this.at < this.tex.length) text += this.readToken();
    return text;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.tex)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private readToken(): string {
    const token = this.take(TOKEN) ?? "";
    if (token === "{" || token === "}") return "";
    if (token.length < 2 || token[0] !== "\\") return LIGATURES.get(token) ?? token;
    if (this.depth >= LIMITS.nesting) return token;
    this.depth++;
    const text = this.readCommand(token.slice(1));
    this.depth--;
    return text;
  }

  /** The next group, command or character. */
  private readArgument(): string {
    this.take(/\s*/y);
    if (this.tex[this.at] === "\\") return this.readToken();
    if (this.tex[this.at] !== "{") return this.take(/[^}]/uy) ?? "";
    let text = "";
    let open = 0;
    do {
      open += this.tex[this.at] === "{" ? 1 : this.tex[this.at] === "}" ? -1 : 0;
      text += this.readToken();
    } while (open > 0 && this.at < this.tex.length);
    return text;
  }

  private readCommand(name: string): string {
    const mark = ACCENTS.get(name);
    if (mark) {
      const base = this.readArgument();
      return base ? accented(base, mark) : name.replace(/\w+/, "");
    }
    if (!/^[A-Za-z]/.test(name)) return CONTROL_SYMBOLS.get(name) ?? name;
    const space = this.take(/\s*/y) ?? "";
    const symbol = symbolOf(name);
    // TeX drops the space after a logo, but those who write `\TeX is` do not mean that.
    if (symbol !== undefined) return symbol.length > 1 ? symbol + space : symbol;
    if (SILENT_COMMANDS.has(name)) return "";
    if (SPACE_COMMANDS.has(name)) return " ";
    if (HIDING_COMMANDS.has(name)) return this.readArgument().slice(0, 0);
    return (
      this.readSpecialCommand(name) ??
      (this.tex[this.at] === "{" && this.tex[this.at + 1] !== "}" ? "" : `\\${name}${space}`)
    );
  }

  private readSpecialCommand(name: string): string | undefined {
    switch (name) {
      case "url":
      case "path":
      case "nolinkurl":
        return this.take(/\{[^{}]*\}/y)?.slice(1, -1);
      case "enquote":
      case "mkbibquote":
        return `“${this.readArgument()}”`;
      case "textsubscript":
      case "textsuperscript": {
        const text = this.readArgument();
        return shiftText(text, name === "textsubscript" ? SUBSCRIPTS : SUPERSCRIPTS) ?? text;
      }
      case "char":
      case "symbol": {
        const number = this.take(/\{?(?:"[0-9A-F]{1,6}|\d{1,7})/y)?.replace("{", "");
        if (number === undefined) return undefined;
        if (name === "symbol") this.take(/\}?/y);
        const code = Number(number.replace('"', "0x"));
        return code <= 0x10ffff ? String.fromCodePoint(code) : "";
      }
      default:
        return undefined;
    }
  }
}

/**
 * The plain text of a field. Markup is dropped, simple maths becomes characters ("H₂O"), and what has no plain form
 * stays as written: other formulas, and unknown commands that take no argument.
 */
export function latexToUnicode(tex: string): string {
  if (!HAS_MARKUP.test(tex)) return tidy(tex);
  if (!/[\\$~`]|--|''/.test(tex)) return tidy(tex.replace(/[{}]/g, ""));
  const pieces = splitMaths(tex).map((piece, index) =>
    index % 2 ? (formulaToUnicode(piece) ?? piece) : new TextReader(piece).readAll(),
  );
  return tidy(pieces.join(""));
}

const LETTER = String.raw`(?:[A-Za-z]|\\[ij]\b ?)`;
const ACCENT = String.raw`\\(?:[\`'^~=."] ?|(?:[uhrHvdckb]|textcommabelow)(?![A-Za-z]) ?)`;
const CHARACTER = [
  String.raw`${ACCENT}(?:${LETTER}|\{${LETTER}\}|\{${ACCENT}(?:${LETTER}|\{${LETTER}\})\})`,
  String.raw`\\(?:${[...TEXT_SYMBOLS.keys()].join("|")})(?![A-Za-z])(?:\{\}| )?`,
  String.raw`\\symbol\{"[0-9A-F]{4,6}\}`,
].join("|");
/** Group 1 is a command for one character. Other commands match too, so that their names and addresses are passed over. */
export const CHARACTER_OR_COMMAND = new RegExp(
  String.raw`(\{(?:${CHARACTER})\}|${CHARACTER})|\\(?:url|href|path)\{[^{}]*\}|\\[A-Za-z]+\{?|\\[^]`,
  "g",
);

/** Replaces the commands for letters and signs by those characters. Maths, markup and protective braces stay. */
export function latexCharactersToUnicode(tex: string): string {
  if (!tex.includes("\\")) return tex;
  return outsideMaths(tex, (text) =>
    text.replace(CHARACTER_OR_COMMAND, (match, character?: string) => (character ? latexToUnicode(character) : match)),
  );
}
