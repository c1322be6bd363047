import type { Dirent, Stats } from "node:fs";
import * as fs from "node:fs/promises";

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

const KINDS = ["isFile", "isDirectory", "isSymbolicLink", "isFIFO", "isSocket"] as const;

/** Stats and Dirent lose their methods on the way, so they say which of them answers yes. */
function portable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(portable);
  if (typeof value !== "object" || value === null || !("isFIFO" in value)) return value;
  return { ...value, $kind: KINDS.find((kind) => (value as Stats | Dirent)[kind]()) ?? "" };
}

/** node:fs/promises, for the page. Open files are known by their descriptors. */
export class FileSystem {
  private readonly handles = new Map<number, fs.FileHandle>();

  async call(method: string, args: unknown[]): Promise<unknown> {
    const result = await (fs as unknown as Methods)[method]!(...args);
    if (method !== "open") return portable(result);
    const handle = result as fs.FileHandle;
    this.handles.set(handle.fd, handle);
    return handle.fd;
  }

  async callHandle(fd: number, method: string, args: unknown[]): Promise<unknown> {
    const handle = this.handles.get(fd);
    if (!handle) throw Object.assign(new Error("file closed"), { code: "EBADF" });
    if (method === "close") this.handles.delete(fd);
    if (method === "read") {
      const [length, position] = args as [number, number | null];
      const { buffer, bytesRead } = await handle.read(new Uint8Array(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    }
    const result = await (handle as unknown as Methods)[method]!(...args);
    return method === "write" ? (result as { bytesWritten: number }).bytesWritten : portable(result);
  }

  close(): void {
    this.handles.forEach((handle) => void handle.close());
    this.handles.clear();
  }
}
