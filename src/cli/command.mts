import type { Command } from "commander";
import type { Session } from "./session.mts";

/** What each file in commands/ exports as `command`. */
export interface CommandSpec<Options = object> {
  summary: string;
  /** Whole command lines, for `--help`. */
  examples: string[];
  /** Adds its own arguments and options. */
  declare?(command: Command): void;
  /** A thrown `Refusal` exits with 1, and a {@link UsageError} with 2. */
  run(session: Session, args: string[], options: Options): Promise<void>;
}

/** The command was called wrongly. */
export class UsageError extends Error {}
