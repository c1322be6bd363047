import { basename, dirname, extname, join } from "pathe";
import type { Engine } from "../engine";
import type { Entry } from "../library/entry";
import type { Problem } from "../problem";
import { bibDeskPaths, fullPath, resolveLink } from "./file-field";
import { type Linkers, linkersIn, locateDocuments } from "./links";
import { documentName, extensionOf, FreeNames, isNamedAs, wantedPath } from "./names";
import type { Move } from "./relink";

/** Why a document must keep its name, if it must: some link to it could not follow. */
function whyFixed({ host: { files }, libraries }: Engine, linkers: Linkers, path: string): string | undefined {
  if (!files.mayWrite(path)) return "it is outside the vault";
  const full = fullPath(files, path);
  for (const entry of linkers.get(full) ?? []) {
    if (libraries.whyReadOnly(entry.path)) return `${entry.path} links it, and is read-only`;
    if (bibDeskPaths(entry).some((link) => fullPath(files, resolveLink(entry.path, link)) === full))
      return "BibDesk links it, in a form that only BibDesk writes";
  }
  return undefined;
}

function freeNames(engine: Engine, linkers: Linkers): FreeNames {
  const names = new FreeNames(engine.host.files);
  for (const path of linkers.keys()) names.reserve(path);
  return names;
}

/**
 * The moves that put these entries' documents where the pattern and the documents folder say, and the documents that must
 * stay. Of entries that share a document, the first names it, unless it is already named for another.
 */
export async function planRenames(
  engine: Engine,
  entries: readonly Entry[],
): Promise<{ moves: Move[]; problems: Problem[] }> {
  const { settings, host } = engine;
  const linkers = await linkersIn(engine);
  const names = freeNames(engine, linkers);
  const seen = new Set<string>();
  const moves: Move[] = [];
  const problems: Problem[] = [];
  for (const entry of entries) {
    for (const { path, exists } of await locateDocuments(engine, entry, { guess: false })) {
      const full = fullPath(host.files, path);
      if (seen.has(full)) continue;
      seen.add(full);
      const wantedFor = (owner: Entry): string => wantedPath(settings, owner.path, owner.reference, extensionOf(path));
      if (exists && linkers.get(full)?.some((owner) => isNamedAs(host.files, path, wantedFor(owner)))) continue;
      const reason = exists ? whyFixed(engine, linkers, path) : "there is no such file";
      if (reason) problems.push({ file: path, message: reason });
      else moves.push({ from: path, to: await names.take(wantedFor(entry)) });
    }
  }
  return { moves, problems };
}

/** The moves that go with a new key: documents that the pattern named are named again, in the folder where they are. */
export async function movesForNewKey(engine: Engine, entry: Entry, key: string): Promise<Move[]> {
  const nameFor = (each: string): string =>
    basename(documentName(engine.settings.documentNamePattern, { ...entry.reference, key: each }));
  const [before, after] = [nameFor(entry.key), nameFor(key)];
  const documents = await locateDocuments(engine, entry, { guess: false });
  if (before.toLowerCase() === after.toLowerCase() || documents.length === 0) return [];
  const linkers = await linkersIn(engine);
  const names = freeNames(engine, linkers);
  const moves: Move[] = [];
  for (const { path, exists } of documents) {
    const beside = (name: string): string => join(dirname(path), name + extname(path));
    if (exists && isNamedAs(engine.host.files, path, beside(before)) && !whyFixed(engine, linkers, path))
      moves.push({ from: path, to: await names.take(beside(after)) });
  }
  return moves;
}
