import { createContext, Script } from "node:vm";
import { codeOf } from "../../desktop/file-errors";
import type { MatchRegex, RegexMatch } from "../../engine/host/regex";
import { LIMITS } from "../../engine/limits";

const context = createContext();
const search = new Script("regex.exec(text)?.indices");

export const matchRegex: MatchRegex = (regex, text) => {
  Object.assign(context, { regex: new RegExp(regex.source, `${regex.flags.replace("d", "")}d`), text });
  try {
    const match = search.runInContext(context, { timeout: LIMITS.regexMs }) as RegexMatch | undefined;
    return Promise.resolve(match && [...match]);
  } catch (error) {
    if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return Promise.resolve("timeout");
  }
};
