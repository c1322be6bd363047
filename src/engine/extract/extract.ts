import type { Engine } from "../engine";
import { type Problem, problemOf } from "../problem";
import { LINE_BREAK } from "../text/lines";
import { inSlices } from "../work";
import type { Extraction } from "./draft";
import { isFormatted, readFormatted, readingFormatted } from "./formats";
import { readIdentifierList } from "./identifier-list";
import { matchOrGuess } from "./patterns/match-text";
import { hasPreparser, preparse } from "./patterns/preparser";
import { userPatterns } from "./patterns/user-patterns";

const TERMINAL_COLOUR = /\p{Cc}\[[\d;]{0,20}m/gu;

export interface ExtractOptions {
  /** Takes each line as one reference. */
  eachLine?: boolean;
  /** Takes free text as one reference, however it is laid out. */
  single?: boolean;
  /** Whether to run the user's preparser, if there is one. By default the device's settings say. */
  preparse?: boolean;
}

/** The text after the preparser and the replace list. If the preparser fails, it goes on as it was. */
async function prepare(
  engine: Engine,
  input: string,
  options: ExtractOptions,
): Promise<{ text: string; problems: Problem[] }> {
  let text = input.replace(LINE_BREAK, "\n").replace(TERMINAL_COLOUR, "");
  const problems: Problem[] = [];
  try {
    if ((options.preparse ?? engine.device.preparseAlways) && hasPreparser(engine)) text = await preparse(engine, text);
  } catch (error) {
    problems.push(problemOf(error));
  }
  for (const row of engine.settings.replacements) {
    const [find = "", replacement] = row.split("|");
    text = text.split(find).join(replacement);
  }
  return { text, problems };
}

async function recognise(engine: Engine, text: string, single: boolean): Promise<Extraction> {
  const structured = (await inSlices(readingFormatted(text), engine.host.pause)) ?? readIdentifierList(text);
  if (structured) return structured;
  return { drafts: await matchOrGuess(engine, text, single), problems: userPatterns(engine).takeProblems() };
}

async function recogniseEachLine(engine: Engine, text: string): Promise<Extraction> {
  const all: Extraction = { drafts: [], problems: [] };
  for (const [index, lineText] of text.split("\n").entries()) {
    if (!lineText.trim()) continue;
    const line = index + 1;
    const { drafts, problems } = await recognise(engine, lineText, true);
    for (const draft of drafts) all.drafts.push({ ...draft, line });
    for (const problem of problems) all.problems.push(problem.file ? problem : { ...problem, line });
    if (drafts.length === 0 && problems.every(({ file }) => file))
      all.problems.push({ line, message: "no reference was found" });
  }
  return all;
}

/**
 * The references in any text, by these steps: the preparser, the replace list, structured formats, identifiers, the
 * user's patterns, guesses. Nothing leaves the machine. A problem with a `file` is one in the user's patterns.
 */
export async function extractReferences(
  engine: Engine,
  input: string,
  options: ExtractOptions = {},
): Promise<Extraction> {
  const { text, problems } = await prepare(engine, input, options);
  await userPatterns(engine).refresh();
  const found = await (options.eachLine
    ? recogniseEachLine(engine, text)
    : recognise(engine, text, options.single ?? false));
  return { drafts: found.drafts, problems: [...problems, ...found.problems] };
}

/** Whether {@link matchUserPatterns} has anything to do: run patterns or a preparser, or tell of a faulty file. */
export async function hasUserPatterns(engine: Engine): Promise<boolean> {
  const patterns = userPatterns(engine);
  await patterns.refresh();
  return !patterns.isEmpty || patterns.isFaulty || (engine.device.preparseAlways && hasPreparser(engine));
}

/** The one reference that the user's preparser or patterns find in a document's first page, if any. Guesses nothing. */
export async function matchUserPatterns(engine: Engine, page: string): Promise<Extraction> {
  const { text, problems } = await prepare(engine, page, {});
  const patterns = userPatterns(engine);
  await patterns.refresh();
  // A record that the page itself quotes is not the document's own.
  const record = isFormatted(page) ? undefined : readFormatted(text)?.drafts[0];
  const draft = record ?? (await patterns.match(text))?.draft;
  return { drafts: draft ? [draft] : [], problems: [...problems, ...patterns.takeProblems()] };
}
