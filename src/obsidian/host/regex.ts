import type { Plugin } from "obsidian";
import type { MatchRegex } from "../../engine/host/regex";
import type { RegexCalls } from "./regex-worker";
import { Overdue, WorkerLink } from "./worker-link";

/** Runs the user's regular expressions in a worker, since only a worker can be stopped in the middle of one. */
export function regexMatcher(plugin: Plugin): MatchRegex {
  const link = new WorkerLink<RegexCalls>(plugin, () => import("./regex-worker?worker"));
  return (regex, text) =>
    link.call("match", regex, text).catch((error: unknown) => {
      if (error instanceof Overdue) return "timeout";
      throw error;
    });
}
