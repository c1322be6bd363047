#!/usr/bin/env node
import { CommanderError } from "commander";
import { codeOf } from "../desktop/file-errors";
import { messageOf } from "../engine/problem";
import { runCommand } from "./program.mts";

// A reader such as `head` may close the pipe early. The work in hand, which may be a save, still finishes.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

try {
  await runCommand(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    process.stderr.write(`${messageOf(error)}\n`);
    process.exitCode = 1;
  }
}
