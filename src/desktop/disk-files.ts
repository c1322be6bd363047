import {
  access,
  chmod,
  chown,
  link,
  lstat,
  mkdir,
  readdir,
  readFile,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from "node:fs/promises";
import { basename, dirname, join, normalize, resolve } from "pathe";
import { sameBytes } from "../engine/collections";
import type { FileChange, FileInfo, Files } from "../engine/host/files";
import { Refusal } from "../engine/problem";
import { removeIfSpent, withClaim } from "./file-claim";
import { codeOf, naming, unlessMissing } from "./file-errors";

const WRITABLE = 2;
const ATTEMPTS = 10;

/** The file that a write should replace, so that a symbolic link stays one, even if its target is not there yet. */
async function behindLinks(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real) return normalize(real);
  const isLink = (await unlessMissing(lstat(path)))?.isSymbolicLink();
  return isLink ? behindLinks(resolve(dirname(path), await readlink(path))) : inRealFolder(path);
}

async function inRealFolder(path: string): Promise<string> {
  return dirname(path) === path ? path : join(await behindLinks(dirname(path)), basename(path));
}

/** Gives the file `from` the name `to`, unless that is taken. */
async function renameIfFree(from: string, to: string): Promise<void> {
  try {
    await link(from, to);
  } catch (error) {
    // Some disks have no hard links.
    if (["EEXIST", "ENOENT", "EXDEV"].includes(codeOf(error) ?? "")) throw error;
    if (await unlessMissing(lstat(to))) throw Object.assign(new Error("taken"), { code: "EEXIST" });
    return rename(from, to);
  }
  await rm(from, { force: true });
}

const fill = (claim: string, content: Uint8Array): Promise<void> =>
  writeFile(claim, content, { flag: "r+", flush: true });

/** The computer's own files, with relative paths starting at `root`. */
export class DiskFiles implements Files {
  constructor(private readonly root: string) {}

  systemPath(path: string): string {
    return resolve(this.root, path);
  }

  /** The absolute path with every symbolic link followed. The file need not exist. */
  realPath(path: string): Promise<string> {
    return naming(path, () => behindLinks(this.systemPath(path)));
  }

  mayWrite(): boolean {
    return true;
  }

  async info(path: string): Promise<FileInfo | undefined> {
    const info = await naming(path, () => unlessMissing(stat(this.systemPath(path))));
    return info && { kind: info.isDirectory() ? "folder" : "file", size: info.size, modified: info.mtimeMs };
  }

  read(path: string): Promise<Uint8Array | undefined> {
    return naming(path, () => unlessMissing(readFile(this.systemPath(path))));
  }

  async list(folder: string): Promise<{ files: string[]; folders: string[] }> {
    const items = await naming(folder, () => readdir(this.systemPath(folder), { withFileTypes: true }));
    const files: string[] = [];
    const folders: string[] = [];
    for (const item of items) {
      const path = join(folder, item.name);
      if (item.name.startsWith(".") && (await removeIfSpent(this.systemPath(path)))) continue;
      // A link to a folder is not followed, since it could lead in a circle.
      if (item.isDirectory()) folders.push(path);
      else if (item.isFile() || (await this.info(path).catch(() => undefined))?.kind === "file") files.push(path);
    }
    return { files: files.sort(), folders: folders.sort() };
  }

  create(path: string, content: Uint8Array): Promise<void> {
    const target = this.systemPath(path);
    return naming(path, async () => {
      await mkdir(dirname(target), { recursive: true });
      await withClaim(target, async (claim) => {
        await fill(claim, content);
        await renameIfFree(claim, target);
      });
    });
  }

  update(path: string, change: FileChange): Promise<void> {
    return naming(path, async () => {
      const target = await behindLinks(this.systemPath(path));
      await mkdir(dirname(target), { recursive: true });
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (await withClaim(target, (claim) => this.tryUpdate(path, target, claim, change))) return;
      }
      throw new Refusal("another program keeps changing it; try again", { file: path });
    });
  }

  move(from: string, to: string): Promise<void> {
    return naming(to, async () => {
      await mkdir(dirname(this.systemPath(to)), { recursive: true });
      try {
        await renameIfFree(this.systemPath(from), this.systemPath(to));
      } catch (error) {
        if (codeOf(error) === "ENOENT") throw new Refusal("there is no such file", { file: from });
        if (codeOf(error) !== "EXDEV") throw error;
        await this.create(to, await readFile(this.systemPath(from)));
        await this.remove(from);
      }
    });
  }

  remove(path: string): Promise<void> {
    return naming(path, () => rm(this.systemPath(path), { force: true }));
  }

  /** False if another program wrote the file meanwhile. */
  private async tryUpdate(path: string, target: string, claim: string, change: FileChange): Promise<boolean> {
    const before = await unlessMissing(readFile(target));
    const after = await change(before);
    if (!after) return true;
    const info = await unlessMissing(stat(target));
    if (info) {
      // Renaming needs only the folder's permission, so the file's own is checked here.
      if ((info.mode & 0o222) === 0) throw new Refusal("the file is read-only", { file: path });
      await access(target, WRITABLE);
      await chown(claim, info.uid, info.gid).catch(() => undefined);
      await chmod(claim, info.mode & 0o7777).catch(() => undefined);
    }
    await fill(claim, after);
    if (!sameBytes(before, await unlessMissing(readFile(target)))) return false;
    await rename(claim, target);
    return true;
  }
}
