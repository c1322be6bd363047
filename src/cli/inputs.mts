import type { Command } from "commander";
import { fileInput, type Input, readInput } from "../engine/capture/read-input";
import { joinBytes } from "../engine/collections";
import { documentKind } from "../engine/documents/document-kind";
import type { Draft } from "../engine/extract/draft";
import { LIMITS, refuseOversize } from "../engine/limits";
import { problemOf, Refusal } from "../engine/problem";
import { parseIdentifiers } from "../engine/reference/identifier-syntax";
import { lookUpDrafts, type LookupFlags } from "./look-ups.mts";
import type { Session } from "./session.mts";

export interface InputOptions extends LookupFlags {
  eachLine?: boolean;
}

/** The arguments and options of the commands that extract references. */
export function declareInputs(command: Command): void {
  command
    .argument("<input...>", "a file, - for standard input, or an identifier or URL")
    .option("--each-line", "take each line as one reference")
    .option("--lookup", "complete guesses by sending their titles to the services")
    .option("--converter <command>", "a program that turns a document into text")
    .option("--preparser <command>", "a program that rewrites text before it is recognised");
}

export async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    size += chunk.length;
    const isPdf = documentKind(chunks[0]!) === "pdf";
    refuseOversize("-", size, isPdf ? LIMITS.pdfBytes : LIMITS.textBytes, isPdf ? "a PDF" : "text");
  }
  return joinBytes(chunks);
}

/** Many words, and no extension after them. */
const LIKE_A_REFERENCE = /^(?![^]*\.[a-z]{2,6}$)(?:\S+\s+){5}/i;

async function inputFor(session: Session, source: string): Promise<Input> {
  if (source === "-") return { name: source, content: await readStandardInput() };
  const isIdentifier = Boolean(parseIdentifiers(source));
  const mayBeText = isIdentifier || LIKE_A_REFERENCE.test(source);
  if (!mayBeText || (await session.host.files.info(source).catch(() => undefined))) return fileInput(source);
  if (isIdentifier) return { name: source, text: source };
  throw new Refusal("there is no such file; to give text, pipe it in and name - as the input");
}

/** Each input's drafts in turn, after their look-ups. What goes wrong is reported, and does not stop the rest. */
export async function* readInputs(
  session: Session,
  sources: string[],
  options: InputOptions,
): AsyncGenerator<{ source: string; drafts: Draft[] }> {
  for (const source of sources) {
    try {
      const { drafts, problems } = await readInput(session, await inputFor(session, source), options);
      for (const problem of problems) session.fail(problem);
      yield { source, drafts: await lookUpDrafts(session, source, drafts, options) };
    } catch (error) {
      session.fail(problemOf(error, source));
    }
  }
}
