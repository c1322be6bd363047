import { execFileSync } from "node:child_process";
import { closeSync, constants, openSync, readFileSync } from "node:fs";

/** A named pipe, as LyX makes. Nothing reads it until `listen` is called. */
export function namedPipe(path: string) {
  execFileSync("mkfifo", [path]);
  return {
    /** Gives the function that stops listening and returns what was written. */
    listen() {
      const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      return () => {
        const text = readFileSync(reader, "utf8");
        closeSync(reader);
        return text;
      };
    },
  };
}
