import type { Engine } from "../engine";
import type { Problem } from "../problem";
import type { DocumentRecord } from "./index/segment";
import type { Survey } from "./survey";

/** How an index stands against the files that the libraries link. */
export interface IndexStatus {
  /** How many of them have their present text in it. */
  indexed: number;
  /** The new and the changed ones. */
  pending: string[];
  /** Those that are missing or gave no text, each with its reason. */
  unreadable: Problem[];
}

/** With `retry`, files that gave no text are pending again, as they are after a change of converter. */
export function indexStatus(
  { device }: Engine,
  { stamps, missing }: Survey,
  recordOf: (path: string) => DocumentRecord | undefined,
  retry = false,
): IndexStatus {
  const unreadable = missing.map((file) => ({ file, message: "there is no such file" }));
  const status: IndexStatus = { indexed: 0, pending: [], unreadable };
  stamps.forEach((stamp, path) => {
    const record = recordOf(path);
    if (record?.stamp !== stamp) status.pending.push(path);
    else if (!record.failure) status.indexed++;
    else if (retry || record.failure.converter !== device.converterCommand) status.pending.push(path);
    else status.unreadable.push({ file: path, message: record.failure.reason });
  });
  return status;
}

/** The files whose text is worth keeping, or `undefined` while a library that may link others cannot be read. */
export function pathsToKeep({ libraries }: Engine, { entries, stamps }: Survey): ReadonlySet<string> | undefined {
  return entries.length > 0 && libraries.unreadable.length === 0 ? new Set(stamps.keys()) : undefined;
}
