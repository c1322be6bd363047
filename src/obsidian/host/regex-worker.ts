import type { RegexMatch } from "../../engine/host/regex";
import { LIMITS } from "../../engine/limits";
import { limitTime, serve } from "./worker-side";

const calls = {
  match(regex: RegExp, text: string): RegexMatch | undefined {
    limitTime(LIMITS.regexMs, "timeout");
    const indices = new RegExp(regex.source, `${regex.flags.replace("d", "")}d`).exec(text)?.indices;
    return indices && [...indices];
  },
};

export type RegexCalls = typeof calls;

serve(calls);
