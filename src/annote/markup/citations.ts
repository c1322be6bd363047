import type { Citation as Cited } from "../../engine/cite/citation";
import { isCiteCommand, readTexCitation } from "../../engine/cite/parse-tex";
import { latexToUnicode } from "../../engine/reference/latex-to-unicode";
import { type Citation, mistake, type NoteNode } from "../tree";
import type { Source } from "./source";

/** The node for a citation in any syntax. */
export function citationNode({ items, mode }: Cited, line: number): Citation {
  const words = (written: string): string => latexToUnicode(written.replace(/^\s*,/, ""));
  const cited = items.map(({ key, prefix, suffix }) => ({ key, before: words(prefix), after: words(suffix) }));
  return { kind: "citation", items: cited, mode, line };
}

/** Reads the rest of the command `name`, whose backslash is at `from`, if it is `\cite` or one like it. */
export function readCiteCommand(source: Source, name: string, from: number): NoteNode | undefined {
  if (!isCiteCommand(name)) return undefined;
  const citation = readTexCitation(source.text, from, source.end);
  if (!citation) return mistake(source.since(from), "this needs keys in braces", source.lineAt(from));
  source.at = citation.to;
  return citationNode(citation, source.lineAt(from));
}
