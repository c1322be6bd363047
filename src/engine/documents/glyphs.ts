import { table } from "../collections";
import { isAscii } from "../text/fold";

// prettier-ignore
const COMBINING = table({
  "`": "\u0300", "ˋ": "\u0300", "´": "\u0301", "ˊ": "\u0301", "ˆ": "\u0302", "˜": "\u0303", "¯": "\u0304", "ˉ": "\u0304",
  "˘": "\u0306", "˙": "\u0307", "¨": "\u0308", "˚": "\u030a", "˝": "\u030b", "ˇ": "\u030c", "¸": "\u0327", "˛": "\u0328",
});

/** What accents come out as from fonts that do not name their glyphs. Only their place on a letter gives them away. */
// prettier-ignore
const DISGUISED = table({
  "^": "\u0302", "~": "\u0303", "€": "\u0308", "\x12": "\u0300", "\x13": "\u0301", "\x14": "\u030c", "\x15": "\u0306",
  "\x16": "\u0304", "\x17": "\u030a", "\x18": "\u0327", "\x7f": "\u0308",
});

/** The combining form of a glyph that was printed over a letter, if it is an accent. */
export function combiningAccent(glyph: string): string | undefined {
  return COMBINING.get(glyph) ?? DISGUISED.get(glyph) ?? (/^[\u0300-\u036f]$/.test(glyph) ? glyph : undefined);
}

/** The letter with that combining accent, if Unicode has one. */
export function accented(letter: string, accent: string): string | undefined {
  const whole = (letter.replace("ı", "i").replace("ȷ", "j") + accent).normalize("NFC");
  return whole.length === 1 ? whole : undefined;
}

const ACCENT_BEFORE = /([ˋ´ˊˆ˜¯ˉ˘˙¨˚˝ˇ¸˛])(\p{L})/gu;
/** Other typesetters put the accent after its letter. That shows where the next letter would not carry it. */
const ACCENT_AFTER =
  /(\p{L}(?=˛|¸(?![cCsStT]))|[cC](?=¸)|ı(?=[´¨ˆ])|[aeiouAEIOU](?=[´¨][bdfghj-mp-rtv-x]|¨[cnsz]))(.)/gu;
/** At the start of a word, "`" is a quotation mark. */
const GRAVE_INSIDE = /(\p{L})`(\p{L})/gu;
/** Where TeX's T1 fonts keep their ligatures. pdf.js passes the codes on when a font does not name its glyphs. */
const T1_LIGATURES = ["ff", "fi", "fl", "ffi", "ffl"];
const T1_FIRST_LIGATURE = 0x1b;

/** Spells out ligatures, and puts accents that TeX set beside their letters on them. */
export function mendGlyphs(raw: string): string {
  let text = raw.replace(/[^\P{Cc}\t\n]/gu, (code) => T1_LIGATURES[code.charCodeAt(0) - T1_FIRST_LIGATURE] ?? "");
  // Expressions that start with any letter are slow, and few pages need them.
  if (text.includes("`")) {
    text = text.replace(GRAVE_INSIDE, (all, before: string, letter: string) => {
      const whole = accented(letter, "\u0300");
      return whole ? before + whole : all;
    });
  }
  if (isAscii(text)) return text;
  const joined = (letter: string, glyph: string): string | undefined => accented(letter, COMBINING.get(glyph)!);
  text = text.replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC"));
  if (/[˛¸´¨ˆ]/.test(text)) {
    text = text.replace(ACCENT_AFTER, (all, letter: string, glyph: string) => joined(letter, glyph) ?? all);
  }
  return text
    .replace(ACCENT_BEFORE, (all, glyph: string, letter: string) => joined(letter, glyph) ?? all)
    .replace(/ı(?=[\u0300-\u036f])/g, "i")
    .normalize("NFC");
}
