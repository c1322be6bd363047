import { decodeText } from "../text/encoding";
import { inSlices, type Pause } from "../work";
import { type Library, readingBibLibrary } from "./library";

/** Reads a library from its bytes. */
export async function readLibrary(path: string, bytes: Uint8Array, pause?: Pause): Promise<Library> {
  const file = decodeText(bytes);
  await pause?.();
  return inSlices(readingBibLibrary(path, file), pause);
}
