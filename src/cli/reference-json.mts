import type { Draft } from "../engine/extract/draft";
import { isOthers, parseNames } from "../engine/reference/names";
import type { Reference } from "../engine/reference/reference";

/** A reference as `list --json` prints it. */
export function referenceJson({ key, type, fields: { author, ...fields } }: Reference): object {
  return { key, type, fields, authors: parseNames(author).filter((name) => !isOthers(name)) };
}

/** A reference as `extract --json` and `add --json` print it. */
export function draftJson(source: string, draft: Draft, reference: Reference): object {
  const { line, method, confidence, reliable } = draft;
  return {
    source,
    line,
    ...referenceJson(reference),
    method,
    confidence: Math.round(confidence * 1000) / 1000,
    reliable,
  };
}
