import { spawn } from "node:child_process";
import { access, mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { env, platform } from "node:process";
import { isAbsolute, join, resolve } from "pathe";
import { joinBytes } from "../engine/collections";
import type { ProgramResult, Programs, Scratch } from "../engine/host/programs";
import { LIMITS } from "../engine/limits";
import { Refusal } from "../engine/problem";
import { unlessMissing } from "./file-errors";

const EXECUTABLE = 1;
const MAX_LOG_LENGTH = 100_000;
/** An app started from the macOS dock lacks the shell's PATH. */
const USUAL_FOLDERS = ["/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin", "/Library/TeX/texbin"];

async function isProgram(path: string): Promise<boolean> {
  try {
    await access(path, EXECUTABLE);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

async function find(program: string): Promise<string | undefined> {
  const onWindows = platform === "win32";
  // A relative folder on the PATH would let the working folder supply the program.
  const folders = [
    ...(env.PATH ?? "").split(onWindows ? ";" : ":").filter(isAbsolute),
    ...(onWindows ? [] : USUAL_FOLDERS),
  ];
  const places = /[\\/]/.test(program) ? [resolve(program)] : folders.map((folder) => join(folder, program));
  for (const place of places.flatMap((path) => (onWindows ? [`${path}.exe`, path] : [path]))) {
    if (await isProgram(place)) return place;
  }
  return undefined;
}

async function run(program: string, args: string[], { signal }: { signal?: AbortSignal } = {}): Promise<ProgramResult> {
  const path = await find(program);
  if (!path) throw new Refusal(`the program ${program} was not found`);
  if (signal?.aborted) throw new Refusal(`${program} was cancelled`);
  return new Promise((succeed, fail) => {
    const child = spawn(path, args, {
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
      timeout: LIMITS.programMs,
      killSignal: "SIGKILL",
    });
    const chunks: Uint8Array[] = [];
    const logDecoder = new TextDecoder();
    let size = 0;
    let log = "";
    const stop = (cause: string): void => {
      signal?.removeEventListener("abort", cancel);
      child.kill("SIGKILL");
      // A wrapper script's own children may hold the pipes open.
      child.stdout.destroy();
      child.stderr.destroy();
      fail(new Refusal(`${program} ${cause}`));
    };
    const cancel = (): void => stop("was cancelled");
    signal?.addEventListener("abort", cancel);
    child.stdout.on("data", (chunk: Uint8Array) => {
      size += chunk.length;
      if (size > LIMITS.textBytes) stop(`wrote more than the limit of ${LIMITS.textBytes / 1e6} MB`);
      else chunks.push(chunk);
    });
    child.stderr.on("data", (chunk: Uint8Array) => {
      if (log.length < MAX_LOG_LENGTH) log += logDecoder.decode(chunk, { stream: true });
    });
    child.on("error", (error) => stop(`could not be started (${error.message})`));
    child.on("exit", (_status, killer) => {
      if (killer) stop(child.killed ? `ran past the limit of ${LIMITS.programMs / 1000} s` : `crashed (${killer})`);
    });
    child.on("close", (status) => {
      signal?.removeEventListener("abort", cancel);
      succeed({ status: status ?? 1, output: joinBytes(chunks), log });
    });
  });
}

async function withScratch<Result>(task: (scratch: Scratch) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "clipbib-"));
  const path = (name: string): string => join(folder, name);
  try {
    return await task({
      path,
      write: (name, content) => writeFile(path(name), content),
      read: (name) => unlessMissing(readFile(path(name))),
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export const programs: Programs = { find, run, withScratch, cores: availableParallelism() };
