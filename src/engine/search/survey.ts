import { documentPaths } from "../documents/file-field";
import type { Engine } from "../engine";
import type { FileInfo } from "../host/files";
import type { Entry } from "../library/entry";
import type { Fields } from "../reference/reference";
import { inSlices, type Work } from "../work";
import type { SearchRecord } from "./search-record";

/** What the libraries link, and how those files stand. */
export interface Survey {
  entries: readonly Entry[];
  /** One for each entry. */
  records: SearchRecord[];
  /** The stamp of each linked file that exists. */
  stamps: Map<string, string>;
  missing: string[];
}

export function stampOf({ size, modified }: Pick<FileInfo, "size" | "modified">): string {
  return `${size}@${modified}`;
}

/** Reads its entry's fields only if a search asks for them. */
class EntryRecord implements SearchRecord {
  documents: string[];

  constructor(
    private readonly entry: Entry,
    readonly links: string[],
  ) {
    this.documents = links;
  }

  get key(): string {
    return this.entry.key;
  }

  get type(): string {
    return this.entry.type;
  }

  get library(): string {
    return this.entry.path;
  }

  get fields(): Fields {
    return this.entry.reference.fields;
  }
}

/** How a host sees linked files. Thousands are asked about before every search, so it must be quick. */
export interface LinkedFiles {
  /** The one path under which the index keeps a file. `Files` must accept it. */
  nameOf(path: string): string;
  /** `undefined` for a file that is missing. */
  stamps(paths: readonly string[]): Promise<(string | undefined)[]>;
}

function* listing(engine: Engine, entries: readonly Entry[], files: LinkedFiles): Work<EntryRecord[]> {
  const records: EntryRecord[] = [];
  for (const entry of entries) {
    const links = documentPaths(engine, entry).map((path) => files.nameOf(path));
    if (records.push(new EntryRecord(entry, links)) % 200 === 0) yield;
  }
  return records;
}

export async function surveyDocuments(engine: Engine, files: LinkedFiles): Promise<Survey> {
  const { entries } = engine.libraries;
  const records = await inSlices(listing(engine, entries, files), engine.host.pause);
  const stamps = new Map<string, string>();
  const missing = new Set<string>();
  const look = async (paths: string[]): Promise<void> =>
    (await files.stamps(paths)).forEach((stamp, at) => stamp === undefined || stamps.set(paths[at]!, stamp));
  const linked: string[] = [];
  for (const { links } of records) for (const path of links) linked.push(path);
  await look(linked);

  const exists = (path: string): boolean => stamps.has(path);
  // A file that is not where its link points is looked for wherever "Open document" would look.
  for (let at = 0; at < records.length; at++) {
    const record = records[at]!;
    if (record.links.every(exists)) continue;
    const { documentLinks } = await import("../documents/links");
    const found = new Set<string>();
    for (const link of documentLinks(engine, entries[at]!)) {
      const places = [...link.places, ...link.guesses()].map((path) => files.nameOf(path));
      const place = exists(places[0]!) ? 0 : (await files.stamps(places)).findIndex(Boolean);
      if (place < 0) missing.add(places[0]!);
      else found.add(places[place]!);
    }
    await look((record.documents = [...found]));
  }
  return { entries, records, stamps, missing: [...missing] };
}
