import type { IndexStore, StoredFile } from "../../engine/search/index/store";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const FILES = "segments";
/** Each read of a blob is a call to another process. */
const GRAIN = 32_768;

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
    const blob = stored instanceof Blob ? stored : new Blob();
    const reader = new FileReaderSync();
    const read = (target: Uint8Array, position: number): void => {
      try {
        target.set(new Uint8Array(reader.readAsArrayBuffer(blob.slice(position, position + target.length))));
      } catch {
        // The blob's own file is lost. Its checksums now fail, as with any other damage.
        target.fill(0);
      }
    };
    return { size: blob.size, grain: GRAIN, read, close: () => undefined };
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
