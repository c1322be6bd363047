import { bibDeskPath } from "../documents/bibdesk";
import { isLinkable, linkValue, resolveLink, withLink } from "../documents/file-field";
import { followMoves, type Move } from "../documents/relink";
import type { Engine } from "../engine";
import { Refusal } from "../problem";
import type { Reference } from "../reference/reference";
import { updateEntry } from "./changes";
import type { Entry } from "./entry";
import { newSave } from "./libraries";

/** Points every link to a missing file at another, as one step for undo. No file is moved. */
export async function relinkEntry(engine: Engine, entry: Entry, move: Move): Promise<void> {
  const link = linkValue(engine.host.files, entry.path, move.to);
  if (!isLinkable(link))
    throw new Refusal("a .bib cannot link a file of this name; rename it first", { file: move.to });
  const save = newSave(`relinking ${entry.key}`);
  await followMoves(engine, [move], save);

  // Only BibDesk can write its own kind of link, so a `file` link takes the place of one.
  const stale = Object.entries(entry.reference.fields).flatMap(([name, value]) => {
    const path = name.startsWith("bdsk-file-") ? bibDeskPath(value) : undefined;
    return path && resolveLink(entry.path, path) === move.from ? [[name, ""] as const] : [];
  });
  const relinked = (current: Reference): Reference => ({
    ...current,
    fields: { ...current.fields, ...Object.fromEntries(stale), file: withLink(current.fields.file, link) },
  });
  if (stale.length > 0) await updateEntry(engine, entry, relinked, save);
}
