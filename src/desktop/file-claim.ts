import { readdir, rm, stat, writeFile } from "node:fs/promises";
import { kill, pid } from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { basename, dirname, join } from "pathe";
import { Refusal } from "../engine/problem";
import { codeOf, unlessMissing } from "./file-errors";

/** A claim this old is abandoned, even if another process now has its number. */
const ABANDONED_MS = 60_000;
const PATIENCE_MS = 90_000;

/** A claim's name holds the number of its process. */
const CLAIM = /^\..*\.clipbib-(\d+)-[a-z\d]*$/;

export function isRunning(processId: number): boolean {
  try {
    return kill(processId, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Removes a claim that has become a second name of the finished file, as when its writer was killed just then. */
export async function removeIfSpent(path: string): Promise<boolean> {
  if (!CLAIM.test(basename(path))) return false;
  const info = await unlessMissing(stat(path));
  const isSpent = !info || info.nlink > 1;
  if (isSpent) await rm(path, { force: true }).catch(() => undefined);
  return isSpent;
}

/** Removes the folder's abandoned claims, and says whether a live one other than `own` is left on the same file. */
async function hasRival(own: string, prefix: string): Promise<boolean> {
  let found = false;
  for (const name of await readdir(dirname(own))) {
    const processId = CLAIM.exec(name)?.[1];
    if (!processId || name === basename(own)) continue;
    const rival = join(dirname(own), name);
    const isLive = isRunning(Number(processId));
    if (!name.startsWith(prefix)) {
      if (!isLive) await rm(rival, { force: true }).catch(() => undefined);
      continue;
    }
    const info = await unlessMissing(stat(rival));
    if (!info) continue;
    if (isLive && Date.now() - info.mtimeMs < ABANDONED_MS) found = true;
    else await rm(rival, { force: true });
  }
  return found;
}

/**
 * Runs `task` while no other clipbib process writes `path`. Each writer makes an empty hidden file beside it, named
 * for its process, and goes ahead only if it sees no other. `task` gets that file, to fill and rename over `path`;
 * so the lock and the temporary file are one, and what a killed writer leaves is removed by the next.
 */
export async function withClaim<Result>(path: string, task: (claim: string) => Promise<Result>): Promise<Result> {
  const prefix = `.${[...basename(path)].slice(0, 50).join("")}.clipbib-`;
  const claim = join(dirname(path), `${prefix}${pid}-${Math.random().toString(36).slice(2, 8)}`);
  const deadline = Date.now() + PATIENCE_MS;
  for (let attempt = 1; Date.now() < deadline; attempt++) {
    try {
      await writeFile(claim, "", { flag: "wx" });
      if (!(await hasRival(claim, prefix))) return await task(claim);
    } finally {
      await rm(claim, { force: true });
    }
    await sleep(Math.random() * Math.min(20 * attempt, 300));
  }
  throw new Refusal("another clipbib process has been writing it for too long", { file: path });
}
