import { toReference } from "../extract/formats/assemble";
import { cslJson, cslKey } from "../extract/formats/csl-json";
import { parsingJson } from "../extract/formats/json";
import { Refusal } from "../problem";
import type { DecodedText } from "../text/encoding";
import { LineIndex } from "../text/lines";
import type { Work } from "../work";
import { type Entry, plainEntry } from "./entry";
import { Library, type LibraryProblem } from "./library";

/** Throws a {@link Refusal} unless the whole file is CSL-JSON, so that a half-written one is not taken for a short one. */
export function* readingCslLibrary(path: string, file: DecodedText): Work<Library> {
  const lines = new LineIndex(file.text);
  const refusal = (at: number, message: string): Refusal =>
    new Refusal(message, { file: path, line: lines.lineAt(at) });
  const { root, slip } = yield* parsingJson(file.text);
  if (slip) throw refusal(slip.at, slip.message);
  const items = root?.items?.length === 0 ? [] : root && cslJson.records(root);
  if (!root || !items) throw refusal(0, "this JSON is not a list of CSL items");
  const more = file.text.slice(root.to).search(/\S/);
  if (more >= 0) throw refusal(root.to + more, "there is more text after the end of the JSON");

  const entries: Entry[] = [];
  const problems: LibraryProblem[] = [];
  for (const item of items) {
    const key = cslKey(item);
    const line = lines.lineAt(item.from);
    if (!key) problems.push({ file: path, line, key, message: "this item has no id" });
    entries.push(plainEntry(path, line, toReference({ ...cslJson.describe(item), key }).reference));
    yield;
  }
  return new Library(path, file, entries, problems);
}
