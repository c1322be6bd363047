import { unwrap } from "../../extract/unwrap";
import { foldWords, tidy } from "../../text/fold";
import type { Claims } from "../pdf-metadata";
import { commonest, type Line, type Page } from "./layout";

/** The opening pages of a document, with what they show about its type and its words. */
export interface Paper {
  pages: Page[];
  claims: Claims;
  /** The size of most of the text. */
  bodySize: number;
  /** All the pages' text, on one line. */
  text: string;
  /** The same for comparing, as `foldWords` and `squeeze` give it. */
  words: string;
  letters: string;
  /** The words that occur in lower case, hyphens and all. Names are seldom among them. */
  commonWords: ReadonlySet<string>;
}

const LONGEST_PAGE = 30_000;

export function paperOf(pages: Page[], claims: Claims): Paper {
  const lines = pages.flatMap((page) => page.lines);
  const sentences = lines.filter(({ text }) => !/@|https?:|www\./.test(text));
  const words = sentences.flatMap(({ text }) => text.match(/[\p{L}-]+/gu) ?? []);
  const text = tidy(pages.map((page) => unwrap(page.text.slice(0, LONGEST_PAGE))).join(" "));
  const folded = foldWords(text);
  return {
    pages,
    claims,
    bodySize: commonest(lines, (line) => Math.round(line.size * 2) / 2) ?? 10,
    text,
    words: folded,
    letters: folded.replace(/ /g, ""),
    commonWords: new Set(words.filter((word) => word === word.toLowerCase())),
  };
}

const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}、。，：]/u;

/** Lines as one. The paper's own spelling elsewhere decides whether a hyphen at the end of a line stays. */
export function joinLines({ commonWords }: Paper, texts: readonly string[]): string {
  const glue = (before: string, after: string): string => {
    if (UNSPACED_SCRIPT.test(before.slice(-1)) && UNSPACED_SCRIPT.test(after.charAt(0))) return before;
    if (/\S[–—/]$/.test(before.slice(-2))) return before;
    const [head, tail] = [/(\p{L}+)[-‐]$/u.exec(before.slice(-40))?.[1], /^\p{L}+/u.exec(after)?.[0]];
    if (!head || !tail) return /\S-$/.test(before.slice(-2)) ? before : `${before} `;
    if (commonWords.has(`${head}-${tail}`.toLowerCase())) return before;
    const isOneWord = commonWords.has((head + tail).toLowerCase()) || !unwrap(`${head}-\n${tail}`).includes("-");
    return isOneWord ? before.slice(0, -1) : before;
  };
  return tidy(texts.map((text, index) => glue(text, texts[index + 1] ?? "")).join(""));
}

export function textOf(paper: Paper, lines: readonly Line[]): string {
  return joinLines(
    paper,
    lines.map((line) => line.text),
  );
}
