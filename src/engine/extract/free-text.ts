import { inSlices, type Pause } from "../work";
import type { Draft } from "./draft";
import { mendCopied } from "./unwrap";

const PROSE_FIELDS = ["title", "booktitle", "journal", "publisher", "school", "institution", "abstract"];

export interface GuessOptions {
  /** Takes all of the text as one reference. */
  single?: boolean;
  pause?: Pause;
}

/** Guesses the references in text that is in no structured format. The tagger loads on first use. */
export async function guessReferences(text: string, { single = false, pause }: GuessOptions = {}): Promise<Draft[]> {
  const { guess } = await import("./guess/guess");
  const drafts = await inSlices(guess(text, single), pause);
  for (const { fields } of drafts) {
    for (const name of PROSE_FIELDS) if (fields[name]) fields[name] = mendCopied(fields[name]);
  }
  return drafts;
}
