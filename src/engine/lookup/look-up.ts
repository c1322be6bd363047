import type { Engine } from "../engine";
import type { Draft } from "../extract/draft";
import { findMatch, type Finding, type LookupOptions } from "./find-match";
import { adoptMatch, type Change, changesBetween } from "./merge";

export interface Completion extends Finding {
  /** The draft as it was, unless there is a match. */
  draft: Draft;
  changes: Change[];
}

/**
 * Looks a draft up and completes it from the record that agrees with it, which makes it reliable. With no options it
 * sends only what the settings allow unasked. Faults are among the problems; only a cancel is thrown.
 */
export async function completeDraft(engine: Engine, draft: Draft, options: LookupOptions = {}): Promise<Completion> {
  const finding = await findMatch(engine, draft, options);
  const completed = finding.match ? adoptMatch(draft, finding.match, options.typed) : draft;
  return { ...finding, draft: completed, changes: changesBetween(draft, completed) };
}
