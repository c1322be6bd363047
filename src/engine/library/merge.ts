import { dirname, isAbsolute } from "pathe";
import { removeEntry } from "../bibtex/edit";
import type { CitationIndex, KeyUse } from "../cite/citation-index";
import { usesLeadingTo } from "../cite/cited-entries";
import { escapePath, linkValue, parseFileField, resolveLink, withLink } from "../documents/file-field";
import type { Engine } from "../engine";
import { followKey, noteMoves, type NoteScope } from "../notes/follow-key";
import type { Redirect } from "../notes/redirect-citations";
import { type Problem, problemOf, Refusal } from "../problem";
import { isWebUrl } from "../reference/identifiers";
import { type Fields, orderedFieldNames, type Reference } from "../reference/reference";
import { applyEdits, type TextEdit } from "../text/edit";
import { changingEdits, currentEntry } from "./changes";
import type { Entry } from "./entry";
import { newSave } from "./libraries";
import type { Library } from "./library";
import { crossrefEdits } from "./rename-key";

/** Two entries for one work. */
export interface Pair {
  kept: Entry;
  dropped: Entry;
}

export type Side = keyof Pair | "both";

/** One field of a pair, with the value that each choice gives. */
export interface MergeRow {
  name: string;
  values: { kept: string; dropped: string; both?: string };
  /** The choice that loses least. */
  suggested: Side;
}

/** The row for the entry's type. No field can have this name. */
export const TYPE_ROW = "@";

/** A `file` value of `dropped`, as it must be written in the library of `kept`. */
function rebased({ host }: Engine, { kept, dropped }: Pair, value: string): string {
  if (dirname(kept.path) === dirname(dropped.path)) return value;
  const edits = parseFileField(value).flatMap(({ from, to, path }) =>
    isWebUrl(path) || isAbsolute(path)
      ? []
      : { from, to, insert: linkValue(host.files, kept.path, resolveLink(dropped.path, path)) },
  );
  return applyEdits(value, edits);
}

function united(name: string, kept: string, dropped: string): string | undefined {
  if (name === "file") {
    const known = new Set(parseFileField(kept).map(({ path }) => path));
    const added = parseFileField(dropped).filter(({ path }) => !known.has(path));
    return added.reduce((value, { path }) => withLink(value, isWebUrl(path) ? path : escapePath(path)), kept);
  }
  if (/^(annote|annotation|comment)$/.test(name)) return `${kept} ${dropped}`;
  if (!/^(keywords|groups|ids)$/.test(name)) return undefined;
  const items = `${kept},${dropped}`.split(/[,;]/).map((item) => item.trim());
  return [...new Set(items.filter(Boolean))].join(kept.includes(";") ? "; " : ", ");
}

/** The type and the fields of a pair, side by side. */
export function mergeRows(engine: Engine, pair: Pair): MergeRow[] {
  const ours = pair.kept.reference.fields;
  const theirs = { ...pair.dropped.reference.fields };
  if (theirs.file) theirs.file = rebased(engine, pair, theirs.file);
  if (theirs.crossref?.toLowerCase() === pair.kept.key.toLowerCase()) delete theirs.crossref;
  // `journal`, `year` and `month` stand for BibLaTeX's twins. A date is a choice of its own only where it adds to them.
  const differs = (name: string): boolean => Boolean(ours[name] && theirs[name]) && ours[name] !== theirs[name];
  const addsToYear = [ours, theirs].some(({ date, year }) => date && date !== year);
  const isTwin = (name: string): boolean =>
    name === "journaltitle" || (name === "date" && (!addsToYear || differs("year") || differs("month")));
  const rows = orderedFieldNames({ ...ours, ...theirs })
    .filter((name) => !isTwin(name))
    .map((name): MergeRow => {
      const [kept = "", dropped = ""] = [ours[name], theirs[name]];
      const union = kept && dropped && kept !== dropped ? united(name, kept, dropped) : undefined;
      const both = union === kept || union === dropped ? undefined : union;
      const isRicher = union === dropped || !kept;
      return { name, values: { kept, dropped, both }, suggested: both ? "both" : isRicher ? "dropped" : "kept" };
    });
  const isVague = pair.kept.type === "misc";
  return [
    {
      name: TYPE_ROW,
      values: { kept: pair.kept.type, dropped: pair.dropped.type },
      suggested: isVague ? "dropped" : "kept",
    },
    ...rows,
  ];
}

/** Redirects the keys that now lead to `dropped`. In `library`, that library's own entries come first. */
function redirectFor({ libraries }: Engine, { kept, dropped }: Pair, library?: Library): Redirect {
  const isDropped = (entry?: Entry): boolean =>
    entry?.path === dropped.path &&
    entry === (library?.path === dropped.path ? library : libraries.at(dropped.path))?.counterpart(dropped);
  return (key) => (key !== kept.key && isDropped(library?.find(key) ?? libraries.find(key)) ? kept.key : undefined);
}

/** The citations in notes that a merge turns to the key that stays. */
export function citationsToFollow(engine: Engine, pair: Pair, citations: CitationIndex): KeyUse[] {
  const keys = [pair.dropped.key, ...(pair.dropped.field("ids")?.split(/\s*,\s*/) ?? [])];
  const redirect = redirectFor(engine, pair);
  return keys.flatMap((key) => citations.usesOf(key)).filter(({ key }) => redirect(key));
}

function withValues(
  current: Reference,
  dropped: Reference,
  { [TYPE_ROW]: type = current.type, ...values }: Fields,
): Reference {
  const sources = Object.entries(dropped.tex ?? {}).filter(([name]) => values[name] === dropped.fields[name]);
  return {
    ...current,
    type,
    fields: { ...current.fields, ...values },
    tex: { ...current.tex, ...Object.fromEntries(sources) },
  };
}

function mergeEdits(engine: Engine, library: Library, pair: Pair, values: Fields): TextEdit[] {
  const { kept, dropped } = pair;
  const edits: TextEdit[] = [];
  if (library.path === kept.path) {
    edits.push(
      ...changingEdits(library, kept, (current) => withValues(current, dropped.reference, values), engine.settings),
    );
  }
  if (library.path === dropped.path) {
    const current = currentEntry(library, dropped);
    if (library.path === kept.path && current === library.counterpart(kept)) {
      throw new Refusal(`only one entry ${kept.key} is left`, { file: library.path, line: current.line });
    }
    edits.push(removeEntry(library.text, current.raw));
  }
  const redirected = crossrefEdits(library, redirectFor(engine, pair, library));
  return edits.concat(redirected.filter(({ from, to }) => edits.every((edit) => to <= edit.from || from >= edit.to)));
}

/**
 * Gives `kept` the chosen `values` (by row), removes `dropped`, and turns its crossrefs, citations and literature note to
 * the key that stays, as one step for undo. `kept` is written first, so a failure loses nothing.
 */
export async function mergeEntries(engine: Engine, pair: Pair, values: Fields, scope: NoteScope): Promise<Problem[]> {
  const { libraries } = engine;
  const { kept, dropped } = pair;
  if (!kept.key && dropped.key) throw new Refusal("The entry that stays must have a key.");
  const written = [...new Set([...(Object.keys(values).length > 0 ? [kept.path] : []), dropped.path])];
  for (const file of written) {
    const reason = libraries.whyReadOnly(file);
    if (reason) throw new Refusal(`cannot be changed: ${reason}`, { file });
  }
  const { uses, problems } = await usesLeadingTo(engine, dropped, citationsToFollow(engine, pair, scope.citations));
  const moves = await noteMoves(engine, dropped, kept.reference, scope.notes);
  for (const { from, occupant } of moves) {
    if (occupant)
      problems.push({ file: from, message: `its entry is gone; move what you need of it into ${occupant}` });
  }
  // Once `dropped` is gone, its keys no longer lead to it.
  const others = libraries.all
    .filter(({ path }) => !written.includes(path))
    .map((library) => {
      const edits = crossrefEdits(library, redirectFor(engine, pair, library));
      return { path: library.path, spellings: edits.map(({ from, to }) => library.text.slice(from, to)) };
    });
  const toKept =
    (spellings: readonly string[]): Redirect =>
    (key) =>
      spellings.includes(key) ? kept.key : undefined;

  const save = newSave(`merging ${dropped.key || "an entry"} into ${kept.key}`);
  for (const path of written) await libraries.edit(path, save, (library) => mergeEdits(engine, library, pair, values));
  for (const { path, spellings } of others) {
    if (spellings.length === 0) continue;
    await libraries
      .edit(path, save, (library) => crossrefEdits(library, toKept(spellings)))
      .catch((error) => problems.push(problemOf(error, path)));
  }
  const notes = moves.filter(({ occupant }) => !occupant);
  return [
    ...problems,
    ...(await followKey(engine, { key: kept.key, isNew: false, citations: uses, notes, documents: [] }, save)),
  ];
}
