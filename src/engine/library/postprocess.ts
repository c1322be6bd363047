import { basename } from "pathe";
import { sameBytes } from "../collections";
import type { Engine } from "../engine";
import { writeFile } from "../host/files";
import { splitCommand } from "../host/programs";
import { Refusal } from "../problem";
import { editsBetween, withOwnLineEnds } from "../text/diff";
import { decodeText } from "../text/encoding";
import { withLf } from "../text/lines";
import { newSave } from "./libraries";
import { readLibrary } from "./read-library";

export interface Postprocessing {
  succeeded: boolean;
  /** One sentence on what became of the files. */
  summary: string;
  /** What the program printed. */
  log: string;
}

async function replaceLibrary(engine: Engine, path: string, before: Uint8Array, result: Uint8Array): Promise<string> {
  const made = await readLibrary(path, result, engine.host.pause);
  const changed = await engine.libraries.edit(path, newSave(`postprocessing ${path}`), ({ file, text, entries }) => {
    if (!sameBytes(file.bytes, before))
      throw new Refusal("it changed while the program ran, so the result is not used");
    if (made.entries.length === 0 && entries.length > 0)
      throw new Refusal("the result has no entries, so it is not used");
    return withOwnLineEnds(text, editsBetween(withLf(text), withLf(made.text)));
  });
  return changed ? `${path} is updated. "Undo last save" takes that back.` : `${path} is unchanged.`;
}

/**
 * Runs the user's postprocessor on a copy of a library, so that a failure leaves the .bib as it was. A .bib that it
 * makes replaces the library; any other output goes beside it.
 */
export async function postprocess(engine: Engine, path: string): Promise<Postprocessing> {
  const { files, programs } = engine.host;
  const [program, ...words] = splitCommand(engine.device.postprocessorCommand);
  const extension = engine.device.postprocessorExtension.replace(/^\./, "") || "bib";
  if (!programs) throw new Refusal("A postprocessor runs only on the desktop.");
  if (!program) throw new Refusal("Name a postprocessor in the settings first, under Editor.");
  if (!/^[a-z\d]+$/i.test(extension)) throw new Refusal(`"${extension}" is not a file extension.`);
  const before = await files.read(path);
  if (!before) throw new Refusal("there is no such file", { file: path });

  const makesBib = extension.toLowerCase() === "bib";
  const outputPath = `${path.replace(/\.[^./]*$/, "")}.${extension}`;
  const [input, output] = [basename(path), `${makesBib ? "new-" : ""}${basename(outputPath)}`];
  return programs.withScratch(async (scratch) => {
    await scratch.write(input, before);
    const given = words.some((word) => word.includes("%finput")) ? words : [...words, "%finput", "%foutput"];
    const args = given.map((word) =>
      word.replace(/%f(in|out)put/g, (name) => scratch.path(name === "%finput" ? input : output)),
    );
    const result = await programs.run(program, args);
    const log = (decodeText(result.output).text + result.log).trim();
    const failure = (cause: string): Postprocessing => ({
      succeeded: false,
      summary: `${program} ${cause}. ${path} is as it was.`,
      log,
    });
    if (result.status !== 0) return failure(`failed with status ${result.status}`);

    const made = (await scratch.read(output)) ?? (makesBib ? await scratch.read(input) : undefined);
    if (!made) return failure("wrote nothing to %foutput");
    if (makesBib) return { succeeded: true, summary: await replaceLibrary(engine, path, before, made), log };
    await writeFile(files, outputPath, made);
    return { succeeded: true, summary: `Wrote ${outputPath}.`, log };
  });
}
