import type { Engine } from "../engine";
import { LINE_BREAK } from "../text/lines";
import type { Extraction } from "./draft";
import { readFormatted } from "./formats";
import { guessReferences } from "./free-text";
import { readIdentifierList } from "./identifier-list";

const TERMINAL_COLOUR = /\p{Cc}\[[\d;]{0,20}m/gu;

export interface ExtractOptions {
  /** Takes each line as one reference. */
  eachLine?: boolean;
  /** Takes free text as one reference, however it is laid out. */
  single?: boolean;
}

/** The references in any text. Nothing leaves the machine. */
export async function extractReferences(
  engine: Engine,
  input: string,
  options: ExtractOptions = {},
): Promise<Extraction> {
  const text = input.replace(LINE_BREAK, "\n").replace(TERMINAL_COLOUR, "");
  if (!options.eachLine)
    return (
      readFormatted(text) ?? readIdentifierList(text) ?? { drafts: await guessReferences(text, options), problems: [] }
    );

  const all: Extraction = { drafts: [], problems: [] };
  for (const [index, lineText] of text.split("\n").entries()) {
    if (!lineText.trim()) continue;
    const line = index + 1;
    const { drafts, problems } = await extractReferences(engine, lineText, { single: true });
    for (const draft of drafts) all.drafts.push({ ...draft, line });
    for (const problem of problems) all.problems.push({ ...problem, line });
    if (drafts.length + problems.length === 0) all.problems.push({ line, message: "no reference was found" });
  }
  return all;
}
