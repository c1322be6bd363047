import { addTo } from "../../collections";
import { ByteWriter } from "../index/bytes";
import { CheckedFile, seal } from "../index/checked-file";
import type { IndexedDocument } from "../index/segment";
import { DamagedFile, type IndexStore } from "../index/store";
import type { TextIndex } from "../index/text-index";
import { type Candidates, candidatesOf } from "./candidates";
import { hashOf } from "./tokens";

/** Raise it with any change to what {@link candidatesOf} gives, also through the word lists. */
const VERSION = 2;
/** Documents are spread over this many files by their paths, so that a change rewrites little. */
const BUCKETS = 64;

export interface DocumentCandidates extends Candidates {
  path: string;
  /** Tells which reading of the file they come from. */
  reading: string;
}

const bucketOf = (path: string): string => `${VERSION}-${(hashOf(path) >>> 8) % BUCKETS}-`;

const readingOf = ({ record }: IndexedDocument): string => `${record.stamp} ${record.readAt}`;

/** Keeps the candidates of each indexed document, in a store of its own. */
export class CandidateCache {
  /** How many documents' text it has gone through. */
  read = 0;

  constructor(
    private readonly index: TextIndex,
    private readonly store: IndexStore,
  ) {}

  /** The candidates of those files whose present text is in the index. What is kept of others is dropped. */
  async update(stamps: ReadonlyMap<string, string>): Promise<DocumentCandidates[]> {
    const buckets = new Map<string, string[]>();
    for (const [path, stamp] of stamps) {
      const record = this.index.documents.get(path)?.record;
      if (record?.stamp === stamp && !record.failure) addTo(buckets, bucketOf(path), path);
    }
    const unused = new Set(await this.store.list());
    const all: DocumentCandidates[] = [];
    for (const [bucket, paths] of buckets) {
      const name = [...unused].find((each) => each.startsWith(bucket));
      const stored = name === undefined ? [] : await this.load(name);
      const documents = await this.renewed(paths, stored);
      const isSame = documents.length === stored.length && documents.every((each) => stored.includes(each));
      if (isSame) unused.delete(name!);
      else await this.store.write(bucket + Math.random().toString(36).slice(2), seal(new ByteWriter(), documents));
      all.push(...documents);
    }
    for (const name of unused) await this.store.remove(name);
    return all;
  }

  private async renewed(paths: string[], stored: DocumentCandidates[]): Promise<DocumentCandidates[]> {
    const known = new Map(stored.map((each) => [each.path, each]));
    const documents: DocumentCandidates[] = [];
    for (const path of paths) {
      const document = this.index.documents.get(path);
      if (!document) continue;
      const reading = readingOf(document);
      if (known.get(path)?.reading === reading) {
        documents.push(known.get(path)!);
        continue;
      }
      const pages = await this.index.unlessDamaged(() => document.pages());
      if (pages) documents.push({ path, reading, ...candidatesOf(pages) });
      this.read++;
    }
    return documents;
  }

  /** A damaged file holds nothing. */
  private async load(name: string): Promise<DocumentCandidates[]> {
    const file = await this.store.open(name);
    try {
      return file ? (new CheckedFile(name, file).contents() as DocumentCandidates[]) : [];
    } catch (error) {
      if (error instanceof DamagedFile) return [];
      throw error;
    } finally {
      file?.close();
    }
  }
}
