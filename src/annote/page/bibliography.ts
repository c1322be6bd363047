import type { Engine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { findInAny, type Library } from "../../engine/library/library";
import { librariesOfDirectory } from "../../engine/library/named-libraries";
import { describeProblem } from "../../engine/problem";
import { type Mistake, mistake, type Note } from "../tree";

/** The entries that one note can cite. */
export interface Bibliography {
  /** Those of its own directories, then the open ones. */
  libraries: Library[];
  find(key: string): Entry | undefined;
  /** The note's BibTeX directories that could not be read. */
  mistakes: Mistake[];
}

/** The libraries of the directories that the note at `path` names, and after them the open ones. */
export async function bibliographyOf(engine: Engine, path: string, note: Note): Promise<Bibliography> {
  const libraries: Library[] = [];
  const mistakes: Mistake[] = [];
  for (const { path: written, line } of note.directories) {
    const found = await librariesOfDirectory(engine, path, written);
    libraries.push(...found.libraries);
    for (const problem of found.problems) {
      mistakes.push(mistake(`%\\c2b_bibtex_directory{${written}}`, describeProblem(problem), line));
    }
  }
  const find = (key: string): Entry | undefined => findInAny(libraries, key) ?? engine.libraries.find(key);
  return { libraries: [...new Set([...libraries, ...engine.libraries.all])], find, mistakes };
}
