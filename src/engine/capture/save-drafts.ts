import { documentContent } from "../documents/document-kind";
import { fullPath, linkValue, withLink } from "../documents/file-field";
import { Filing, type Placed } from "../documents/filing";
import { documentLinks } from "../documents/links";
import type { Engine } from "../engine";
import type { Draft, DraftDocument } from "../extract/draft";
import {
  addingEdit,
  changingEdits,
  currentEntry,
  keyGiver,
  mergeNewFields,
  updateEntry,
  withFresh,
} from "../library/changes";
import { type Duplicate, DuplicateIndex, findDuplicates } from "../library/duplicates";
import { type Entry, plainEntry } from "../library/entry";
import { type LibraryEdit, newSave, type Save } from "../library/libraries";
import type { Library } from "../library/library";
import { type Problem, problemOf, Refusal } from "../problem";
import type { Reference } from "../reference/reference";
import { counted } from "../text/fold";

/** What became of one draft: it was saved, it repeats an entry, or its document could not be filed. */
export interface SaveOutcome {
  draft: Draft;
  /** As it was written, with its key. */
  saved?: Reference;
  duplicate?: Duplicate;
  /** What went wrong with its document. */
  problems: Problem[];
}

export interface SaveOptions {
  allowDuplicates?: boolean;
  /** The step to undo that this is part of. */
  save?: Save;
}

interface Planned extends SaveOutcome {
  placed?: Placed;
}

async function withDownload(engine: Engine, draft: Draft): Promise<{ draft: Draft; problems: Problem[] }> {
  if (!draft.documentUrl || !engine.settings.downloadDocuments) return { draft, problems: [] };
  return (await import("../lookup/download")).withDownloadedDocument(engine, draft);
}

async function contentOf({ host }: Engine, document: DraftDocument): Promise<Uint8Array> {
  try {
    return await documentContent(host.files, document);
  } catch (error) {
    throw new Refusal(problemOf(error).message, { file: "path" in document ? document.path : document.name });
  }
}

/** The setting syncs to phones, which can run no ExifTool. */
const writesMetadata = ({ settings, host }: Engine): boolean => settings.writeMetadata && host.programs !== undefined;

async function metadataProblems(engine: Engine, placed: Placed | undefined, reference: Reference): Promise<Problem[]> {
  if (!placed || placed.shared || !writesMetadata(engine)) return [];
  const { writeMetadata } = await import("../documents/metadata");
  return writeMetadata(engine, placed.finalPath, reference).then(
    () => [],
    (error) => [problemOf(error)],
  );
}

/** Brings the metadata of an entry's documents into step with an edit. */
async function refreshMetadata(engine: Engine, changed: Entry): Promise<Problem[]> {
  if (!writesMetadata(engine)) return [];
  const { updatingMetadata } = await import("../documents/metadata");
  const problems: Problem[] = [];
  for await (const outcome of updatingMetadata(engine, [changed]))
    if (outcome.status === "failed") problems.push(outcome.problem);
  return problems;
}

/** Runs an edit that puts documents in place, and finishes or takes back their filing. */
async function editFiling(
  engine: Engine,
  path: string,
  save: Save,
  edit: (filing: Filing) => LibraryEdit,
): Promise<Problem[]> {
  const filing = new Filing(engine, path);
  try {
    await engine.libraries.edit(path, save, edit(filing));
  } catch (error) {
    await filing.abandon();
    throw error;
  }
  return filing.finish(save);
}

/** Decides which drafts are new to the libraries, and to each other, and gives those their keys and documents. */
async function plan(
  engine: Engine,
  target: Library,
  drafts: readonly Draft[],
  filing: Filing,
  options: SaveOptions,
): Promise<Planned[]> {
  const { settings, host } = engine;
  const libraries = withFresh(engine.libraries.all, target);
  const checks = settings.checkDuplicates && !options.allowDuplicates;
  const giveKey = keyGiver(settings, libraries, target);
  const added = new DuplicateIndex();
  if (drafts.some(({ document }) => document)) await filing.begin(target);

  const planOne = async (draft: Draft): Promise<Partial<Planned>> => {
    const { type, fields, tex, document } = draft;
    const duplicate = checks && ((await findDuplicates(draft, libraries, host.pause))[0] ?? added.find(draft)[0]);
    if (duplicate) return { duplicate };
    const content = document && (await contentOf(engine, document));
    const owner = checks && content && (await filing.ownerOf(content));
    if (owner) return { duplicate: { entry: owner, reason: "document" } };
    const reference = { type, key: giveKey(draft), fields, tex };
    if (!content) return { saved: reference };
    const placed = await filing.place(document, content, reference);
    return { saved: linking(engine, target.path, reference, placed.path), placed };
  };

  const outcomes: Planned[] = [];
  for (const draft of drafts) {
    const outcome = await planOne(draft).catch((error): Partial<Planned> => {
      if (!(error instanceof Refusal)) throw error;
      return { problems: [{ ...error.problem, message: `${error.problem.message}, so the reference was not saved` }] };
    });
    if (outcome.saved) added.add(plainEntry(target.path, 0, outcome.saved));
    outcomes.push({ draft, problems: [], ...outcome });
    if (outcomes.length % 100 === 0) await host.pause?.();
  }
  return outcomes;
}

function linking({ host }: Engine, libraryPath: string, reference: Reference, path: string): Reference {
  const file = withLink(reference.fields.file, linkValue(host.files, libraryPath, path));
  return { ...reference, fields: { ...reference.fields, file } };
}

/** Adds drafts to the target library and files their documents, as one step to undo. Keys are made unique. */
export async function saveDrafts(
  engine: Engine,
  drafts: readonly Draft[],
  options: SaveOptions = {},
): Promise<SaveOutcome[]> {
  const { libraries, settings, host } = engine;
  const { targetPath } = libraries;
  const save = options.save ?? newSave(`adding ${counted(drafts.length, "reference")}`);
  const downloads: { draft: Draft; problems: Problem[] }[] = [];
  for (const draft of drafts) {
    const mayDownload = settings.downloadDocuments && settings.checkDuplicates && !options.allowDuplicates;
    const isKnown = mayDownload && (await findDuplicates(draft, libraries.all, host.pause)).length > 0;
    downloads.push(isKnown ? { draft, problems: [] } : await withDownload(engine, draft));
  }

  let planned: Planned[] = [];
  const complete = downloads.map(({ draft }) => draft);
  const filingProblems = await editFiling(engine, targetPath, save, (filing) => async (target) => {
    planned = await plan(engine, target, complete, filing, options);
    const references = planned.flatMap(({ saved }) => saved ?? []);
    return references.length > 0 ? [addingEdit(target, references, settings)] : [];
  });

  const outcomes: SaveOutcome[] = [];
  for (const [index, { placed, ...outcome }] of planned.entries()) {
    outcome.problems.push(...downloads[index]!.problems);
    if (outcome.saved && placed) {
      outcome.saved = linking(engine, targetPath, { ...outcome.saved, fields: outcome.draft.fields }, placed.finalPath);
      outcome.problems.push(...filingProblems.splice(0), ...(await metadataProblems(engine, placed, outcome.saved)));
    }
    outcomes.push(outcome);
  }
  return outcomes;
}

/** Files a document for an entry, beside those that it has. */
async function addDocument(engine: Engine, entry: Entry, document: DraftDocument, save: Save): Promise<Problem[]> {
  const { settings, host } = engine;
  const content = await contentOf(engine, document);
  let placed: Placed | undefined;
  let { reference } = entry;
  const problems = await editFiling(engine, entry.path, save, (filing) => async (library) => {
    const current = currentEntry(library, entry);
    reference = current.reference;
    await filing.begin(library, current);
    const { path } = (placed = await filing.place(document, content, reference));
    const own = documentLinks(engine, current, library).flatMap(({ places }) => places);
    if (own.some((place) => fullPath(host.files, place) === fullPath(host.files, path))) return [];
    return changingEdits(library, entry, () => linking(engine, entry.path, reference, path), settings);
  });
  return [...problems, ...(await metadataProblems(engine, placed, reference))];
}

/** Changes an entry, and then files the draft's document under what the entry has become. */
async function updateFromDraft(
  engine: Engine,
  entry: Entry,
  draft: Draft,
  change: (current: Reference) => Reference,
  save: Save,
): Promise<Problem[]> {
  const download = await withDownload(engine, draft);
  const { document } = download.draft;
  let written = entry.reference;
  await updateEntry(engine, entry, (current) => (written = change(current)), save);
  const changed = plainEntry(entry.path, entry.line, written);
  if (!document) return [...download.problems, ...(await refreshMetadata(engine, changed))];
  return addDocument(engine, changed, document, save).catch((error) => [problemOf(error, document.name)]);
}

/** Files a document for an entry. It need not be readable. Resolves to what went wrong beside the save. */
export function attachDocument(engine: Engine, entry: Entry, document: DraftDocument): Promise<Problem[]> {
  return addDocument(engine, entry, document, newSave(`attaching a document to ${entry.key}`));
}

/**
 * Gives an entry the fields of a draft that it lacks, and its document if it has no `file`. Resolves to what went wrong
 * beside the save.
 */
export function mergeDraft(engine: Engine, draft: Draft, entry: Entry): Promise<Problem[]> {
  const offered = entry.field("file") ? { ...draft, document: undefined, documentUrl: undefined } : draft;
  const merge = (current: Reference): Reference => mergeNewFields(current, draft);
  return updateFromDraft(engine, entry, offered, merge, newSave(`merging into ${entry.key}`));
}

/**
 * Saves a draft that was made from `entry` back in its place. Only what the user changed is written, so other
 * changes made to the entry meanwhile stay. Resolves to what went wrong beside the save.
 */
export function saveDraftOver(engine: Engine, draft: Draft, entry: Entry): Promise<Problem[]> {
  const before = entry.reference;
  const change = (current: Reference): Reference => {
    const fields = { ...current.fields };
    for (const name of Object.keys({ ...before.fields, ...draft.fields })) {
      if ((draft.fields[name] ?? "") !== (before.fields[name] ?? "")) fields[name] = draft.fields[name] ?? "";
    }
    const type = draft.type === before.type ? current.type : draft.type;
    return { type, key: draft.key || current.key, fields, tex: { ...current.tex, ...draft.tex } };
  };
  return updateFromDraft(engine, entry, draft, change, newSave(`changing ${entry.key}`));
}
