/** A long computation that yields wherever it may be interrupted. */
export type Work<Result> = Generator<void, Result, void>;

/** Lets the interface draw and take input. */
export type Pause = () => Promise<void>;

const SLICE_MS = 8;

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs `work`, pausing every few milliseconds. With no `pause` it runs straight through. */
export async function inSlices<Result>(work: Work<Result>, pause?: Pause): Promise<Result> {
  if (!pause) return atOnce(work);
  let deadline = Date.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (Date.now() < deadline) continue;
    await pause();
    deadline = Date.now() + SLICE_MS;
  }
}

/** Runs tasks one after another, in the order given. A failure does not stop later ones. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}
