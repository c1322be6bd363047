import { appendEntries, changeEntry } from "../bibtex/edit";
import type { RawEntry } from "../bibtex/syntax";
import { formatEntry, type OutputStyle } from "../bibtex/write";
import type { Engine } from "../engine";
import { Refusal } from "../problem";
import { KeyDispenser, keyProblem, wantedKey } from "../reference/keys";
import type { Fields, Reference } from "../reference/reference";
import type { Settings } from "../settings/settings";
import type { TextEdit } from "../text/edit";
import type { Entry } from "./entry";
import { newSave, type Save } from "./libraries";
import type { Library } from "./library";

/** The user's output settings, for writing into `library`. */
export function styleFor(settings: Settings, library: Library | undefined): OutputStyle {
  return { ...settings, canEncode: (character) => library?.file.encoding.canEncode(character) ?? true };
}

/** `libraries`, with `fresh` in place of the earlier reading of its file. */
export function withFresh(libraries: readonly Library[], fresh: Library): Library[] {
  return [fresh, ...libraries.filter(({ path }) => path !== fresh.path)];
}

/** Gives references keys that no library has, in letters that `target` can hold. */
export function keyGiver(
  settings: Settings,
  libraries: readonly Library[],
  target?: Library,
): (reference: Reference) => string {
  const keys = new KeyDispenser((key) => libraries.some((library) => library.find(key)));
  const { canEncode } = styleFor(settings, target);
  return (reference) =>
    keys.take([...wantedKey(reference, settings.citeKeyPattern)].filter(canEncode!).join("") || "ref");
}

/** The edit that adds references, which have their keys, to the end of a library. */
export function addingEdit(library: Library, references: readonly Reference[], settings: Settings): TextEdit {
  const style = styleFor(settings, library);
  return appendEntries(
    library.text,
    references.map((reference) => formatEntry(reference, style)),
  );
}

/** The entry in a fresh reading of its file. Refuses if another program has removed it. */
export function currentEntry(library: Library, entry: Entry): Entry & { raw: RawEntry } {
  const current = library.counterpart(entry);
  if (!current?.raw) throw new Refusal(`the entry ${entry.key} is no longer there`, { file: library.path });
  return current as Entry & { raw: RawEntry };
}

/** The edits that change an entry to what `change` makes of it as it now stands. */
export function changingEdits(
  library: Library,
  entry: Entry,
  change: (current: Reference) => Reference,
  settings: Settings,
): TextEdit[] {
  const { raw, reference } = currentEntry(library, entry);
  return changeEntry(library.text, raw, reference, change(reference), styleFor(settings, library));
}

/** Changes one entry in its file. Only fields that differ are written. A new key must be free. */
export function updateEntry(
  { libraries, settings }: Engine,
  entry: Entry,
  change: (current: Reference) => Reference,
  save: Save = newSave(`changing ${entry.key}`),
): Promise<boolean> {
  return libraries.edit(entry.path, save, (library) => {
    const checked = (current: Reference): Reference => {
      const changed = change(current);
      if (changed.key === current.key) return changed;
      const others = withFresh(libraries.all, library).flatMap((each) => each.find(changed.key) ?? []);
      const taken = others.some((other) => other !== library.counterpart(entry));
      const problem = keyProblem(changed.key) ?? (taken ? `the key ${changed.key} is taken` : undefined);
      if (problem) throw new Refusal(problem);
      return changed;
    };
    return changingEdits(library, entry, checked, settings);
  });
}

/** The fields of `incoming` that `existing` lacks. */
export function newFields(existing: Reference, incoming: Reference): Fields {
  const twins: Fields = { journaltitle: "journal", date: "year" };
  const isNew = (name: string): boolean => !existing.fields[name] && !(twins[name] && incoming.fields[twins[name]]);
  return Object.fromEntries(Object.entries(incoming.fields).filter(([name, value]) => value.trim() && isNew(name)));
}

/** `existing` with the fields of `incoming` that it lacks. Nothing that it has is changed. */
export function mergeNewFields(existing: Reference, incoming: Reference): Reference {
  return {
    ...existing,
    fields: { ...existing.fields, ...newFields(existing, incoming) },
    tex: { ...incoming.tex, ...existing.tex },
  };
}
