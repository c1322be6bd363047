import { basename, dirname, join } from "pathe";
import type { CitationIndex, KeyUse } from "../cite/citation-index";
import { moveDocuments } from "../documents/move";
import type { Move } from "../documents/relink";
import type { Engine } from "../engine";
import type { Files } from "../host/files";
import type { Entry } from "../library/entry";
import { newSave, type Save } from "../library/libraries";
import { type Problem, problemOf } from "../problem";
import type { Reference } from "../reference/reference";
import { foldName, noteNames } from "./literature-note";
import { type Redirect, redirectCitations } from "./redirect-citations";

/** The notes that a change of key reaches, and what they cite. */
export interface NoteScope {
  notes: readonly string[];
  citations: CitationIndex;
}

/** What outside the libraries takes a new key. */
export interface Followers {
  key: string;
  /** Whether no entry had the key before. */
  isNew: boolean;
  citations: KeyUse[];
  /** Notes that are named after the key. */
  notes: Move[];
  /** Documents that the pattern named after the key. */
  documents: Move[];
}

/**
 * How the literature note of `entry`, wherever it has been moved, and the note that `[[@key]]` links to take the names that
 * `successor` gives them. `occupant` is another note that has such a name already.
 */
export async function noteMoves(
  engine: Engine,
  entry: Entry,
  successor: Reference,
  notes: readonly string[],
): Promise<(Move & { occupant?: string })[]> {
  if (engine.libraries.find(entry.key) !== entry) return [];
  const newNames = new Map<string, string>();
  for (const template of new Set(["@{{citekey}}", engine.settings.literatureNoteTitleTemplate])) {
    const [newName] = await noteNames(template, successor);
    const names = await noteNames(template, entry.reference);
    if (newName && newName !== names[0]) for (const name of names) newNames.set(foldName(name), newName);
  }
  return notes.flatMap((from) => {
    const name = newNames.get(foldName(basename(from)));
    if (!name || name === basename(from)) return [];
    const to = join(dirname(from), name);
    const occupant = notes.find((note) => note !== from && foldName(note) === foldName(to));
    return occupant ? { from, to, occupant } : { from, to };
  });
}

/** A disk that ignores case takes the new name for a file that is already there, so such a move takes two steps. */
async function moveNote(files: Files, { from, to }: Move): Promise<void> {
  if (foldName(from) !== foldName(to)) return files.move(from, to);
  const between = join(dirname(to), `_${basename(to)}`);
  await files.move(from, between);
  await files.move(between, to);
}

/** Edits the citations and moves the files, as part of `save`. What fails is a problem, and the rest goes on. */
export async function followKey(engine: Engine, followers: Followers, save: Save): Promise<Problem[]> {
  const { files } = engine.host;
  const { key, isNew, citations, notes, documents } = followers;
  const problems: Problem[] = [];
  const spellings = new Set(citations.map((use) => use.key));
  const noteEdits = newSave(save.label);
  const redirectIn = async (moving: boolean): Promise<void> => {
    const citing = citations
      .map(({ file }) => file)
      .filter((file) => notes.some(({ from }) => from === file) === moving);
    const redirect: Redirect = (written) => (spellings.has(written) ? key : undefined);
    problems.push(...(await redirectCitations(files, citing, redirect, noteEdits, isNew)));
  };
  // When a file moves, the app mends links from its cache, which lags behind an edit. So files move before the notes
  // that link them are edited, and move back before those edits are undone.
  await redirectIn(true);
  for (const move of notes) {
    try {
      await moveNote(files, move);
      save.alsoUndo.push(() => moveNote(files, { from: move.to, to: move.from }));
    } catch (error) {
      problems.push(problemOf(error, move.from));
    }
  }
  problems.push(...(await moveDocuments(engine, documents, save)));
  await redirectIn(false);
  save.alsoUndo.unshift(...noteEdits.alsoUndo);
  return problems;
}
