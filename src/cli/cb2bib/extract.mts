import { formatEntry } from "../../engine/bibtex/write";
import type { Configuration } from "../../engine/cb2bib/configuration";
import { asSeenByPatterns, wordedFields } from "../../engine/cb2bib/wording";
import { sameBytes } from "../../engine/collections";
import { documentContent } from "../../engine/documents/document-kind";
import { escapePath, linkValue } from "../../engine/documents/file-field";
import { Filing, type Placed } from "../../engine/documents/filing";
import type { Draft } from "../../engine/extract/draft";
import type { Files } from "../../engine/host/files";
import { keyGiver } from "../../engine/library/changes";
import { newSave } from "../../engine/library/libraries";
import { readLibrary } from "../../engine/library/read-library";
import { problemOf, Refusal } from "../../engine/problem";
import type { Reference } from "../../engine/reference/reference";
import { decodeText } from "../../engine/text/encoding";
import { counted } from "../../engine/text/fold";
import { readTextBytes } from "../../engine/text/text-file";
import { readInputs } from "../inputs.mts";
import type { Session } from "../session.mts";

const GUESSING_METHODS = ["tagger", "labels", "layout", "rules", "title-page"];

interface Written {
  reference: Reference;
  placed?: Placed;
}

/** A forgotten last argument makes the last input the output, as in `--doc2bib *.pdf`. */
async function refuseUnlessLibrary(files: Files, file: string): Promise<void> {
  const before = /\.bib$/i.test(file) ? undefined : await readTextBytes(files, file);
  if (before && !/^\s*(?:[@%](?!PDF|!)|$)/.test(decodeText(before.subarray(0, 1000)).text))
    throw new Refusal("this is no .bib, so it is not replaced; the last argument names the file to write", { file });
}

async function acceptedDrafts(
  session: Session,
  sources: string[],
  guesses: boolean,
  sloppy: boolean,
): Promise<Draft[]> {
  const accepted: Draft[] = [];
  for await (const { source, drafts } of readInputs(session, sources, { sloppy })) {
    for (const draft of drafts) {
      const skip = (cause: string): void =>
        session.fail({ file: source, line: draft.line, message: `not written, since it is only a guess${cause}` });
      if (!guesses && GUESSING_METHODS.includes(draft.method)) skip(" and DoHeuristicGuess is false");
      else if (!draft.reliable && !sloppy) skip("; --sloppy writes guesses too");
      else accepted.push(draft);
    }
  }
  return accepted;
}

async function withDownload(session: Session, draft: Draft): Promise<Draft> {
  if (!draft.documentUrl || !session.settings.downloadDocuments) return draft;
  const download = await (await import("../../engine/lookup/download")).withDownloadedDocument(session, draft);
  for (const problem of download.problems) session.fail(problem);
  return download.draft;
}

/** Gives the drafts their keys, and puts their documents in place. One whose document fails is left out. */
async function fileAll(
  session: Session,
  { makesKeys, relativeLinks }: Configuration,
  drafts: Draft[],
  output: string,
  filing: Filing,
): Promise<Written[]> {
  const { settings } = session;
  const { files } = session.host;
  const giveKey = keyGiver(settings, []);
  const isRelative = relativeLinks && settings.documentFiling !== "link";
  const written: Written[] = [];
  for (const draft of drafts) {
    const { type, tex, document } = await withDownload(session, draft);
    const fields = wordedFields(draft);
    const seen = asSeenByPatterns({ type, fields, key: makesKeys ? "" : draft.key }, settings);
    const key = giveKey(seen);
    try {
      const placed =
        document && (await filing.place(document, await documentContent(files, document), { ...seen, key }));
      const file =
        placed && (isRelative ? linkValue(files, output, placed.path) : escapePath(files.systemPath(placed.path)!));
      written.push({ reference: { type, key, fields: { ...fields, ...(file && { file }) }, tex }, placed });
    } catch (error) {
      session.fail(problemOf(error, document?.name));
    }
  }
  return written;
}

/** Keeps `content` as a.bib.bak, or a.bib.2.bak and so on: an earlier backup is never replaced. */
async function backUp(files: Files, path: string, content: Uint8Array): Promise<string> {
  for (let count = 1; ; count++) {
    const backup = `${path}${count > 1 ? `.${count}` : ""}.bak`;
    const there = await files.read(backup);
    if (!there) await files.create(backup, content);
    if (!there || sameBytes(there, content)) return backup;
  }
}

async function replace(session: Session, output: string, written: Written[]): Promise<void> {
  const { files } = session.host;
  const entries = written.map(({ reference }) => `${formatEntry(reference, session.settings)}\n`);
  const content = new TextEncoder().encode(entries.join("\n"));
  let backup: string | undefined;
  await files.update(output, async (before) => {
    if (before?.length && !sameBytes(before, content)) backup = await backUp(files, output, before);
    return content;
  });
  const kept = backup ? ` What it held is kept as ${backup}.` : "";
  session.tell(`Wrote ${counted(written.length, "reference")} to ${output}.${kept}`);
}

/** `--txt2bib` and `--doc2bib`: the references in `sources` become the whole of `output`. With none, it stays as it is. */
export async function extractToFile(
  session: Session,
  configuration: Configuration,
  sources: string[],
  output: string,
  sloppy: boolean,
): Promise<void> {
  await refuseUnlessLibrary(session.host.files, output);
  session.settings = { ...session.settings, documentsFolder: configuration.documentsFolder(output) };
  session.device = { ...session.device, converterCommand: configuration.titlePageConverter };
  const drafts = await acceptedDrafts(session, sources, configuration.guesses, sloppy);
  const filing = new Filing(session, output);
  await filing.begin(await readLibrary(output, new Uint8Array()));
  const written = await fileAll(session, configuration, drafts, output, filing);
  if (written.length === 0) throw new Refusal("not written, since no reference was extracted", { file: output });
  await replace(session, output, written);
  for (const problem of await filing.finish(newSave(""))) session.fail(problem);
  if (!session.settings.writeMetadata) return;
  const { writeMetadata } = await import("../../engine/documents/metadata");
  for (const { reference, placed } of written) {
    if (placed && !placed.shared)
      await writeMetadata(session, placed.finalPath, reference).catch((error) => session.fail(problemOf(error)));
  }
}
