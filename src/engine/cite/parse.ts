import type { TextEdit } from "../text/edit";
import { type Citation, type CitedKey, type NoteSyntax, pandocKey } from "./citation";
import { parseMarkdownCitations } from "./parse-markdown";
import { parseTexCitations } from "./parse-tex";

/** The citations of a note, in text order. They never overlap. */
export function parseCitations(text: string, syntax: NoteSyntax = "markdown"): Citation[] {
  return syntax === "tex" ? parseTexCitations(text) : parseMarkdownCitations(text);
}

/** The keys of these citations, each once, in order of first use. */
export function keysOf(citations: readonly Citation[]): string[] {
  return [...new Set(citations.flatMap(({ items }) => items.map(({ key }) => key)))];
}

/** The edit that puts `key` in the place of a cited key, in braces where Pandoc needs them. */
export function replaceKey(text: string, { form }: Citation, { from, to }: CitedKey, key: string): TextEdit {
  const isPlainPandoc = (form === "bracketed" || form === "bare") && text[from - 1] === "@";
  return { from, to, insert: isPlainPandoc ? pandocKey(key) : key };
}
