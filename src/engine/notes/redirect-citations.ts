import { noteSyntaxOf } from "../cite/citation";
import { parseCitations, replaceKey } from "../cite/parse";
import { sameBytes } from "../collections";
import type { Files } from "../host/files";
import type { Save } from "../library/libraries";
import { type Problem, problemOf, Refusal } from "../problem";
import type { TextEdit } from "../text/edit";
import { decodeText } from "../text/encoding";
import { editBytes } from "../text/text-file";

/** Gives the key that takes the place of a key as it is written, or `undefined` to leave it. */
export type Redirect = (key: string) => string | undefined;

export interface ChangedNote {
  file: string;
  /** How many keys were replaced. */
  count: number;
}

/** Refuses if a file's encoding lacks a letter of `key`. */
export function refuseUnwritable(key: string, canEncode: (character: string) => boolean, file: string): void {
  const lacking = [...key].find((character) => !canEncode(character));
  if (lacking) throw new Refusal(`this file's encoding cannot hold the "${lacking}" of ${key}`, { file });
}

/** A note's bytes with its citations redirected, and for each that changed its new key and its old. */
function redirected(
  path: string,
  bytes: Uint8Array,
  redirect: Redirect,
): { after: Uint8Array; pairs: [string, string][] } {
  const file = decodeText(bytes);
  const edits: TextEdit[] = [];
  const pairs: [string, string][] = [];
  for (const citation of parseCitations(file.text, noteSyntaxOf(path))) {
    for (const item of citation.items) {
      const key = redirect(item.key);
      if (key === undefined || key === item.key) continue;
      refuseUnwritable(key, (character) => file.encoding.canEncode(character), path);
      edits.push(replaceKey(file.text, citation, item, key));
      pairs.push([key, item.key]);
    }
  }
  return { after: editBytes(file, edits), pairs };
}

async function redirectNote(files: Files, path: string, redirect: Redirect, save: Save): Promise<number> {
  let done: { before: Uint8Array; after: Uint8Array; pairs: [string, string][] } | undefined;
  await files.update(path, (before) => {
    done = before && { before, ...redirected(path, before, redirect) };
    return Promise.resolve(done?.pairs.length ? done.after : undefined);
  });
  if (!done?.pairs.length) return 0;
  const { before, after, pairs } = done;
  const oldKeys = new Map(pairs);
  // A note that was edited since keeps those edits, and has only its keys turned back.
  const restored = (current: Uint8Array): Uint8Array =>
    sameBytes(current, after) ? before : redirected(path, current, (key) => oldKeys.get(key)).after;
  save.alsoUndo.push(() => files.update(path, (current) => Promise.resolve(current && restored(current))));
  return pairs.length;
}

/**
 * Replaces cited keys in these notes, and no other byte. A note that cannot be changed gives a problem, and the rest
 * go on. Undoing `save` takes it back.
 */
export async function redirectCitations(
  files: Files,
  notes: Iterable<string>,
  redirect: Redirect,
  save: Save,
): Promise<{ changed: ChangedNote[]; problems: Problem[] }> {
  const changed: ChangedNote[] = [];
  const problems: Problem[] = [];
  for (const file of new Set(notes)) {
    try {
      const count = await redirectNote(files, file, redirect, save);
      if (count > 0) changed.push({ file, count });
    } catch (error) {
      problems.push(problemOf(error, file));
    }
  }
  return { changed, problems };
}
