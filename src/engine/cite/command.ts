import { pandocKey } from "./citation";

export const CITE_PRESETS = {
  pandoc: { name: "Pandoc", pattern: "[<<@|citeids|;>>]" },
  "in-text": { name: "Pandoc, in the text", pattern: "<<@|citeids|;>>" },
  latex: { name: "LaTeX", pattern: "\\cite{<<|citeids|,>>}" },
  wiki: { name: "Wiki link", pattern: "[[@<<citeid>>]]" },
} as const;

const ONE_KEY = "<<citeid>>";
const PLACEHOLDER = /<<([^<>|]*)\|citeids\|([^<>]*)>>|<<citeid>>/g;

/** What is wrong with a cite command pattern, if anything. */
export function citePatternProblem(pattern: string): string | undefined {
  const rest = pattern.replace(PLACEHOLDER, "");
  const unknown = /<<[^<>]*>>/.exec(rest)?.[0];
  if (unknown) return `${unknown} is not a placeholder; use <<citeid>> or <<prefix|citeids|separator>>`;
  return rest === pattern ? "the pattern needs <<citeid>> or <<prefix|citeids|separator>>" : undefined;
}

/**
 * The text that cites `keys`. `<<prefix|citeids|separator>>` lists them all; `<<citeid>>` repeats the whole pattern
 * for each. After Pandoc's `@`, a key that needs braces gets them.
 */
export function citeCommand(pattern: string, keys: readonly string[]): string {
  const fill = (some: readonly string[]): string =>
    pattern.replace(PLACEHOLDER, (_, prefix: string = "", separator: string = "", at: number) => {
      const before = pattern.slice(0, at) + prefix;
      const isPandoc = before.endsWith("@") && !/\[\[[^\]]*$/.test(before);
      return some.map((key) => prefix + (isPandoc ? pandocKey(key) : key)).join(`${separator.trimEnd()} `);
    });
  return pattern.includes(ONE_KEY) ? keys.map((key) => fill([key])).join(" ") : fill(keys);
}
