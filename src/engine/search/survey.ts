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
  documents: readonly string[] = [];

  constructor(
    private readonly entry: Entry,
    readonly links: readonly string[],
  ) {}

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
  const paths = [...new Set(records.flatMap(({ links }) => links))];
  const stamps = new Map<string, string>();
  const missing: string[] = [];
  (await files.stamps(paths)).forEach((stamp, at) => {
    if (stamp === undefined) missing.push(paths[at]!);
    else stamps.set(paths[at]!, stamp);
  });
  for (const record of records) {
    record.documents = missing.length > 0 ? record.links.filter((path) => stamps.has(path)) : record.links;
  }
  return { entries, records, stamps, missing };
}
