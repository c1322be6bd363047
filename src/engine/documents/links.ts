import { basename, dirname, isAbsolute, join, normalize } from "pathe";
import { addTo } from "../collections";
import type { Engine } from "../engine";
import type { Files } from "../host/files";
import type { Entry } from "../library/entry";
import type { Library } from "../library/library";
import { percentDecoded } from "../reference/identifiers";
import { inSlices, type Work } from "../work";
import { fullPath, resolveLink, writtenPaths } from "./file-field";
import { documentsFolder } from "./names";

/** A local file that an entry links. All paths are for `Files`. */
export interface DocumentLink {
  /** Where it points from the .bib. */
  path: string;
  /** That, and where it points from the folders that JabRef was told of. */
  places: string[];
  /** Where the file may have gone, likeliest first. */
  guesses(): string[];
}

const jabRefFolders = new WeakMap<Library, string[]>();

/** The general and the personal file directories in JabRef's comments, as written. */
export function fileDirectories(library: Library | undefined): string[] {
  if (!library?.bib) return [];
  const known = jabRefFolders.get(library);
  if (known) return known;
  const folders = library.bib.raw.commands.flatMap(({ kind, from, to }) => {
    const comment = kind === "comment" ? library.text.slice(from, Math.min(to, from + 2000)) : "";
    // Early versions broke long lines anywhere.
    const folder = /jabref-meta: ?(?:file|pdf)Directory[^:]*:(.+);/.exec(comment.replace(/[\r\n]/g, ""))?.[1];
    return folder ? normalize(folder.replace(/\\([\\:;])/g, "$1")) : [];
  });
  jabRefFolders.set(library, folders);
  return folders;
}

/** Where a link that is written as `path` may point, for a library at `libraryPath` with these file directories. */
export function placesOf(libraryPath: string, directories: readonly string[], path: string): string[] {
  const others = isAbsolute(path) ? [] : directories.map((folder) => join(folder, path));
  return [path, ...others].map((each) => resolveLink(libraryPath, each));
}

/** A library that came from another computer has kept, at best, the ends of its paths. */
function guessesFor({ settings }: Engine, entry: Entry, directories: readonly string[], path: string): string[] {
  const folders = [
    dirname(entry.path),
    documentsFolder(settings, entry.path),
    ...directories.map((folder) => resolveLink(entry.path, folder)),
  ];
  const parts = path.split("/");
  const ends = [3, 2, 1].map((count) => parts.slice(-count).join("/"));
  const guesses = [
    resolveLink(entry.path, percentDecoded(path)),
    normalize(path),
    ...ends.flatMap((end) => folders.map((folder) => join(folder, end))),
  ];
  return basename(path) ? [...new Set(guesses)] : [];
}

/** The local files that an entry links, in order, whether or not they exist. */
export function documentLinks(engine: Engine, entry: Entry, library = engine.libraries.at(entry.path)): DocumentLink[] {
  const directories = fileDirectories(library);
  const links = new Map<string, DocumentLink>();
  for (const path of writtenPaths(entry)) {
    const places = placesOf(entry.path, directories, path);
    links.set(places[0]!, { path: places[0]!, places, guesses: () => guessesFor(engine, entry, directories, path) });
  }
  return [...links.values()];
}

/** The first of these paths at which there is a file. */
export async function firstFile(files: Files, paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) if ((await files.info(path).catch(() => undefined))?.kind === "file") return path;
  return undefined;
}

/** Where each of an entry's documents is, or else where it should be. Without `guess`, a moved file counts as missing. */
export async function locateDocuments(
  engine: Engine,
  entry: Entry,
  { guess = true } = {},
): Promise<{ path: string; exists: boolean }[]> {
  const { files } = engine.host;
  const located = new Map<string, boolean>();
  for (const link of documentLinks(engine, entry)) {
    const found = (await firstFile(files, link.places)) ?? (await firstFile(files, guess ? link.guesses() : []));
    located.set(found ?? link.path, found !== undefined);
  }
  return [...located].map(([path, exists]) => ({ path, exists }));
}

/** The entries that link each file, by its {@link fullPath}. */
export type Linkers = ReadonlyMap<string, Entry[]>;

function* gathering(engine: Engine, libraries: readonly Library[]): Work<Linkers> {
  const linkers = new Map<string, Entry[]>();
  for (const library of libraries) {
    for (const entry of library.entries) {
      const places = documentLinks(engine, entry, library).flatMap((link) => link.places);
      for (const place of new Set(places.map((each) => fullPath(engine.host.files, each))))
        addTo(linkers, place, entry);
      yield;
    }
  }
  return linkers;
}

export function linkersIn(engine: Engine, libraries: readonly Library[] = engine.libraries.all): Promise<Linkers> {
  return inSlices(gathering(engine, libraries), engine.host.pause);
}
