/** A stored file that can be read anywhere. It stays readable while open, even if it is removed from the store. */
export interface StoredFile {
  size: number;
  /** Fills `target` with the bytes from `position` on. */
  read(target: Uint8Array, position: number): void;
  close(): void;
}

/**
 * Where an index is kept: files that appear whole or not at all, and never change. Each describes itself and there
 * is no table of contents, so several processes can share a store without a lock.
 */
export interface IndexStore {
  list(): Promise<string[]>;
  /** `undefined` if it is gone. */
  open(name: string): Promise<StoredFile | undefined>;
  write(name: string, content: Uint8Array): Promise<void>;
  /** A missing file is no error. */
  remove(name: string): Promise<void>;
}

/** A file of the index is damaged, or of another version. The cure is to remove it and read its documents again. */
export class DamagedFile extends Error {
  constructor(readonly file: string) {
    super("a part of the search index is damaged");
  }
}
