import { LIMITS } from "../limits";
import { Refusal } from "../problem";

/** Runs a task that a user's pattern may keep from ending. The host stops it after `LIMITS.regexMs`. */
export type Watch = (task: () => void) => void;

/** Starting a watch costs more than most texts do, so one covers as many as fit into this time. */
const WATCHED_MS = 40;

/** Calls `step` with each number below `count`, under `watch` if there is one. */
export function stepThrough(count: number, step: (at: number) => void, watch?: Watch): void {
  let at = 0;
  const forAWhile = (): void => {
    const deadline = Date.now() + WATCHED_MS;
    do step(at++);
    while (at < count && Date.now() < deadline);
  };
  while (at < count) {
    if (watch) watch(forAWhile);
    else step(at++);
  }
}

/** What to say when a {@link Watch} stops a task. */
export function runawayPattern(): Refusal {
  const limit = `${LIMITS.regexMs / 1000} s`;
  return new Refusal(`the pattern ran past the limit of ${limit} on one text; avoid .* and repeats inside repeats`);
}
