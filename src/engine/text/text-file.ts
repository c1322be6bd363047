import { joinBytes } from "../collections";
import type { Files } from "../host/files";
import { LIMITS, refuseOversize } from "../limits";
import { Refusal } from "../problem";
import { inTextOrder, type TextEdit } from "./edit";
import { decodeText, type DecodedText, type Encoding } from "./encoding";
import { encodingDoubt } from "./encoding-doubt";
import { LINE_BREAK, lineEndOf, withLf } from "./lines";

/** The bytes of a text file, or `undefined` if it is missing. Refuses one that is over the limit. */
export async function readTextBytes(files: Files, path: string): Promise<Uint8Array | undefined> {
  refuseOversize(path, (await files.info(path))?.size ?? 0, LIMITS.textBytes, "text");
  return files.read(path);
}

/**
 * The text of a file in any usual encoding, with LF line ends. Refuses if it is missing, or if its encoding is in doubt
 * and more than its ASCII matters.
 */
export async function readText(files: Files, path: string, { onlyAsciiMatters = false } = {}): Promise<string> {
  const bytes = await readTextBytes(files, path);
  if (!bytes) throw new Refusal("there is no such file", { file: path });
  const file = decodeText(bytes);
  const doubt = onlyAsciiMatters ? undefined : encodingDoubt(file);
  if (doubt) throw new Refusal(doubt.message, { file: path, line: doubt.line });
  return withLf(file.text);
}

/** The file's bytes after `edits`. All other bytes stay, and new text takes the file's encoding and line ends. */
export function editBytes(file: DecodedText, edits: readonly TextEdit[]): Uint8Array {
  const { text, bytes, encoding, strays } = file;
  const lineEnd = lineEndOf(text);
  let offset = 0;
  let byte = file.markLength;
  let stray = 0;
  const byteAt = (target: number): number => {
    if (target === text.length) return bytes.length;
    byte += encoding.encode(text.slice(offset, target)).length;
    for (; strays[stray]! < target; stray++) byte -= encoding.encode(text[strays[stray]!]!).length - 1;
    offset = target;
    return byte;
  };

  const pieces: Uint8Array[] = [];
  let kept = 0;
  for (const { from, to, insert } of inTextOrder(edits)) {
    pieces.push(bytes.subarray(kept, byteAt(from)), encoding.encode(insert.replace(LINE_BREAK, lineEnd)));
    kept = byteAt(to);
  }
  return joinBytes([...pieces, bytes.subarray(kept)]);
}

/** Edits any text file atomically. `edit` gets the text with its own line ends; a missing file is empty. */
export function editTextFile(
  files: Files,
  path: string,
  edit: (text: string, encoding: Encoding) => TextEdit[],
): Promise<void> {
  return files.update(path, (current) => {
    const file = decodeText(current ?? new Uint8Array());
    const edits = edit(file.text, file.encoding);
    return Promise.resolve(edits.length > 0 ? editBytes(file, edits) : undefined);
  });
}
