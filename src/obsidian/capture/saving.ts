import { Notice } from "obsidian";
import { mergeDraft, saveDraftOver, saveDrafts, type SaveOptions } from "../../engine/capture/save-drafts";
import { cleanFields, type Draft } from "../../engine/extract/draft";
import { typedNames } from "../../engine/extract/typed-names";
import type { Entry } from "../../engine/library/entry";
import { type Problem, problemOf, Refusal } from "../../engine/problem";
import { keyProblem } from "../../engine/reference/keys";
import { NAME_FIELDS } from "../../engine/reference/reference";
import { counted } from "../../engine/text/fold";
import { insertCitation } from "../cite/insert";
import type { Clipbib } from "../clipbib";
import { planInVault, RenameModal } from "../literature-notes/rename-modal";
import { type CaptureItem, captureQueue } from "./queue";

/** A second Enter must not save an item again while its first save is under way. */
const beingSaved = new WeakSet<CaptureItem>();

/** The draft as it will be saved: what the user typed is tidied, and an edited entry's other values stay as read. */
export function draftToSave({ draft, typed, editing }: CaptureItem): Draft {
  const entries = Object.entries(draft.fields);
  const untouched = Object.fromEntries(entries.filter(([name, value]) => value && !typed.has(name)));
  const edited = cleanFields(Object.fromEntries(entries.filter(([name]) => typed.has(name))));
  for (const name of NAME_FIELDS) if (edited[name]) edited[name] = typedNames(edited[name], editing?.field(name));
  return { ...draft, fields: { ...untouched, ...edited } };
}

function refuseUnfit(item: CaptureItem): void {
  const { key, fields } = draftToSave(item);
  const problem = key && item.typed.has("key") ? keyProblem(key) : undefined;
  if (problem) throw new Refusal(`Not saved: ${problem}.`);
  if (Object.keys(fields).length === 0)
    throw new Refusal("Not saved: every field is empty. Fill in at least the title.");
}

/** Runs a save of `items`. If it fails, the tab shows why and the drafts stay. */
async function guarded(clipbib: Clipbib, items: readonly CaptureItem[], save: () => Promise<void>): Promise<void> {
  if (items.some((item) => beingSaved.has(item))) return;
  for (const item of items) beingSaved.add(item);
  try {
    await save();
  } catch (error) {
    captureQueue(clipbib).report([problemOf(error)]);
  } finally {
    for (const item of items) beingSaved.delete(item);
  }
}

/** Takes saved items out of the queue. Undoing the save that followed `earlier` brings them back. */
function finish(clipbib: Clipbib, items: CaptureItem[], message: string, problems: Problem[], earlier: unknown): void {
  const queue = captureQueue(clipbib);
  const { lastSave } = clipbib.libraries;
  // An edit that came back would be written again with the next edit of its entry.
  const drafts = lastSave === earlier ? [] : items.filter(({ editing }) => !editing);
  if (drafts.length > 0) lastSave?.alsoUndo.unshift(() => Promise.resolve(queue.restore(drafts)));
  queue.remove(items);
  queue.report(problems);
  new Notice(message);
}

function unchangedMessage(key: string, entry: Entry): string {
  const parent = entry.field("crossref") ?? entry.field("xdata");
  return `No field of ${key} changed.${parent ? ` To remove one that it inherits, edit ${parent}.` : ""}`;
}

/** Notes cite an entry by its key, so a changed key goes to the rename dialog, which takes their citations along. */
async function saveEdit(clipbib: Clipbib, item: CaptureItem, entry: Entry, cite = false): Promise<void> {
  const { libraries } = clipbib;
  const { lastSave } = libraries;
  const draft = draftToSave(item);
  const key = entry.key || draft.key;
  const isRenamed = draft.key !== "" && draft.key !== key;
  if (isRenamed) await planInVault(clipbib, entry, draft.key);
  const problems = await saveDraftOver(clipbib, { ...draft, key }, entry);
  const message = libraries.lastSave === lastSave ? unchangedMessage(key, entry) : `Updated ${key} in ${entry.path}.`;
  finish(clipbib, [item], message, problems, lastSave);
  if (cite) await insertCitation(clipbib, [key]);
  if (isRenamed) new RenameModal(clipbib, libraries.at(entry.path)?.counterpart(entry) ?? entry, draft.key).open();
}

/** Saves one item. One that repeats an entry stays, with the choice of what to do. */
export function saveItem(
  clipbib: Clipbib,
  item: CaptureItem,
  options: SaveOptions & { cite?: boolean } = {},
): Promise<void> {
  return guarded(clipbib, [item], async () => {
    if (item.pending) {
      await item.pending;
      if (!item.draft.reliable) return;
    }
    refuseUnfit(item);
    if (item.editing) return saveEdit(clipbib, item, item.editing, options.cite);
    const { lastSave, targetPath } = clipbib.libraries;
    const { saved, duplicate, problems } = (await saveDrafts(clipbib, [draftToSave(item)], options))[0]!;
    if (!saved) return captureQueue(clipbib).hold([{ item, duplicate }], problems);
    finish(clipbib, [item], `Saved ${saved.key} to ${targetPath}.`, problems, lastSave);
    if (options.cite) await insertCitation(clipbib, [saved.key]);
  });
}

/** Saves many items as one step. Those that repeat an entry stay for review. */
export function saveItems(clipbib: Clipbib, items: readonly CaptureItem[]): Promise<void> {
  return guarded(clipbib, items, async () => {
    items.forEach(refuseUnfit);
    const { lastSave, targetPath } = clipbib.libraries;
    const outcomes = await saveDrafts(clipbib, items.map(draftToSave));
    const saved = items.filter((_, index) => outcomes[index]!.saved);
    const held = items.flatMap((item, index) =>
      outcomes[index]!.saved ? [] : { item, duplicate: outcomes[index]!.duplicate },
    );
    const problems = outcomes.flatMap((outcome) => outcome.problems);
    const left = captureQueue(clipbib).items.length - saved.length;
    const rest = left > 0 ? ` ${counted(left, "reference waits", "references wait")} for review.` : "";
    finish(clipbib, saved, `Saved ${counted(saved.length, "reference")} to ${targetPath}.${rest}`, problems, lastSave);
    captureQueue(clipbib).hold(held, problems);
  });
}

/** Gives an entry the item's new fields, and takes the item out of the queue. */
export function mergeItem(clipbib: Clipbib, item: CaptureItem, entry: Entry): Promise<void> {
  return guarded(clipbib, [item], async () => {
    const { lastSave } = clipbib.libraries;
    const problems = await mergeDraft(clipbib, draftToSave(item), entry);
    finish(clipbib, [item], `Merged into ${entry.key}.`, problems, lastSave);
  });
}
