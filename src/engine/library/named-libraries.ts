import { dirname, isAbsolute, join, normalize } from "pathe";
import { type Engine, perEngine } from "../engine";
import { type Problem, problemOf, Refusal } from "../problem";
import { readTextBytes } from "../text/text-file";
import type { Library } from "./library";
import { readLibrary } from "./read-library";

/** The libraries that only notes name, each with the size and time of the file that it was read from. */
const readings = perEngine(() => new Map<string, { stamp: string; library: Promise<Library> }>());

/** The library at `path`, open or not. A note is drawn again at each edit, so the file is read only when it has changed. */
export async function namedLibrary(engine: Engine, path: string): Promise<Library> {
  const open = engine.libraries.at(path);
  if (open) return open;
  const { files, pause } = engine.host;
  const info = await files.info(path);
  if (!info) throw new Refusal("there is no such folder or file", { file: path });
  const [known, stamp] = [readings(engine), JSON.stringify(info)];
  if (known.get(path)?.stamp !== stamp) {
    const library = readTextBytes(files, path).then((bytes = new Uint8Array()) => readLibrary(path, bytes, pause));
    known.set(path, { stamp, library });
  }
  return known.get(path)!.library;
}

async function bibFilesOfDirectory({ host }: Engine, note: string, written: string): Promise<string[]> {
  const path = (isAbsolute(written) ? normalize(written) : join(dirname(note), written)).replace(/(.)\/$/, "$1");
  if ((await host.files.info(path))?.kind !== "folder") return [path];
  const found = (await host.files.list(path)).files.filter((file) => /\.bib$/i.test(file));
  if (found.length === 0) throw new Refusal("it holds no .bib file", { file: path });
  return found;
}

/** The libraries in the BibTeX directory that an Annote note names, which may also be one file, and what failed to read. */
export async function librariesOfDirectory(
  engine: Engine,
  note: string,
  written: string,
): Promise<{ libraries: Library[]; problems: Problem[] }> {
  const libraries: Library[] = [];
  const problems: Problem[] = [];
  const report = (error: unknown): [] => {
    problems.push(problemOf(error));
    return [];
  };
  for (const file of await bibFilesOfDirectory(engine, note, written).catch(report)) {
    await namedLibrary(engine, file).then((library) => libraries.push(library), report);
  }
  return { libraries, problems };
}
