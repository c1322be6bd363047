import type { CslJob, CslOutput } from "../../engine/cite/csl-job";
import { runCsl } from "../../engine/cite/csl-processor";
import { LIMITS } from "../../engine/limits";
import { limitTime, serve } from "../host/worker-side";

const calls = {
  run(job: CslJob): CslOutput {
    limitTime(LIMITS.programMs, `it took over ${LIMITS.programMs / 1000} s`);
    return runCsl(job);
  },
};

export type CslCalls = typeof calls;

serve(calls);
