import { sameBytes } from "../collections";
import { type Engine, perEngine } from "../engine";
import type { Entry } from "../library/entry";
import type { Linkers } from "./links";

/** ExifTool leaves a PDF's bytes as they are, and adds its update after them under this line. */
const UPDATE_MARK = "%BeginExifToolUpdate";
const LARGEST_UPDATE = 32_000;
const MISSING = -1;
const ASKED_AT_ONCE = 64;

/** Sizes only choose which files to compare, so one that is out of date can do no harm. */
const knownSizes = perEngine((_: Engine) => new Map<string, number>());

function isCopy(stored: Uint8Array, content: Uint8Array): boolean {
  const rest = String.fromCharCode(...stored.subarray(content.length, content.length + UPDATE_MARK.length + 2));
  return (!rest || rest.includes(UPDATE_MARK)) && sameBytes(stored.subarray(0, content.length), content);
}

/** The first of `paths` that holds `content`, perhaps with metadata that was written into it on saving. */
export async function findCopy(
  engine: Engine,
  content: Uint8Array,
  paths: readonly string[],
  accepts: (path: string) => boolean = () => true,
): Promise<string | undefined> {
  // Empty files are failed downloads, which have nothing to do with each other.
  if (content.length === 0) return undefined;
  const { files } = engine.host;
  const sizes = knownSizes(engine);
  const measure = async (path: string): Promise<void> => {
    const info = await files.info(path).catch(() => undefined);
    sizes.set(path, info?.kind === "file" ? info.size : MISSING);
  };
  const unknown = paths.filter((path) => !sizes.has(path));
  for (let at = 0; at < unknown.length; at += ASKED_AT_ONCE)
    await Promise.all(unknown.slice(at, at + ASKED_AT_ONCE).map(measure));

  const slack = engine.settings.writeMetadata ? LARGEST_UPDATE : 0;
  for (const path of paths) {
    const excess = (sizes.get(path) ?? MISSING) - content.length;
    if (excess < 0 || excess > slack || !accepts(path)) continue;
    const stored = await files.read(path).catch(() => undefined);
    if (stored && isCopy(stored, content)) return path;
  }
  return undefined;
}

/** To be called for a path that now holds something else. `path` is a `fullPath`. */
export function forgetSize(engine: Engine, path: string): void {
  knownSizes(engine).delete(path);
}

/** To be called for paths at which a file was just seen. */
export function forgetMissing(engine: Engine, paths: readonly string[]): void {
  const sizes = knownSizes(engine);
  for (const path of paths) if (sizes.get(path) === MISSING) sizes.delete(path);
}

/** The entry that already has this very document. */
export async function entryWithDocument(
  engine: Engine,
  content: Uint8Array,
  linkers: Linkers,
): Promise<Entry | undefined> {
  const copy = await findCopy(engine, content, [...linkers.keys()]);
  return copy === undefined ? undefined : linkers.get(copy)?.[0];
}
