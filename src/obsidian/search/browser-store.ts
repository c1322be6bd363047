import type { IndexStore, StoredFile } from "../../engine/search/index/store";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const FILES = "segments";
/** Each read of a blob is a call to another process, so blobs are read in chunks, and the latest are kept. */
const CHUNK = 1 << 17;
const KEPT_CHUNKS = 320;

/** The chunks that are kept, of all files, each with the way to forget it. The oldest come first. */
const kept = new Map<Uint8Array, () => void>();

function blobFile(blob: Blob): StoredFile {
  const chunks = new Map<number, Uint8Array>();
  const chunkAt = (start: number): Uint8Array => {
    const chunk =
      chunks.get(start) ?? new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(start, start + CHUNK)));
    chunks.set(start, chunk);
    kept.delete(chunk);
    kept.set(chunk, () => chunks.delete(start) && kept.delete(chunk));
    if (kept.size > KEPT_CHUNKS) kept.values().next().value!();
    return chunk;
  };
  return {
    size: blob.size,
    read(target, position) {
      const end = position + target.length;
      try {
        for (let start = position - (position % CHUNK); start < end; start += CHUNK) {
          target.set(
            chunkAt(start).subarray(Math.max(0, position - start), end - start),
            Math.max(0, start - position),
          );
        }
      } catch {
        // The blob's own file is lost. Its checksums now fail, as with any other damage.
        target.fill(0);
      }
    },
    close: () => chunks.forEach((chunk) => kept.delete(chunk)),
  };
}

function resultOf<Result>(request: IDBRequest<Result>, done: IDBTransaction | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error((done ?? request).error?.message ?? "the app's storage failed"));
    const succeed = (): void => resolve(request.result);
    if (done) [done.oncomplete, done.onabort] = [succeed, fail];
    else [request.onsuccess, request.onerror] = [succeed, fail];
  });
}

/**
 * An index in IndexedDB, for use in a worker. There it stays on this device whatever syncs the vault, and a write is
 * whole or absent. Files are kept as blobs, of which only the parts in use are read.
 */
export class BrowserStore implements IndexStore {
  private database?: Promise<IDBDatabase>;

  constructor(private readonly name: string) {}

  async list(): Promise<string[]> {
    return (await this.ask("readonly", (files) => files.getAllKeys())) as string[];
  }

  async open(name: string): Promise<StoredFile | undefined> {
    const stored: unknown = await this.ask("readonly", (files) => files.get(name));
    if (stored === undefined) return undefined;
    return blobFile(stored instanceof Blob ? stored : new Blob());
  }

  async write(name: string, content: Uint8Array): Promise<void> {
    await this.ask("readwrite", (files) => files.put(new Blob([content as Uint8Array<ArrayBuffer>]), name));
  }

  async remove(name: string): Promise<void> {
    await this.ask("readwrite", (files) => files.delete(name));
  }

  private async ask<Result>(
    mode: IDBTransactionMode,
    request: (files: IDBObjectStore) => IDBRequest<Result>,
  ): Promise<Result> {
    const transaction = (await (this.database ??= this.connect())).transaction(FILES, mode);
    return resultOf(request(transaction.objectStore(FILES)), transaction);
  }

  private async connect(): Promise<IDBDatabase> {
    const request = indexedDB.open(this.name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(FILES);
    const database = await resultOf(request, undefined);
    // The user may clear the app's storage at any time.
    database.onclose = database.onversionchange = () => {
      database.close();
      this.database = undefined;
    };
    return database;
  }
}
