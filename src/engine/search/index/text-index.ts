import { CheckedFile } from "./checked-file";
import { type IndexedDocument, Segment } from "./segment";
import { DamagedFile, type IndexStore } from "./store";

/** The segments of a store, as they stood at the last {@link refresh}. */
export class TextIndex {
  segments: Segment[] = [];
  /** The latest reading of each path. It is the same map until the segments change. */
  documents = new Map<string, IndexedDocument>();
  /** How many damaged files it has met. */
  damaged = 0;

  constructor(readonly store: IndexStore) {}

  /** Takes in what has been written and removed, by anyone. A file that cannot be opened is removed. */
  async refresh(): Promise<void> {
    const known = new Map(this.segments.map((segment) => [segment.file.name, segment]));
    const names = (await this.store.list()).sort();
    if (names.length === known.size && names.every((name) => known.has(name))) return;
    const segments: Segment[] = [];
    let overtaken = false;
    for (const name of names) {
      const segment = known.get(name) ?? (await this.open(name));
      known.delete(name);
      if (segment === "gone") overtaken = true;
      else if (segment !== "damaged") segments.push(segment);
    }
    for (const segment of known.values()) segment.file.close();
    this.adopt(segments);
    // Another process has merged that file into one that was not listed yet.
    if (overtaken && String((await this.store.list()).sort()) !== String(names)) await this.refresh();
  }

  /** Removes segments, by name. Their documents then count as not read, unless another segment has them. */
  async remove(names: readonly string[]): Promise<void> {
    const doomed = this.segments.filter(({ file }) => names.includes(file.name));
    for (const { file } of doomed) file.close();
    this.adopt(this.segments.filter((segment) => !doomed.includes(segment)));
    for (const name of names) await this.store.remove(name);
  }

  /** Runs `task`. If it meets damage, the damaged segment is removed and the result is `undefined`. */
  async unlessDamaged<Result>(task: () => Result): Promise<Result | undefined> {
    try {
      return task();
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      this.damaged++;
      await this.remove([error.file]);
      return undefined;
    }
  }

  /** Reads everything, and removes what is damaged. */
  async verify(): Promise<void> {
    await this.refresh();
    for (const { file } of this.segments) await this.unlessDamaged(() => file.verify());
  }

  close(): void {
    for (const { file } of this.segments) file.close();
    this.adopt([]);
  }

  private async open(name: string): Promise<Segment | "gone" | "damaged"> {
    const file = await this.store.open(name);
    if (!file) return "gone";
    try {
      return new Segment(new CheckedFile(name, file));
    } catch (error) {
      file.close();
      if (!(error instanceof DamagedFile)) throw error;
      this.damaged++;
      await this.store.remove(name);
      return "damaged";
    }
  }

  /** Ties go by the segments' names, so every process takes the same copy to be the one that counts. */
  private adopt(segments: Segment[]): void {
    this.segments = segments;
    this.documents = new Map();
    for (const segment of segments) {
      for (const document of segment.documents) {
        const { path, readAt } = document.record;
        const rival = this.documents.get(path);
        if (!rival || rival.record.readAt <= readAt) this.documents.set(path, document);
      }
    }
  }
}
