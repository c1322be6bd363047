import { removeEntry } from "../bibtex/edit";
import type { CitationIndex } from "../cite/citation-index";
import type { Engine } from "../engine";
import type { Problem } from "../problem";
import { counted } from "../text/fold";
import { currentEntry } from "./changes";
import type { Entry } from "./entry";
import { newSave } from "./libraries";
import { crossrefEdits } from "./rename-key";

/** The entry's key, or how many there are. */
export function describeEntries(entries: readonly Entry[]): string {
  return (entries.length === 1 && entries[0]!.key) || counted(entries.length, "entry", "entries");
}

/** The citations and crossrefs that would lead nowhere without these entries. */
export function lostReferences({ libraries }: Engine, entries: readonly Entry[], citations: CitationIndex): Problem[] {
  const going = new Set(entries.flatMap((entry) => libraries.at(entry.path)?.counterpart(entry) ?? []));
  const staying = new Set(libraries.entries.flatMap((entry) => (going.has(entry) ? [] : entry.key.toLowerCase())));
  const isLost = (key: string): boolean => going.has(libraries.find(key)!) && !staying.has(key.toLowerCase());

  const cited = citations.uses.flatMap(({ key, file, line }) =>
    isLost(key) ? { file, line, message: `cites ${key}` } : [],
  );
  const named = libraries.all.flatMap((library) => {
    const spans = [...going].flatMap(({ path, raw }) => (path === library.path && raw) || []);
    return crossrefEdits(library, (key) => (isLost(key) ? key : undefined))
      .filter(({ from }) => !spans.some((span) => span.from <= from && from < span.to))
      .map(({ from, insert }) => ({
        file: library.path,
        line: library.bib!.lines.lineAt(from),
        message: `refers to ${insert}`,
      }));
  });
  return [...cited, ...named];
}

/** Removes entries from their libraries, as one step for undo. Their documents and notes stay. */
export async function removeEntries({ libraries }: Engine, entries: readonly Entry[]): Promise<void> {
  const save = newSave(`deleting ${describeEntries(entries)}`);
  for (const path of new Set(entries.map((entry) => entry.path))) {
    await libraries.edit(path, save, (library) => {
      const current = new Set(
        entries.flatMap((entry) => (entry.path === path ? currentEntry(library, entry).raw : [])),
      );
      return Array.from(current, (raw) => removeEntry(library.text, raw));
    });
  }
}
