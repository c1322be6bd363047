import { type Citation, type CitedKey, noteSyntaxOf } from "../cite/citation";
import { parseCitations, replaceKey } from "../cite/parse";
import { sameBytes } from "../collections";
import type { Files } from "../host/files";
import type { Save } from "../library/libraries";
import { type Problem, problemOf, Refusal } from "../problem";
import { editsBetween, WORD_OR_SIGN } from "../text/diff";
import type { TextEdit } from "../text/edit";
import { decodeText } from "../text/encoding";
import { editBytes } from "../text/text-file";

/** Gives the key that takes the place of a key as it is written, or `undefined` to leave it. */
export type Redirect = (key: string) => string | undefined;

/** Refuses if a file's encoding lacks a letter of `key`. */
export function refuseUnwritable(key: string, canEncode: (character: string) => boolean, file: string): void {
  const lacking = [...key].find((character) => !canEncode(character));
  if (lacking) throw new Refusal(`this file's encoding cannot hold the "${lacking}" of ${key}`, { file });
}

/** A cited key that was replaced: what it was, what it is, and its number among the cited keys of its note. */
interface Replacement {
  old: string;
  key: string;
  number: number;
}

function citedKeysOf(path: string, text: string): { citation: Citation; item: CitedKey }[] {
  return parseCitations(text, noteSyntaxOf(path)).flatMap((citation) =>
    citation.items.map((item) => ({ citation, item })),
  );
}

function redirected(
  path: string,
  bytes: Uint8Array,
  redirect: (item: CitedKey) => string | undefined,
): { after: Uint8Array; replacements: Replacement[] } {
  const file = decodeText(bytes);
  const edits: TextEdit[] = [];
  const replacements: Replacement[] = [];
  citedKeysOf(path, file.text).forEach(({ citation, item }, number) => {
    const key = redirect(item);
    if (key === undefined || key === item.key) return;
    refuseUnwritable(key, (character) => file.encoding.canEncode(character), path);
    edits.push(replaceKey(file.text, citation, item, key));
    replacements.push({ old: item.key, key, number });
  });
  return { after: editBytes(file, edits), replacements };
}

/** The replacements that made `after`, by the offsets that their keys have in `current`, a later state of the note. */
function traced(path: string, after: string, current: string, replacements: Replacement[]): Map<number, Replacement> {
  const [then, now] = [citedKeysOf(path, after), citedKeysOf(path, current)];
  const keysOf = (cited: typeof then): string => cited.map(({ item }) => item.key).join(" ");
  if (keysOf(then) === keysOf(now)) return new Map(replacements.map((each) => [now[each.number]!.item.from, each]));
  const edits = editsBetween(after, current, WORD_OR_SIGN);
  const found = new Map<number, Replacement>();
  let [next, shift] = [0, 0];
  for (const replacement of replacements) {
    const { from, to } = then[replacement.number]!.item;
    for (let edit; (edit = edits[next]) && edit.to <= from; next++) shift += edit.insert.length - (edit.to - edit.from);
    if (!edits[next] || edits[next]!.from >= to) found.set(from + shift, replacement);
  }
  return found;
}

async function redirectNote(files: Files, path: string, redirect: Redirect, save: Save, isNew: boolean): Promise<void> {
  let done: { before: Uint8Array; after: Uint8Array; replacements: Replacement[] } | undefined;
  await files.update(path, (before) => {
    done = before && { before, ...redirected(path, before, ({ key }) => redirect(key)) };
    return Promise.resolve(done?.replacements.length ? done.after : undefined);
  });
  if (!done?.replacements.length) return;
  const { before, after, replacements } = done;
  const oldKeys = new Map(replacements.map(({ key, old }) => [key, old]));
  // A note that was edited since keeps those edits, and has only its keys turned back.
  const restored = (current: Uint8Array): Uint8Array => {
    if (sameBytes(current, after)) return before;
    const places = traced(path, decodeText(after).text, decodeText(current).text, replacements);
    return redirected(path, current, ({ key, from }) => {
      const replacement = places.get(from);
      return replacement?.key === key ? replacement.old : isNew ? oldKeys.get(key) : undefined;
    }).after;
  };
  save.alsoUndo.push(() => files.update(path, (current) => Promise.resolve(current && restored(current))));
}

/**
 * Replaces cited keys in these notes, and no other byte. A note that cannot be changed gives a problem, and the rest
 * go on. Undoing `save` takes it back; if the key `isNew`, and so ends with the undo, also where it was cited since.
 */
export async function redirectCitations(
  files: Files,
  notes: Iterable<string>,
  redirect: Redirect,
  save: Save,
  isNew: boolean,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const file of new Set(notes)) {
    await redirectNote(files, file, redirect, save, isNew).catch((error) => problems.push(problemOf(error, file)));
  }
  return problems;
}
