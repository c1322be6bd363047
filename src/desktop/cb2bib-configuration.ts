import { homedir } from "node:os";
import { env } from "node:process";
import { join } from "pathe";

/** Where cb2Bib keeps its configuration on Linux and other Unix systems. */
export function usualConfigurationPath(): string {
  return join(env.XDG_CONFIG_HOME || join(homedir(), ".config"), "MOLspaces/cb2Bib.conf");
}
