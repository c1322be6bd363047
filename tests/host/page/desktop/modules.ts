// The modules that only the desktop app has. Files and programs are real: the server does the work.
import { config } from "../bridge";
import { spawn } from "./child-process";
import { fsPromises } from "./fs-promises";

const { system } = config;

/** What would have opened outside the app. */
export const opened: string[] = [];

function kill(pid: number, signal?: number | string): true {
  if (signal !== 0) throw new Error("The browser host's process.kill only asks whether a process exists.");
  const request = new XMLHttpRequest();
  request.open("GET", `alive?pid=${pid}`, false);
  request.send();
  const code = request.responseText;
  if (code) throw Object.assign(new Error(`kill ${code}`), { code });
  return true;
}

function wait<Value>(ms: number, value?: Value, { signal }: { signal?: AbortSignal } = {}): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    setTimeout(resolve, ms, value);
  });
}

async function record(target: string): Promise<string> {
  opened.push(target);
  return "";
}

export const DESKTOP_MODULES: Record<string, object> = {
  "fs/promises": fsPromises,
  fs: { promises: fsPromises, constants: fsPromises.constants },
  child_process: { spawn },
  os: {
    availableParallelism: () => system.cores,
    tmpdir: () => system.tmpdir,
    homedir: () => system.homedir,
    platform: () => system.platform,
  },
  process: { pid: system.pid, platform: system.platform, env: system.env, kill },
  "timers/promises": { setTimeout: wait },
  electron: {
    shell: { openPath: record, openExternal: record, showItemInFolder: record },
    // A File that was made in the page has no path in Electron either.
    webUtils: { getPathForFile: () => "" },
    // A page cannot read the clipboard at once, so this gives a promise where Electron may give the text.
    clipboard: {
      readText: () => navigator.clipboard.readText(),
      writeText: (text: string) => void navigator.clipboard.writeText(text),
    },
  },
};
