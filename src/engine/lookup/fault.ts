import { Refusal } from "../problem";

/**
 * "missing": the service works and does not know the work. "passing": the same request may succeed in a moment.
 * "silent": it ran out of time. "lasting": anything else.
 */
export type FaultKind = "missing" | "passing" | "silent" | "lasting";

/** A request that gave nothing usable. Its message names the service and the cause. */
export class Fault extends Refusal {
  constructor(
    service: string,
    cause: string,
    readonly kind: FaultKind = "lasting",
  ) {
    super(`${service} ${cause}`);
  }
}

/** The user stopped the look-up. */
export class Cancelled extends Error {
  constructor() {
    super("The look-up was cancelled.");
  }
}

export function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new Cancelled();
}

/** What `task` gives, or the fault that stopped it. */
export function orFault<Result>(task: Promise<Result>): Promise<Result | Fault> {
  return task.catch((error: unknown) => {
    if (error instanceof Fault) return error;
    throw error;
  });
}
