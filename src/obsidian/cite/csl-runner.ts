import type { RunCsl } from "../../engine/cite/csl-job";
import { perEngine } from "../../engine/engine";
import type { Clipbib } from "../clipbib";
import { WorkerLink } from "../host/worker-link";
import type { CslCalls } from "./csl-worker";

/** Runs citeproc in a worker: it takes seconds over a long reference list, and cannot be cut into slices. */
export const cslRunner = perEngine(({ plugin }: Clipbib): RunCsl => {
  const link = new WorkerLink<CslCalls>(plugin, () => import("./csl-worker?worker"));
  return (job) =>
    link.call("run", job).catch((error: unknown) => {
      // A style that failed may have left citeproc in any state.
      link.stop();
      throw error;
    });
});
