import { formatEntry } from "../../engine/bibtex/write";
import { mergeDraft, saveDrafts } from "../../engine/capture/save-drafts";
import { isDocumentName } from "../../engine/documents/names";
import type { Draft } from "../../engine/extract/draft";
import { listDeep } from "../../engine/host/files";
import { describeReason, type Duplicate } from "../../engine/library/duplicates";
import { type Problem, problemOf } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { CommandSpec } from "../command.mts";
import { declareInputs, type InputOptions, readInputs } from "../inputs.mts";
import { draftJson } from "../reference-json.mts";
import type { Session } from "../session.mts";

interface AddOptions extends InputOptions {
  sloppy?: boolean;
  allowDuplicates?: boolean;
  merge?: boolean;
  documents?: string;
  move?: boolean;
}

/** A script's inputs are removed only when it says so itself, whatever the settings say. */
function applyFilingOptions(session: Session, { documents, move }: AddOptions): void {
  const { documentFiling, documentsFolder } = session.settings;
  const links = documentFiling === "link" && documents === undefined;
  session.settings = {
    ...session.settings,
    documentsFolder: documents ?? documentsFolder,
    documentFiling: move ? "move" : links ? "link" : "copy",
  };
}

/** A folder stands for the documents in it and below it. */
async function expandFolders(session: Session, sources: string[]): Promise<string[]> {
  const { files } = session.host;
  const expanded: string[][] = [];
  for (const source of sources) {
    const isFolder = (await files.info(source).catch(() => undefined))?.kind === "folder";
    const found = isFolder ? (await listDeep(files, source)).filter(isDocumentName) : [source];
    if (found.length === 0)
      session.fail({ file: source, message: "this folder holds no PDF, DjVu or PostScript file" });
    expanded.push(found);
  }
  return expanded.flat();
}

/** Resolves to what went wrong. A shared key alone seldom means the same work, so it is never merged. */
async function mergeOrSkip(
  session: Session,
  source: string,
  draft: Draft,
  duplicate: Duplicate,
  { merge }: AddOptions,
): Promise<Problem[]> {
  const { entry, reason } = duplicate;
  const tell = (message: string): void => session.tell({ file: source, line: draft.line, message });
  const finding = `${entry.key} in ${entry.path} has ${describeReason(duplicate)}`;
  if (!merge || reason === "key") {
    tell(
      `skipped: ${finding}; --allow-duplicates adds it anyway${reason === "key" ? "" : ", and --merge fills that entry in"}`,
    );
    return [];
  }
  try {
    const { lastSave } = session.libraries;
    const problems = await mergeDraft(session, draft, entry);
    tell(session.libraries.lastSave === lastSave ? `skipped: ${finding}, and lacks nothing` : `merged: ${finding}`);
    return problems;
  } catch (error) {
    return [problemOf(error)];
  }
}

/** Resolves to how many were saved. */
async function save(session: Session, source: string, drafts: Draft[], options: AddOptions): Promise<number> {
  const outcomes = await saveDrafts(session, drafts, options);
  for (const { draft, saved, duplicate, problems } of outcomes) {
    if (saved) session.printResult(draftJson(source, draft, saved), () => `${formatEntry(saved, session.settings)}\n`);
    if (duplicate) problems.push(...(await mergeOrSkip(session, source, draft, duplicate, options)));
    for (const problem of problems) session.fail({ file: source, ...problem });
  }
  session.flush();
  return outcomes.filter(({ saved }) => saved).length;
}

export const command: CommandSpec<AddOptions> = {
  summary: "extract references, save the reliable ones and file their documents",
  examples: [
    "clipbib add export.ris downloads/*.pdf --bib references.bib --documents papers",
    "clipbib add downloads --move",
  ],

  declare(command) {
    declareInputs(command);
    command
      .option("--sloppy", "save guesses too")
      .option("--allow-duplicates", "save what the libraries seem to hold already")
      .option("--merge", "give an entry that is repeated the fields and the document that it lacks")
      .option("--documents <dir>", "where documents are filed (default: papers beside the library)")
      .option("--move", "remove each document from where it was, once it is filed")
      .option("--exiftool <command>", "ExifTool, for the setting writeMetadata");
  },

  async run(session, sources, options) {
    await session.openLibraries({ creates: true });
    applyFilingOptions(session, options);
    let added = 0;
    for await (const { source, drafts } of readInputs(session, await expandFolders(session, sources), options)) {
      const accepted = drafts.filter(({ reliable, line }) => {
        if (reliable || options.sloppy) return true;
        session.fail({
          file: source,
          line,
          message: "not saved, since it is only a guess; --sloppy saves guesses too",
        });
        return false;
      });
      if (accepted.length > 0) added += await save(session, source, accepted, options);
    }
    session.tell(`Added ${counted(added, "reference")} to ${session.libraries.targetPath}.`);
  },
};
