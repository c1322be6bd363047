import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** A `describe` for tests that need programs. Where one is missing they are skipped visibly, and fail under CI=true. */
export function describeWith(programs: string[], name: string, tests: () => void) {
  const missing = programs.filter((program) => !findProgram(program));
  if (missing.length === 0) return describe(name, tests);
  const reason = `needs ${missing.join(" and ")}, which is not installed`;
  if (process.env.CI === "true") {
    return test(name, () => {
      throw new Error(`This test ${reason}.`);
    });
  }
  process.stderr.write(`Skipped "${name}": it ${reason}.\n`);
  describe.skip(`${name} (${reason})`, tests);
}
