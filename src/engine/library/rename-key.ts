import { setKey } from "../bibtex/edit";
import { type RawField, valueSpan } from "../bibtex/syntax";
import { usesLeadingTo } from "../cite/cited-entries";
import { parseTexCitations } from "../cite/parse-tex";
import { wordSet } from "../collections";
import { movesForNewKey } from "../documents/rename";
import type { Engine } from "../engine";
import { type Followers, followKey, noteMoves, type NoteScope } from "../notes/follow-key";
import { type Redirect, refuseUnwritable } from "../notes/redirect-citations";
import { type Problem, problemOf, Refusal } from "../problem";
import { keyProblem } from "../reference/keys";
import type { TextEdit } from "../text/edit";
import { currentEntry, withFresh } from "./changes";
import type { Entry } from "./entry";
import { newSave, type Save } from "./libraries";
import type { Library } from "./library";

const KEY_FIELDS = wordSet("crossref xref xdata related entryset");

/** All that giving an entry another key would change. */
export interface RenamePlan extends Followers {
  entry: Entry;
  /** The places in libraries that refer to the entry. */
  crossrefs: { file: string; line: number }[];
  /** What will keep the old key. */
  problems: Problem[];
}

function fieldEdits({ bib }: Library, field: RawField, redirect: Redirect): TextEdit[] {
  const { name, parts } = field;
  const holdsKeys = KEY_FIELDS.has(name);
  if (holdsKeys && (parts.length > 1 || parts[0]!.kind === "bare")) {
    const key = redirect(bib!.resolver.macros.expand(parts).trim());
    return key === undefined ? [] : [{ ...valueSpan(field), insert: `{${key}}` }];
  }
  if (!holdsKeys && !parts.some((part) => part.text.includes("cite"))) return [];
  return parts.flatMap((part) => {
    const start = part.from + (part.kind === "bare" ? 0 : 1);
    const keys = holdsKeys
      ? Array.from(part.text.matchAll(/[^\s,]+/g), (match) => ({ key: match[0], from: match.index }))
      : parseTexCitations(part.text).flatMap(({ items }) => items);
    return keys.flatMap(({ key, from }) => {
      const insert = redirect(key);
      return insert === undefined ? [] : { from: start + from, to: start + from + key.length, insert };
    });
  });
}

/** The edits that redirect the keys by which a library's entries refer to others: `crossref` and its like, and `\cite`. */
export function crossrefEdits(library: Library, redirect: Redirect): TextEdit[] {
  const entries = library.bib?.raw.entries ?? [];
  return entries.flatMap(({ fields }) => fields.flatMap((field) => fieldEdits(library, field, redirect)));
}

/**
 * Redirects the spellings of the old key that now mean `entry`; another entry may have the same key, or have it in
 * another case. In `library`, that library's own entries come first.
 */
function redirectFor({ libraries }: Engine, entry: Entry, key: string, library?: Library): Redirect {
  const old = entry.key.toLowerCase();
  const own = library?.path === entry.path ? library.counterpart(entry) : entry;
  return (written) =>
    written.toLowerCase() === old && (library?.find(written) ?? libraries.find(written)) === own ? key : undefined;
}

function refuseKey(libraries: readonly Library[], entry: Entry, key: string): void {
  const problem = keyProblem(key) ?? (key === entry.key ? "the entry has that key already" : undefined);
  if (problem) throw new Refusal(problem);
  for (const library of libraries) {
    const { entries, path, file, bib } = library;
    const holders = [
      library.find(key),
      entries.find((other) => other !== entry && other.key.toLowerCase() === key.toLowerCase()),
    ];
    const shared = bib?.raw.entries.find((raw) => raw.type === "xdata" && raw.key.toLowerCase() === key.toLowerCase());
    const line = holders.find((other) => other && other !== entry)?.line ?? (shared && bib?.lines.lineAt(shared.from));
    if (line) throw new Refusal(`the key ${key} is taken`, { file: path, line });
    if (path === entry.path) refuseUnwritable(key, (character) => file.encoding.canEncode(character), path);
  }
}

/** Works out a rename, and changes nothing. Refuses a key that is taken or malformed, and a read-only entry. */
export async function planRename(engine: Engine, given: Entry, key: string, scope: NoteScope): Promise<RenamePlan> {
  const { libraries } = engine;
  const home = libraries.at(given.path);
  const reason = home ? libraries.whyReadOnly(given.path) : "it is not one of the open libraries";
  if (reason) throw new Refusal(`cannot be changed: ${reason}`, { file: given.path });
  const entry = currentEntry(home!, given);
  refuseKey(libraries.all, entry, key);

  const plan: RenamePlan = {
    entry,
    key,
    isNew: true,
    crossrefs: [],
    citations: [],
    notes: [],
    documents: [],
    problems: [],
  };
  for (const library of libraries.all) {
    const readOnly = libraries.whyReadOnly(library.path);
    for (const { from } of crossrefEdits(library, redirectFor(engine, entry, key, library))) {
      const place = { file: library.path, line: library.bib!.lines.lineAt(from) };
      if (readOnly) plan.problems.push({ ...place, message: `this keeps the old key, since ${readOnly}` });
      else plan.crossrefs.push(place);
    }
  }
  const redirect = redirectFor(engine, entry, key);
  const uses = scope.citations.usesOf(entry.key).filter((use) => redirect(use.key));
  const leading = await usesLeadingTo(engine, entry, uses);
  plan.citations = leading.uses;
  plan.problems.push(...leading.problems);
  const moves = await noteMoves(engine, entry, { ...entry.reference, key }, scope.notes);
  for (const { from, occupant } of moves) {
    if (occupant)
      throw new Refusal(`a note of that name is already there, so ${from} cannot take it`, { file: occupant });
  }
  plan.notes = moves;
  plan.documents = await movesForNewKey(engine, entry, key);
  return plan;
}

async function renameInLibraries(engine: Engine, plan: RenamePlan, save: Save): Promise<Problem[]> {
  const { libraries } = engine;
  const { entry, key } = plan;
  const spellings = new Set<string>();
  const others = libraries.all.filter(
    ({ path }) => path !== entry.path && plan.crossrefs.some(({ file }) => file === path),
  );
  for (const library of others) {
    const edits = crossrefEdits(library, redirectFor(engine, entry, key, library));
    for (const { from, to } of edits) spellings.add(library.text.slice(from, to));
  }
  await libraries.edit(entry.path, save, (library) => {
    const current = currentEntry(library, entry);
    refuseKey(withFresh(libraries.all, library), current, key);
    return [
      setKey(library.text, current.raw, key),
      ...crossrefEdits(library, redirectFor(engine, entry, key, library)),
    ];
  });
  const problems: Problem[] = [];
  const redirect: Redirect = (written) => (written === entry.key || spellings.has(written) ? key : undefined);
  for (const { path } of others) {
    await libraries
      .edit(path, save, (library) => crossrefEdits(library, redirect))
      .catch((error) => problems.push(problemOf(error, path)));
  }
  return problems;
}

/**
 * Carries out a plan, as one step for undo. The entry goes first, so that nothing changes if its key has been taken
 * meanwhile. What fails after that is a problem, and the rest goes on.
 */
export async function applyRename(engine: Engine, plan: RenamePlan): Promise<Problem[]> {
  const save = newSave(`renaming ${plan.entry.key || "an entry"} to ${plan.key}`);
  const problems = [...plan.problems, ...(await renameInLibraries(engine, plan, save))];
  return [...problems, ...(await followKey(engine, plan, save))];
}
