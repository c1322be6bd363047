import type { Span, TextEdit } from "../text/edit";
import type { Citation, NoteSyntax } from "./citation";
import { CITE_PRESETS, citeCommand } from "./command";
import { parseCitations } from "./parse";

/** An edit, and where the cursor belongs after it. */
export interface Insertion extends TextEdit {
  cursor: number;
}

const PANDOC_KEYS = CITE_PRESETS["in-text"].pattern;
const TEX_KEYS = "<<|citeids|,>>";

function join(text: string, citation: Citation, cursor: number, keys: readonly string[]): Insertion {
  const { items, form, to } = citation;
  const added = keys.filter((key) => !items.some((item) => item.key === key));
  const isTex = form === "tex";
  const at = isTex ? items[items.length - 1]!.to : to - 1;
  const separator = !isTex ? "; " : items.length > 1 && text[items[1]!.from - 1] === "," ? "," : ", ";
  const list = citeCommand(isTex ? TEX_KEYS : PANDOC_KEYS, added);
  const insert = list && separator + (separator === "," ? list.replace(/, /g, ",") : list);
  return { from: at, to: at, insert, cursor: Math.max(to, cursor) + insert.length };
}

/**
 * What citing `keys` at the selection does. In or just after `[@a]` or `\cite{a}` they join it, and inside `[]`,
 * `[@a; ]` or `\cite{}` they fill the gap. A TeX note gets `\cite` unless the pattern is a TeX command itself.
 */
export function citationInsertion(
  text: string,
  selection: Span,
  keys: readonly string[],
  pattern: string,
  syntax: NoteSyntax = "markdown",
): Insertion {
  const { from, to } = selection;
  const put = (insert: string, skipped = 0): Insertion => ({
    from,
    to,
    insert,
    cursor: from + insert.length + skipped,
  });
  const before = text.slice(Math.max(0, from - 500), from);
  const around = parseCitations(text, syntax).find((citation) => citation.from < from && to <= citation.to);
  if (around && (around.form === "bracketed" || (around.form === "tex" && around.mode !== "hidden"))) {
    return join(text, around, to, keys);
  }
  if (text[to] === "}" && /\\[A-Za-z]*cite[^{}\n]*\{$/i.test(before)) return put(citeCommand(TEX_KEYS, keys), 1);
  if (syntax === "tex") return put(citeCommand(pattern.includes("\\") ? pattern : CITE_PRESETS.latex.pattern, keys));
  if (text[to] === "]" && /(?:(?:^|[^[])\[|\[[^[\]]*@[^[\]]*; ?)$/.test(before)) {
    return put((before.endsWith(";") ? " " : "") + citeCommand(PANDOC_KEYS, keys), 1);
  }
  const command = citeCommand(pattern, keys);
  if (around) return { from: around.to, to: around.to, insert: ` ${command}`, cursor: around.to + command.length + 1 };
  // Pandoc reads no key that touches a word.
  return put(command.startsWith("@") && /[\p{L}\p{N}.]$/u.test(before) ? ` ${command}` : command);
}
