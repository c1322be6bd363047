import { readInput } from "../capture/read-input";
import { saveDrafts } from "../capture/save-drafts";
import { sameBytes } from "../collections";
import type { Engine } from "../engine";
import type { Draft, DraftDocument } from "../extract/draft";
import { userPatterns } from "../extract/patterns/user-patterns";
import { newSave, type Save } from "../library/libraries";
import { completeDraft } from "../lookup/look-up";
import { type Problem, problemOf } from "../problem";
import { counted } from "../text/fold";
import { entryWithDocument } from "./copies";
import { documentContent } from "./document-kind";
import { linkersIn } from "./links";

/** A file to import. Its content is asked for only when its turn comes. */
export interface ImportSource {
  name: string;
  load(): Promise<DraftDocument>;
}

export interface ImportReport {
  /** How many of the files have been dealt with. */
  done: number;
  saved: number;
  waiting: number;
  /** Files that an entry has already. */
  known: { name: string; key: string }[];
  /** `source` is given for a file that made no draft. */
  failures: { problem: Problem; source?: ImportSource }[];
}

export interface ImportOptions {
  /** Whether reliable results are saved unseen. */
  unattended: boolean;
  /** Gets the drafts that wait for review. Their documents have not been touched. */
  review(drafts: Draft[], name: string): void;
  onProgress?(report: ImportReport): void;
  signal?: AbortSignal;
}

/** Each save reads and writes the whole library, and drafts that wait for theirs may hold their documents in memory. */
const SAVED_AT_ONCE = 10;

/** Of writes that follow each other, undo needs only the start and the end. */
function compact({ files }: Save): void {
  for (let at = files.length - 1; at > 0; at--) {
    const [earlier, later] = [files[at - 1]!, files[at]!];
    if (earlier.path === later.path && sameBytes(earlier.after, later.before))
      files.splice(at - 1, 2, { ...later, before: earlier.before });
  }
}

/** Imports documents one at a time. A bad file stops nothing else, and all that is saved is one step to undo. */
export async function importDocuments(
  engine: Engine,
  sources: readonly ImportSource[],
  options: ImportOptions,
): Promise<ImportReport> {
  const { unattended, signal } = options;
  const report: ImportReport = { done: 0, saved: 0, waiting: 0, known: [], failures: [] };
  const save = newSave(`importing ${counted(sources.length, "document")}`);
  const fail = (problems: Problem[], source?: ImportSource): void => {
    for (const problem of problems) report.failures.push({ problem, source });
  };
  const review = (drafts: Draft[], name: string): void => {
    report.waiting += drafts.length;
    if (drafts.length > 0) options.review(drafts, name);
  };

  let linkers = await linkersIn(engine);
  const reliable: { draft: Draft; name: string }[] = [];
  const saveReliable = async (): Promise<void> => {
    const batch = reliable.splice(0);
    if (batch.length === 0) return;
    const drafts = batch.map(({ draft }) => draft);
    const outcomes = await saveDrafts(engine, drafts, { save }).catch((error) => void fail([problemOf(error)]));
    batch.forEach(({ draft, name }, index) => {
      const { saved, duplicate, problems = [] } = outcomes?.[index] ?? {};
      fail(problems.map((problem) => ({ file: name, ...problem })));
      if (saved) report.saved++;
      else if (duplicate?.reason === "document") report.known.push({ name, key: duplicate.entry.key });
      else review([draft], name);
    });
    compact(save);
    linkers = await linkersIn(engine);
  };

  const read = async (source: ImportSource): Promise<void> => {
    const { name } = source;
    const document = await source.load();
    const owner = await entryWithDocument(engine, await documentContent(engine.host.files, document), linkers);
    if (owner) return void report.known.push({ name, key: owner.key });
    const { drafts, problems } = await readInput(engine, document);
    fail(problems, drafts.length === 0 ? source : undefined);
    if (!unattended) return review(drafts, name);
    for (const each of drafts) {
      const { draft } = await completeDraft(engine, each, { signal });
      if (draft.reliable) reliable.push({ draft, name });
      else review([draft], name);
    }
  };

  userPatterns(engine).startBatch();
  options.onProgress?.(report);
  for (const source of sources) {
    await read(source).catch((error) => signal?.aborted === true || fail([problemOf(error, source.name)]));
    if (reliable.length >= SAVED_AT_ONCE) await saveReliable();
    report.done++;
    options.onProgress?.(report);
    await engine.host.pause?.();
    if (signal?.aborted) break;
  }
  await saveReliable();
  return report;
}
