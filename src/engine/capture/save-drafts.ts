import type { Engine } from "../engine";
import type { Draft } from "../extract/draft";
import { addingEdit, keyGiver, mergeNewFields, updateEntry, withFresh } from "../library/changes";
import { type Duplicate, DuplicateIndex, findDuplicates } from "../library/duplicates";
import { type Entry, plainEntry } from "../library/entry";
import { newSave } from "../library/libraries";
import type { Library } from "../library/library";
import type { Problem } from "../problem";
import type { Reference } from "../reference/reference";
import { counted } from "../text/fold";

/** What became of one draft: it was saved, or it repeats an entry. */
export interface SaveOutcome {
  draft: Draft;
  /** As it was written, with its key. */
  saved?: Reference;
  duplicate?: Duplicate;
  /** What went wrong beside the save, such as with its document. */
  problems: Problem[];
}

export interface SaveOptions {
  allowDuplicates?: boolean;
}

/** Decides which drafts are new to the libraries, and to each other, and gives those their keys. */
async function plan(
  engine: Engine,
  target: Library,
  drafts: readonly Draft[],
  options: SaveOptions,
): Promise<SaveOutcome[]> {
  const { settings, host } = engine;
  const libraries = withFresh(engine.libraries.all, target);
  const checks = settings.checkDuplicates && !options.allowDuplicates;
  const giveKey = keyGiver(settings, libraries, target);
  const added = new DuplicateIndex();
  const outcomes: SaveOutcome[] = [];
  for (const draft of drafts) {
    const duplicate = checks
      ? ((await findDuplicates(draft, libraries, host.pause))[0] ?? added.find(draft)[0])
      : undefined;
    const saved = duplicate
      ? undefined
      : { type: draft.type, key: giveKey(draft), fields: draft.fields, tex: draft.tex };
    if (saved) added.add(plainEntry(target.path, 0, saved));
    outcomes.push({ draft, saved, duplicate, problems: [] });
    if (outcomes.length % 100 === 0) await host.pause?.();
  }
  return outcomes;
}

/** Adds drafts to the target library in one write, which is one step to undo. Keys are made unique. */
export async function saveDrafts(
  engine: Engine,
  drafts: readonly Draft[],
  options: SaveOptions = {},
): Promise<SaveOutcome[]> {
  const { libraries, settings } = engine;
  let outcomes: SaveOutcome[] = [];
  await libraries.edit(
    libraries.targetPath,
    newSave(`adding ${counted(drafts.length, "reference")}`),
    async (target) => {
      outcomes = await plan(engine, target, drafts, options);
      const references = outcomes.flatMap(({ saved }) => saved ?? []);
      return references.length > 0 ? [addingEdit(target, references, settings)] : [];
    },
  );
  return outcomes;
}

/** Gives an entry the fields of a draft that it lacks. Resolves to what went wrong beside the save. */
export async function mergeDraft(engine: Engine, draft: Draft, entry: Entry): Promise<Problem[]> {
  await updateEntry(engine, entry, (current) => mergeNewFields(current, draft), newSave(`merging into ${entry.key}`));
  return [];
}

/**
 * Saves a draft that was made from `entry` back in its place. Only what the user changed is written, so other
 * changes made to the entry meanwhile stay. Resolves to what went wrong beside the save.
 */
export async function saveDraftOver(engine: Engine, draft: Draft, entry: Entry): Promise<Problem[]> {
  const before = entry.reference;
  await updateEntry(engine, entry, (current) => {
    const fields = { ...current.fields };
    for (const name of Object.keys({ ...before.fields, ...draft.fields })) {
      if ((draft.fields[name] ?? "") !== (before.fields[name] ?? "")) fields[name] = draft.fields[name] ?? "";
    }
    const type = draft.type === before.type ? current.type : draft.type;
    return { type, key: draft.key || current.key, fields, tex: { ...current.tex, ...draft.tex } };
  });
  return [];
}
