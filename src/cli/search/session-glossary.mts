import { join, resolve } from "pathe";
import { IndexFolder } from "../../desktop/index-folder";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import { CandidateCache } from "../../engine/search/keywords/cache";
import { FEWEST_DOCUMENTS, Glossary } from "../../engine/search/keywords/glossary";
import { hashOf } from "../../engine/search/keywords/tokens";
import { LinkedEntries } from "../../engine/search/keywords/linked-entries";
import { counted } from "../../engine/text/fold";
import type { Session } from "../session.mts";
import { SessionIndex } from "./session-index.mts";

export interface SessionGlossary {
  glossary: Glossary;
  linked: LinkedEntries;
}

/** Brings the text index and the keywords of the open libraries up to date. */
export async function updateGlossary(session: Session): Promise<SessionGlossary> {
  const documents = await SessionIndex.open(session);
  const { index, survey } = documents;
  const libraries = session.libraries.all.map(({ path }) => resolve(path)).sort();
  const folder = join(session.cacheFolder, "keywords", hashOf(libraries.join("\n")).toString(16));
  const cache = new CandidateCache(index, new IndexFolder(folder));
  let { unreadable } = await documents.update();
  const { damaged } = index;
  let candidates = await cache.update(survey.stamps);
  if (index.damaged > damaged) {
    await index.verify();
    ({ unreadable } = await documents.update());
    candidates = await cache.update(survey.stamps);
  }
  if (unreadable.length > 0) {
    session.tell(`${counted(unreadable.length, "linked file")} gave no text; "clipbib index" says why.`);
  }
  if (candidates.length < FEWEST_DOCUMENTS) {
    const have = counted(candidates.length, "document");
    session.tell(`Keywords need ${FEWEST_DOCUMENTS} documents with text, and the library links ${have}. Link more.`);
  }
  return { glossary: new Glossary(candidates), linked: new LinkedEntries(survey) };
}

export function entryWithKey({ libraries }: Session, key: string): Entry {
  const entry = libraries.find(key) ?? libraries.find(key.replace(/^@/, ""));
  if (entry) return entry;
  throw new Refusal(`No entry has the key ${key} in ${libraries.all.map(({ path }) => path).join(", ")}.`);
}

/** The entry's documents. It is a failure if it has none. */
export function documentsOf(linked: LinkedEntries, entry: Entry): readonly string[] {
  const paths = linked.pathsOf(entry);
  if (paths.length > 0) return paths;
  throw new Refusal(`${entry.key} links no document that exists, so it has no keywords`, {
    file: entry.path,
    line: entry.line,
  });
}
