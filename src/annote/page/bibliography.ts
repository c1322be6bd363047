import { dirname, isAbsolute, join, normalize } from "pathe";
import { type Engine, perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import type { Library } from "../../engine/library/library";
import { readLibrary } from "../../engine/library/read-library";
import { describeProblem, problemOf, Refusal } from "../../engine/problem";
import { readTextBytes } from "../../engine/text/text-file";
import { type Mistake, mistake, type Note } from "../tree";

/** The entries that one note can cite. */
export interface Bibliography {
  /** Those of its own directories, then the open ones. */
  libraries: Library[];
  find(key: string): Entry | undefined;
  /** The note's BibTeX directories that could not be read. */
  mistakes: Mistake[];
}

const readBefore = perEngine((_: Engine) => new Map<string, { stamp: string; library: Library }>());

/** A page is built again at each edit of its note, so a .bib is read only when it has changed. */
async function libraryAt(engine: Engine, path: string): Promise<Library> {
  const open = engine.libraries.at(path);
  if (open) return open;
  const { files, pause } = engine.host;
  const info = await files.info(path);
  const stamp = `${info?.size} ${info?.modified}`;
  const known = readBefore(engine).get(path);
  if (known?.stamp === stamp) return known.library;
  const bytes = await readTextBytes(files, path);
  if (!bytes) throw new Refusal("there is no such folder or file", { file: path });
  const library = await readLibrary(path, bytes, pause?.bind(engine.host));
  readBefore(engine).set(path, { stamp, library });
  return library;
}

async function bibFilesAt({ host: { files } }: Engine, path: string): Promise<string[]> {
  if ((await files.info(path))?.kind !== "folder") return [path];
  const found = (await files.list(path)).files.filter((file) => /\.bib$/i.test(file));
  if (found.length === 0) throw new Refusal("it holds no .bib file", { file: path });
  return found;
}

/** The libraries of the directories that the note at `path` names, and after them the open ones. */
export async function bibliographyOf(engine: Engine, path: string, note: Note): Promise<Bibliography> {
  const libraries: Library[] = [];
  const mistakes: Mistake[] = [];
  for (const { path: written, line } of note.directories) {
    const directory = isAbsolute(written) ? normalize(written) : join(dirname(path), written);
    const report = (error: unknown): [] => {
      mistakes.push(mistake(`%\\c2b_bibtex_directory{${written}}`, describeProblem(problemOf(error)), line));
      return [];
    };
    for (const file of await bibFilesAt(engine, directory.replace(/(.)\/$/, "$1")).catch(report)) {
      await libraryAt(engine, file).then((library) => libraries.push(library), report);
    }
  }
  const find = (key: string): Entry | undefined => {
    const found = libraries.flatMap((library) => library.find(key) ?? []);
    return found.find((entry) => entry.key === key) ?? found[0] ?? engine.libraries.find(key);
  };
  return { libraries: [...new Set([...libraries, ...engine.libraries.all])], find, mistakes };
}
