import { type App, normalizePath, type TFile } from "obsidian";
import { dirname, isAbsolute, normalize, relative } from "pathe";
import { sameBytes } from "../../engine/collections";
import type { FileChange, FileInfo, Files } from "../../engine/host/files";
import { messageOf, Refusal } from "../../engine/problem";
import { decodeText, UTF8 } from "../../engine/text/encoding";

const ATTEMPTS = 10;

const toBuffer = (content: Uint8Array): ArrayBuffer => new Uint8Array(content).buffer;

/** The text of bytes that the Vault API, which knows only UTF-8 without a mark, reads and writes unchanged. */
function asPlainUtf8(bytes: Uint8Array): string | undefined {
  const { text, encoding, markLength, strays } = decodeText(bytes);
  return encoding === UTF8 && markLength === 0 && strays.length === 0 ? text : undefined;
}

export interface Disk extends Files {
  realPath(path: string): Promise<string>;
}

const isHidden = (path: string): boolean => /(^|\/)\./.test(path);

/**
 * The vault's files. On the desktop `disk` adds two things: reading outside the vault, and changes that are atomic
 * on disk and take turns with the command line.
 */
export class VaultFiles implements Files {
  constructor(
    private readonly app: App,
    private readonly disk: Disk | undefined,
    private readonly mayWriteThroughLinks: () => boolean,
  ) {}

  /** The path as the vault knows it, or `undefined` if it is outside. */
  vaultPath(path: string): string | undefined {
    const root = this.disk?.systemPath(".");
    const inner = root === undefined ? normalize(path) : relative(root, this.disk!.systemPath(path)!);
    if (isAbsolute(inner) || /^\.\.(\/|$)/.test(inner)) return undefined;
    return normalizePath(inner === "." ? "" : inner);
  }

  /** The vault's own object for a file, if it has one. */
  fileAt(path: string): TFile | undefined {
    const inner = this.vaultPath(path);
    return (inner !== undefined && this.app.vault.getFileByPath(inner)) || undefined;
  }

  systemPath(path: string): string | undefined {
    return this.disk?.systemPath(path);
  }

  /** Hidden folders hold the app's plugins and git's hooks, which a setting must not be able to overwrite. */
  mayWrite(path: string): boolean {
    const inner = this.vaultPath(path);
    return inner !== undefined && !isHidden(inner);
  }

  async info(path: string): Promise<FileInfo | undefined> {
    const inner = this.vaultPath(path);
    if (inner === undefined) return this.disk?.info(path);
    const stat = await this.app.vault.adapter.stat(inner);
    return stat ? { kind: stat.type, size: stat.size, modified: stat.mtime } : undefined;
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const inner = this.vaultPath(path);
    if (inner === undefined) return this.outside(path).read(path);
    const { adapter } = this.app.vault;
    return this.naming(path, async () =>
      (await adapter.exists(inner)) ? new Uint8Array(await adapter.readBinary(inner)) : undefined,
    );
  }

  async list(folder: string): Promise<{ files: string[]; folders: string[] }> {
    const inner = this.vaultPath(folder);
    if (inner === undefined) return this.outside(folder).list(folder);
    const { files, folders } = await this.naming(folder, () => this.app.vault.adapter.list(inner));
    return { files: files.map(normalizePath).sort(), folders: folders.map(normalizePath).sort() };
  }

  async create(path: string, content: Uint8Array): Promise<void> {
    const inner = await this.prepare(path);
    await this.naming(path, () => this.app.vault.createBinary(inner, toBuffer(content)));
  }

  async update(path: string, change: FileChange): Promise<void> {
    const inner = await this.writable(path);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (this.disk && (await this.info(inner))) return this.disk.update(inner, change);
      const before = await this.read(inner);
      const after = await change(before);
      if (!after || (await this.naming(path, () => this.replace(inner, before, after)))) return;
    }
    throw new Refusal("another program keeps changing it; try again", { file: path });
  }

  async move(from: string, to: string): Promise<void> {
    const source = await this.writable(from);
    const target = await this.prepare(to);
    const file = this.fileAt(source);
    const { fileManager, vault } = this.app;
    await this.naming(from, () => (file ? fileManager.renameFile(file, target) : vault.adapter.rename(source, target)));
  }

  async remove(path: string): Promise<void> {
    const file = this.fileAt(await this.writable(path));
    if (file) await this.naming(path, () => this.app.fileManager.trashFile(file));
  }

  /** False if the file no longer holds `before`. */
  private async replace(path: string, before: Uint8Array | undefined, after: Uint8Array): Promise<boolean> {
    const { vault } = this.app;
    const file = this.fileAt(path);
    const [oldText, newText] = [before && asPlainUtf8(before), asPlainUtf8(after)];
    if (file && oldText !== undefined && newText !== undefined) {
      return (await vault.process(file, (current) => (current === oldText ? newText : current))) === newText;
    }
    if (!sameBytes(before, await this.read(path))) return false;
    if (!before) await this.create(path, after);
    else await (file ? vault.modifyBinary(file, toBuffer(after)) : vault.adapter.writeBinary(path, toBuffer(after)));
    return true;
  }

  /** Makes the folder for a new file, and gives its vault path. */
  private async prepare(path: string): Promise<string> {
    const inner = await this.writable(path);
    const { vault } = this.app;
    // The disk, unlike the vault's own list, may ignore case.
    if (await vault.adapter.exists(inner)) throw new Refusal("a file of that name is already there", { file: path });
    const folder = dirname(inner);
    if (folder !== "." && !(await vault.adapter.exists(folder)))
      await this.naming(folder, () => vault.createFolder(folder));
    return inner;
  }

  private async writable(path: string): Promise<string> {
    if (!this.mayWrite(path))
      throw new Refusal("nothing is written outside the vault or in its hidden folders", { file: path });
    if (this.disk && !this.mayWriteThroughLinks()) {
      const real = await this.disk.realPath(path);
      const inner = relative(await this.disk.realPath("."), real);
      if (isAbsolute(inner) || isHidden(inner)) {
        const advice = 'to allow that, turn on "Write through symbolic links" in the settings';
        throw new Refusal(`a symbolic link leads from it to ${real}, outside the vault; ${advice}`, { file: path });
      }
    }
    return this.vaultPath(path)!;
  }

  private outside(path: string): Files {
    if (!this.disk) throw new Refusal("files outside the vault open only on the desktop", { file: path });
    return this.disk;
  }

  private async naming<Result>(file: string, task: () => Promise<Result>): Promise<Result> {
    try {
      return await task();
    } catch (error) {
      throw error instanceof Refusal ? error : new Refusal(messageOf(error), { file });
    }
  }
}
