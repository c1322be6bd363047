import { findArxivIds, findDois, findIsbns, findUrls } from "../reference/identifiers";
import type { Draft } from "./draft";

/** Guesses the references in text that is in no structured format. `single` takes all of it as one reference. */
export function guessReferences(text: string, _options: { single?: boolean } = {}): Promise<Draft[]> {
  const finds = { doi: findDois(text), eprint: findArxivIds(text), isbn: findIsbns(text), url: findUrls(text) };
  const found = Object.entries(finds).flatMap(([field, [first]]) => (first ? [{ field, ...first }] : []));
  const fields = Object.fromEntries(found.map(({ field, value }) => [field, value]));
  const draft = {
    type: "misc",
    key: "",
    fields,
    method: "rules",
    confidence: 0.3,
    reliable: false,
    text,
    line: 1,
    spans: found,
  };
  return Promise.resolve(found.length > 0 ? [draft] : []);
}
