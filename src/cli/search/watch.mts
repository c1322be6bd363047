import { createContext, Script } from "node:vm";
import { codeOf } from "../../desktop/file-errors";
import { LIMITS } from "../../engine/limits";
import { runawayPattern, type Watch } from "../../engine/search/document-search";

let runner: { context: { task?: () => unknown }; script: Script } | undefined;

/** A script's time limit also stops the functions that it calls, in the middle of a regular expression too. */
export const watch: Watch = (task) => {
  runner ??= { context: createContext(), script: new Script("task()") };
  runner.context.task = task;
  try {
    return runner.script.runInContext(runner.context, { timeout: LIMITS.regexMs }) as ReturnType<typeof task>;
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? runawayPattern() : error;
  }
};
