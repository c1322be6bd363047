// What the benchmarks share. Each compares clipbib with a peer in the same run, and takes its data as an argument.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CLI = join(ROOT, "dist/clipbib.js");

/** A temporary folder that is removed at exit. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "clipbib-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The exports of these source files, given from the project's root, as one module. */
export async function importSource(...paths) {
  const outfile = join(scratchFolder(), "source.mjs");
  const contents = paths.map((path) => `export * from "./${path}";`).join("\n");
  await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: "node", format: "esm", outfile });
  return import(pathToFileURL(outfile).href);
}

/** The first command-line argument. Without one it prints `usage` and exits. */
export function requiredArgument(usage) {
  if (process.argv[2]) return process.argv[2];
  console.error(`Usage: ${usage}`);
  process.exit(2);
}

export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** The median milliseconds of each task. The tasks take turns, so that a busy machine slows them alike. */
export async function race(tasks, rounds = 7) {
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      const start = performance.now();
      await task();
      times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/** Runs a program to its end, and throws if it exits with another status than those allowed. */
export function run(program, args, { allow = [0], ...options } = {}) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
  if (!allow.includes(result.status)) throw new Error(`${program} failed: ${result.error?.message ?? result.stderr}`);
  return result;
}
