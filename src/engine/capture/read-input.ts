import { basename } from "pathe";
import type { Engine } from "../engine";
import type { DraftDocument, Extraction } from "../extract/draft";
import { type ExtractOptions, extractReferences } from "../extract/extract";
import { LIMITS, refuseOversize } from "../limits";
import { problemOf, Refusal } from "../problem";
import { decodeText } from "../text/encoding";

/** Something to capture from: text, or a file of any kind. */
export type Input = { name: string; text: string } | DraftDocument;

export function fileInput(path: string): Input {
  return { name: basename(path), path };
}

async function readText(engine: Engine, text: string, options: ExtractOptions): Promise<Extraction> {
  refuseOversize(undefined, text.length, LIMITS.textBytes, "text");
  return extractReferences(engine, text, options);
}

async function readFile(engine: Engine, file: DraftDocument, options: ExtractOptions): Promise<Extraction> {
  const { files } = engine.host;
  if ("path" in file) refuseOversize(undefined, (await files.info(file.path))?.size ?? 0, LIMITS.textBytes, "text");
  const content = "path" in file ? await files.read(file.path) : file.content;
  if (!content) throw new Refusal("there is no such file");
  const { text } = decodeText(content);
  if (text.slice(0, 4096).includes("\0")) throw new Refusal("this is neither text nor a PDF");
  return readText(engine, text, options);
}

/** The references in an input. Whatever goes wrong is among the problems, which name it; so is finding nothing. */
export async function readInput(engine: Engine, input: Input, options: ExtractOptions = {}): Promise<Extraction> {
  const file = "path" in input ? input.path : input.name;
  try {
    const { drafts, problems } = await ("text" in input
      ? readText(engine, input.text, options)
      : readFile(engine, input, options));
    if (drafts.length + problems.length === 0) throw new Refusal("no reference was found");
    return { drafts, problems: problems.map((problem) => ({ file, ...problem })) };
  } catch (error) {
    return { drafts: [], problems: [problemOf(error, file)] };
  }
}
