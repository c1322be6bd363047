import { spawn } from "node:child_process";
import { join } from "node:path";
import type { TempFolder } from "./folder";

export const CLI = join(__dirname, "../../dist/clipbib.js");

interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Standard output as JSON Lines. */
  json(): ReturnType<typeof JSON.parse>[];
}

/** Runs the built command line in `folder`. It does not block, so a server in the same test can answer it. */
export function clipbib(folder: TempFolder, args: string[], { input = "" as string | Uint8Array, env = {} } = {}) {
  return new Promise<CliResult>((resolve, reject) => {
    const child = spawn(process.execPath, [CLI, ...args], {
      cwd: folder.root,
      // No proxy of this kind can be used, so a request to any host but loopback fails before a socket is opened.
      env: {
        PATH: process.env.PATH,
        XDG_CACHE_HOME: folder.path(".cache"),
        ALL_PROXY: "none://",
        NO_PROXY: "127.0.0.1",
        ...env,
      },
    });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
    const json = () =>
      stdout
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line));
    child.on("error", reject).on("close", (status) => resolve({ status, stdout, stderr, json }));
    child.stdin.on("error", () => undefined).end(input);
  });
}
