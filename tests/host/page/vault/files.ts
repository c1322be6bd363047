import type { Vault } from "./vault";

export const parentPath = (path: string) => path.slice(0, Math.max(path.lastIndexOf("/"), 0)) || "/";
export const isHidden = (path: string) => /(^|\/)\./.test(path);

export abstract class TAbstractFile {
  parent: TFolder | null = null;

  constructor(
    public vault: Vault,
    public path: string,
  ) {}

  get name(): string {
    return this.path.slice(this.path.lastIndexOf("/") + 1);
  }
}

export class TFile extends TAbstractFile {
  stat = { ctime: 0, mtime: 0, size: 0 };

  get basename(): string {
    return this.name.replace(/\.[^.]*$/, "");
  }

  get extension(): string {
    return this.name.slice(this.basename.length + 1).toLowerCase();
  }
}

export class TFolder extends TAbstractFile {
  children: TAbstractFile[] = [];

  isRoot(): boolean {
    return this.path === "/";
  }
}
