import type { IndexStore } from "../../../src/engine/search/index/store";
import { TextIndex } from "../../../src/engine/search/index/text-index";
import { IndexWriter } from "../../../src/engine/search/index/writer";

export class MemoryStore implements IndexStore {
  readonly files = new Map<string, Uint8Array>();

  async list() {
    return [...this.files.keys()];
  }

  async open(name: string) {
    const content = this.files.get(name);
    if (!content) return undefined;
    const read = (target: Uint8Array, position: number) =>
      target.set(content.subarray(position, position + target.length));
    return { size: content.length, read, close() {} };
  }

  async write(name: string, content: Uint8Array) {
    this.files.set(name, content.slice());
  }

  async remove(name: string) {
    this.files.delete(name);
  }
}

/** An index of documents, each given as its pages, and the writer that made it. */
export async function indexOf(documents: Record<string, string[]>, fullSegment?: number, store = new MemoryStore()) {
  const index = new TextIndex(store);
  const writer = new IndexWriter(index, fullSegment);
  await index.refresh();
  for (const [path, pages] of Object.entries(documents)) await writer.add({ path, stamp: "1" }, pages);
  await writer.flush();
  return { store, index, writer };
}
