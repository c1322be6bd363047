import { CitationIndex, type KeyUse, listNotes } from "../engine/cite/citation-index";
import { problemOf } from "../engine/problem";
import type { Session } from "./session.mts";

/** The citations in these notes and folders of notes. What cannot be read is reported, and the rest goes on. */
export async function readCitations(session: Session, paths: readonly string[]): Promise<KeyUse[]> {
  const { files } = session.host;
  const index = new CitationIndex();
  for (const path of paths) {
    const problems = await listNotes(files, path).then(
      (notes) => index.read(files, notes),
      (error) => [problemOf(error, path)],
    );
    for (const problem of problems) session.fail(problem);
  }
  return index.uses;
}
