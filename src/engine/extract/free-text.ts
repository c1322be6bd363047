import { inSlices, type Pause } from "../work";
import type { Draft } from "./draft";

export interface GuessOptions {
  /** Takes all of the text as one reference. */
  single?: boolean;
  pause?: Pause;
}

/** Guesses the references in text that is in no structured format. The tagger loads on first use. */
export async function guessReferences(text: string, { single = false, pause }: GuessOptions = {}): Promise<Draft[]> {
  const { guess } = await import("./guess/guess");
  return inSlices(guess(text, single), pause);
}
