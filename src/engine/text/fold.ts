import { table } from "../collections";

const NON_ASCII = /[^\0-\x7f]/;

// prettier-ignore
const PLAIN_LETTERS = table({
  ß: "ss", ẞ: "SS", æ: "ae", Æ: "AE", œ: "oe", Œ: "OE", ø: "o", Ø: "O", ł: "l", Ł: "L", đ: "d", Đ: "D", ð: "d", Ð: "D",
  þ: "th", Þ: "Th", ħ: "h", Ħ: "H", ı: "i", ȷ: "j", ŋ: "ng", Ŋ: "Ng", ŧ: "t", Ŧ: "T", ə: "e", Ə: "E",
});

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** Removes diacritics and spells out ligatures: "Møller" gives "Moller". Other scripts stay. */
export function withoutDiacritics(text: string): string {
  if (isAscii(text)) return text;
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[\u00c6-\u0259\u1e9e]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
    .normalize("NFC");
}

/** For comparing: lower case, no diacritics, and single spaces between runs of letters and digits. */
export function foldWords(text: string): string {
  const folded = withoutDiacritics(text).toLowerCase();
  return folded.replace(isAscii(folded) ? /[^a-z0-9]+/g : /[^\p{L}\p{M}\p{N}]+/gu, " ").trim();
}

/** For comparing: like {@link foldWords}, with no spaces. */
export function squeeze(text: string): string {
  return foldWords(text).replace(/ /g, "");
}

/** One line of composed text: any run of white space or control characters becomes a space, and the ends are trimmed. */
export function tidy(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text.trim();
  return text
    .replace(/[\u00ad\u200b\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize("NFC");
}

/** "12,345" for a whole number. The first `toLocaleString` of a process takes some 20 ms. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

/** "1 entry", "2 entries". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(count)} ${count === 1 ? singular : plural}`;
}

/** Ordinary spaces for no-break ones, which text copied from a web page brings. Every offset stays. */
export function withPlainSpaces(text: string): string {
  return text.replace(/\u00a0/g, " ");
}
