import { dirname } from "pathe";
import { isRecord } from "../collections";
import type { Engine } from "../engine";
import { findInAny, type Library } from "../library/library";
import { namedLibrary } from "../library/named-libraries";
import { type Problem, problemOf, Refusal } from "../problem";
import type { CslStyle } from "./csl-job";
import { findNamedFile, loadStyle } from "./csl-style";
import type { EntrySource } from "./format";

/** What a note's front matter says about its citations. */
export interface NoteOptions {
  bibliography: string[];
  style?: string;
  language?: string;
}

/** The libraries in which a note's keys are looked up. */
export interface NoteLibraries extends EntrySource {
  all: readonly Library[];
  problems: Problem[];
}

/** The texts in a property. The app writes a link to a file as `"[[name]]"`, which without quotes is a nested list. */
function textsIn(value: unknown): string[] {
  const texts = [value].flat(3).filter((each) => typeof each === "string");
  return texts.map((text) => text.trim().replace(/^\[\[([^|\]]*)[^\]]*\]\]$/, "$1")).filter(Boolean);
}

export function readNoteOptions(frontMatter: unknown): NoteOptions {
  const fields = isRecord(frontMatter) ? frontMatter : {};
  return {
    bibliography: textsIn(fields.bibliography),
    style: textsIn([fields.csl, fields["citation-style"]])[0],
    language: textsIn([fields.lang, fields["citation-language"]])[0],
  };
}

async function openNamed(engine: Engine, name: string, note: string): Promise<Library> {
  const path = await findNamedFile(engine.host.files, name, dirname(note));
  if (path === undefined) throw new Refusal(`its bibliography ${name} was not found`, { file: note });
  return namedLibrary(engine, path);
}

/** Those that the note names, as for Pandoc. If it names none that can be read, the open ones. */
export async function librariesOfNote(engine: Engine, note: string, options: NoteOptions): Promise<NoteLibraries> {
  const named = new Set<Library>();
  const problems: Problem[] = [];
  for (const name of options.bibliography) {
    try {
      const library = await openNamed(engine, name, note);
      if (library.entries.length === 0) problems.push({ file: library.path, message: "it holds no entries" });
      named.add(library);
    } catch (error) {
      problems.push(problemOf(error, name));
    }
  }
  const all = named.size > 0 ? [...named] : engine.libraries.all;
  return {
    all,
    problems,
    get entries() {
      return all.flatMap(({ entries }) => entries);
    },
    find: (key) => findInAny(all, key),
  };
}

/** The note's own style and language, else those of the settings. A style that cannot be used gives way to the next. */
export async function styleOfNote(
  { host, settings }: Engine,
  note: string,
  options: NoteOptions,
): Promise<{ style: CslStyle; problems: Problem[] }> {
  const language = options.language ?? settings.citationLanguage;
  const failures: Problem[] = [];
  for (const name of [options.style, settings.citationStyle]) {
    try {
      if (!name) continue;
      const { style, problems } = await loadStyle(host.files, name, { language, folder: dirname(note) });
      return { style, problems: [...failures, ...problems] };
    } catch (error) {
      failures.push(problemOf(error, name));
    }
  }
  return { ...(await loadStyle(host.files, "apa", { language })), problems: failures };
}
