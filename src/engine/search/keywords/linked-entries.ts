import { addTo } from "../../collections";
import type { Entry } from "../../library/entry";
import type { Survey } from "../survey";

/** Goes between entries and the documents that they link, since the glossary knows only documents. */
export class LinkedEntries {
  private readonly entries = new Map<string, Entry[]>();
  private readonly paths = new Map<Entry, readonly string[]>();

  constructor({ entries, records }: Survey) {
    records.forEach(({ documents }, at) => {
      if (documents.length > 0) this.paths.set(entries[at]!, documents);
      for (const path of documents) addTo(this.entries, path, entries[at]!);
    });
  }

  pathsOf(entry: Entry): readonly string[] {
    return this.paths.get(entry) ?? [];
  }

  /** The entries of these documents in the same order, each with the first of its documents. */
  entriesOf<Item extends { path: string }>(documents: readonly Item[]): Map<Entry, Item> {
    const found = new Map<Entry, Item>();
    for (const document of documents) {
      for (const entry of this.entries.get(document.path) ?? []) if (!found.has(entry)) found.set(entry, document);
    }
    return found;
  }
}
