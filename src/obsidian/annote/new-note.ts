import { join } from "pathe";
import { starterNote } from "../../annote/starter";
import { FreeNames } from "../../engine/documents/names";
import type { Files } from "../../engine/host/files";
import type { Entry } from "../../engine/library/entry";
import { UTF8 } from "../../engine/text/encoding";
import type { Clipbib } from "../clipbib";
import { openAnnote } from "./open";

/** `path`, or else the same with the first number that no file has: "Note-2.annote". */
export function freePath(files: Files, path: string): Promise<string> {
  return new FreeNames(files).take(path);
}

/** Starts a note on these references, where the app puts new notes, and opens it with its source. */
export async function newAnnote(clipbib: Clipbib, entries: readonly Entry[], folder?: string): Promise<void> {
  const { fileManager, workspace } = clipbib.app;
  const { name, text, line } = starterNote(entries);
  const parent = folder ?? fileManager.getNewFileParent(workspace.getActiveFile()?.path ?? "").path;
  const path = await freePath(clipbib.host.files, join(".", parent, `${name}.annote`));
  await clipbib.host.files.create(path, UTF8.encode(text));
  await openAnnote(clipbib, path, { newTab: "tab", line });
}
