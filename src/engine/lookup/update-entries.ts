import { addTo } from "../collections";
import type { Engine } from "../engine";
import type { Draft } from "../extract/draft";
import { changingEdits } from "../library/changes";
import type { Entry } from "../library/entry";
import { newSave } from "../library/libraries";
import type { Reference } from "../reference/reference";
import { counted } from "../text/fold";
import { adoptMatch, type Change, changesBetween, withChanges } from "./merge";
import type { Match } from "./services/replies";

/** Changes to a saved entry, and how their source wrote the new values. */
export interface Update {
  entry: Entry;
  changes: Change[];
  tex: Reference["tex"];
}

/** A saved entry in the form that look-ups take. */
export function draftOfEntry({ reference, line }: Entry): Draft {
  return { ...reference, method: "bibtex", confidence: 1, reliable: true, text: "", line };
}

/** What a record would change in an entry. */
export function updateFor(entry: Entry, match: Match): Update {
  const after = adoptMatch(draftOfEntry(entry), match);
  return { entry, changes: changesBetween(entry.reference, after), tex: after.tex };
}

/**
 * Writes updates as one step to undo, and resolves to the number of entries that had any. A field that was edited
 * since its update was offered keeps the edit.
 */
export async function saveUpdates({ libraries, settings }: Engine, updates: readonly Update[]): Promise<number> {
  const wanted = updates.filter(({ changes }) => changes.length > 0);
  const byPath = new Map<string, Update[]>();
  for (const update of wanted) addTo(byPath, update.entry.path, update);
  const save = newSave(
    `updating ${wanted.length === 1 ? wanted[0]!.entry.key : counted(wanted.length, "entry", "entries")}`,
  );
  const applying =
    ({ changes, tex }: Update) =>
    (current: Reference): Reference => {
      const stands = ({ field, before }: Change): boolean =>
        before === (field === "type" ? current.type : (current.fields[field] ?? ""));
      return withChanges(current, changes.filter(stands), tex);
    };
  for (const [path, inFile] of byPath) {
    await libraries.edit(path, save, (library) =>
      inFile.flatMap((update) => changingEdits(library, update.entry, applying(update), settings)),
    );
  }
  return wanted.length;
}
