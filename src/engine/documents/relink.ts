import { basename, dirname, isAbsolute, join } from "pathe";
import { rawField } from "../bibtex/syntax";
import type { Engine } from "../engine";
import { changingEdits } from "../library/changes";
import type { Save } from "../library/libraries";
import type { Library } from "../library/library";
import { isWebUrl } from "../reference/identifiers";
import type { Fields } from "../reference/reference";
import { applyEdits, type TextEdit } from "../text/edit";
import { inSlices, type Work } from "../work";
import { escapePath, FILE_FIELDS, fullPath, linkValue, parseFileField } from "./file-field";
import { fileDirectories, placesOf } from "./links";

export interface Move {
  from: string;
  to: string;
}

function* relinking(engine: Engine, library: Library, moves: readonly Move[]): Work<TextEdit[]> {
  const { files } = engine.host;
  const full = (path: string): string => fullPath(files, path);
  const destinations = new Map(moves.map(({ from, to }) => [full(from), to]));
  const formerPath = moves.find(({ to }) => full(to) === full(library.path))?.from ?? library.path;
  const directories = fileDirectories(library);

  const destinationOf = (path: string): string | undefined => {
    const folder = dirname(path);
    const movedFolder = destinations.has(path) || folder.length >= path.length ? undefined : destinationOf(folder);
    return movedFolder ? join(movedFolder, basename(path)) : destinations.get(path);
  };

  const newLink = (path: string): string | undefined => {
    const places = placesOf(formerPath, directories, path);
    const moved = places.map((place) => destinationOf(full(place))).find(Boolean);
    // With JabRef's directories there is no telling whether a link starts at the library.
    const target = moved ?? (directories.length === 0 ? places[0] : undefined);
    if (!target || placesOf(library.path, directories, path).some((place) => full(place) === full(target))) return;
    return isAbsolute(path) ? escapePath(full(target)) : linkValue(files, library.path, target);
  };

  const edits: TextEdit[] = [];
  for (const entry of library.entries) {
    const changed: Fields = {};
    for (const name of FILE_FIELDS) {
      const value = (rawField(entry.raw!, name) && entry.field(name)) ?? "";
      const changes = parseFileField(value).flatMap(({ from, to, path }) => {
        const insert = isWebUrl(path) ? undefined : newLink(path);
        return insert ? { from, to, insert } : [];
      });
      if (changes.length > 0) changed[name] = applyEdits(value, changes);
    }
    if (Object.keys(changed).length > 0) {
      const fields = { ...entry.reference.fields, ...changed };
      edits.push(...changingEdits(library, entry, (current) => ({ ...current, fields }), engine.settings));
    }
    yield;
  }
  return edits;
}

/**
 * Makes the links in every library that may be written follow files and folders that have moved. A library may be among those.
 * Descriptions and types in a `file` field stay, and so does a link's being absolute.
 */
export async function followMoves(engine: Engine, moves: readonly Move[], save: Save): Promise<void> {
  const { libraries, host } = engine;
  const editsFor = (library: Library): Promise<TextEdit[]> => inSlices(relinking(engine, library, moves), host.pause);
  for (const library of libraries.all) {
    if (libraries.whyReadOnly(library.path) || (await editsFor(library)).length === 0) continue;
    await libraries.edit(library.path, save, editsFor);
  }
}
