import { cpSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "./folder";

export const ROOT = join(__dirname, "../..");

/** A copy of what the build needs, for tests of the scripts that write into the project. */
export function copyOfProject() {
  const copy = tempFolder();
  const parts = [
    "src",
    "scripts",
    "package.json",
    "package-lock.json",
    "manifest.json",
    "versions.json",
    "tsconfig.json",
  ];
  for (const part of parts) cpSync(join(ROOT, part), copy.path(part), { recursive: true });
  return copy;
}
