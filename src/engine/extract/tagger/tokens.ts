import type { Span } from "../../text/edit";
import { withoutDiacritics } from "../../text/fold";

/** A run of letters or of digits, or a whole identifier. Punctuation is not a token, but a property of its neighbours. */
export interface Token extends Span {
  /** In lower case and without diacritics. */
  word: string;
  /** Such as "Aa" for a capitalised word, "A" for an initial, "99" for two digits, "year" or "link". */
  shape: string;
  /** The punctuation before and after it, without spaces: " " if there is only space, and "" if there is nothing. */
  before: string;
  after: string;
}

const LINK = String.raw`(?:https?:\/\/|ftp:\/\/|www\.|10\.\d{4,9}\/)[^\s"“”]*[^\s"“”.,;:)\]>]`;
const ARXIV = String.raw`\d\d[01]\d\.\d{4,5}(?:v\d+)?(?!\d)|[a-z]{2,8}(?:-[a-z]{2,4})?\/\d{7}(?:v\d+)?`;
const TOKEN = new RegExp(String.raw`(${LINK}|${ARXIV})|\d+|[\p{L}\p{M}]+(?:['’]\p{Ll}+)?|[—–_-]{3,}`, "gu");
const LONGEST_GAP = 4;

function shapeOf(text: string): string {
  if (/^\d/.test(text)) {
    if (/^(?:1[6-9]\d\d|20[0-4]\d)$/.test(text)) return "year";
    return (text.startsWith("0") ? "0" : "") + "9".repeat(Math.min(text.length, 6));
  }
  if (/^\p{Ll}/u.test(text)) return text.length === 1 ? "a" : /\p{Lu}/u.test(text) ? "aA" : "aa";
  if (!/^\p{L}/u.test(text)) return "rule";
  if (!/^\p{Lu}/u.test(text)) return text.length < 4 ? "short caseless" : "caseless";
  if (!/\p{Ll}/u.test(text)) return "A".repeat(Math.min(text.length, 4));
  return /^.\P{Lu}+$/u.test(text) ? "Aa" : /\p{Lu}$/u.test(text) ? "AaA" : "AaAa";
}

function gapOf(text: string): string {
  if (text === "" || text === " ") return text;
  const marks = text
    .replace(/\s/g, "")
    .replace(/[“”„«»《》「」]|``|''|’’|‘‘/g, '"')
    .replace(/[‘’`]/g, "'")
    .replace(/[‐‑‒–—−]|--/g, "-")
    .replace(/[，、]/g, ",")
    .replace(/。/g, ".")
    .normalize("NFKC");
  // A dash between spaces divides parts, and a hyphen does not.
  if (marks === "-" && /^\s.*\s$/.test(text)) return "—";
  return marks.slice(0, LONGEST_GAP) || " ";
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let previous: Token | undefined;
  for (const { 0: found, 1: link, index: from } of text.matchAll(TOKEN)) {
    const before = gapOf(text.slice(previous?.to ?? 0, from));
    if (previous) previous.after = before;
    const shape = link ? "link" : shapeOf(found);
    const word = link || shape === "rule" ? `<${shape}>` : withoutDiacritics(found).toLowerCase();
    previous = { from, to: from + found.length, word, shape, before, after: "" };
    tokens.push(previous);
  }
  if (previous) previous.after = gapOf(text.slice(previous.to).trim());
  return tokens;
}

export const isNumber = ({ shape }: Token): boolean => shape === "year" || shape.endsWith("9");
