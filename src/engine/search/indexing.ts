import type { Engine } from "../engine";
import { problemOf } from "../problem";
import { TaskQueue } from "../work";
import type { IndexWriter } from "./index/writer";
import { DocumentReader } from "./read-document";

export interface IndexingOptions {
  /** Stops it. What has been read is kept, and what was under way is read next time. */
  signal?: AbortSignal;
  /** What has been read is stored this often, to be searched and to outlast an interruption. */
  storeEveryMs: number;
  /** Called after each file. */
  onProgress?(done: number): void;
}

/** An `IndexWriter`, or the way to one in a worker. */
export type IndexSink = Pick<IndexWriter, "add" | "flush">;

/** Reads files into an index, on all cores where a converter does the reading. A bad file is stored with its reason. */
export async function indexDocuments(
  engine: Engine,
  sink: IndexSink,
  files: readonly (readonly [path: string, stamp: string])[],
  options: IndexingOptions,
): Promise<void> {
  const { signal, storeEveryMs } = options;
  const reader = new DocumentReader(engine, signal);
  const converter = engine.device.converterCommand;
  const writes = new TaskQueue();
  let next = 0;
  let done = 0;
  let storedAt = Date.now();

  const readOne = async (path: string, stamp: string): Promise<void> => {
    let failure: { reason: string; converter: string } | undefined;
    const pages = await reader.read(path).catch((error: unknown) => {
      failure = { reason: problemOf(error).message, converter };
      return [];
    });
    if (failure && signal?.aborted) return;
    await writes.run(async () => {
      await sink.add({ path, stamp, failure }, pages);
      options.onProgress?.(++done);
      if (Date.now() - storedAt < storeEveryMs) return;
      await sink.flush();
      storedAt = Date.now();
    });
  };
  const lane = async (): Promise<void> => {
    try {
      while (next < files.length && !signal?.aborted) await readOne(...files[next++]!);
    } finally {
      // If the index cannot be written, the other lanes stop too.
      next = files.length;
    }
  };
  // One lane more than there are cores keeps them busy while a result is taken in.
  await Promise.all(Array.from({ length: (engine.host.programs?.cores ?? 0) + 1 }, lane));
  await sink.flush();
}
