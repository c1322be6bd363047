import { sameBytes } from "../collections";
import { Refusal } from "../problem";
import { editBetween } from "../text/edit";
import { decodeText } from "../text/encoding";
import { editBytes } from "../text/text-file";

/** One file before and after a save. */
export interface SavedFile {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
}

/** How much unchanged text on each side finds the place of a save again. */
const CONTEXT = 60;

/** The bytes with a save taken back. What others changed since stays; if they changed the same place, it refuses. */
export function withoutSave({ path, before, after }: SavedFile, current: Uint8Array): Uint8Array {
  if (sameBytes(current, after)) return before;
  const file = decodeText(current);
  const saved = decodeText(after).text;
  const { from, to, insert } = editBetween(saved, decodeText(before).text);
  for (const context of [CONTEXT, ...(to - from > CONTEXT ? [0] : [])]) {
    const start = Math.max(0, from - context);
    const passage = saved.slice(start, to + context);
    const found = file.text.indexOf(passage);
    if (found < 0 || file.text.includes(passage, found + 1)) continue;
    const shift = found - start;
    return editBytes(file, [{ from: from + shift, to: to + shift, insert }]);
  }
  throw new Refusal("that part of the file has changed since, so the save cannot be undone", { file: path });
}
