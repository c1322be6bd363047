import { createContext, Script } from "node:vm";
import { codeOf } from "../../desktop/file-errors";
import { LIMITS } from "../../engine/limits";
import { runawayPattern, type Watch } from "../../engine/search/watch";

let runner: { context: { task?: () => void }; script: Script } | undefined;

/** A script's time limit also stops the functions that it calls, in the middle of a regular expression too. */
export const watch: Watch = (task) => {
  runner ??= { context: createContext(), script: new Script("task()") };
  runner.context.task = task;
  try {
    runner.script.runInContext(runner.context, { timeout: LIMITS.regexMs });
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? runawayPattern() : error;
  }
};
