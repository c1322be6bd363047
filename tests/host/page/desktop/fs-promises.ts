import { call, fs } from "../bridge";

const METHODS = [
  ...["access", "appendFile", "chmod", "chown", "copyFile", "cp", "link", "lstat", "mkdir", "mkdtemp", "readdir"],
  ...["readFile", "readlink", "realpath", "rename", "rm", "rmdir", "stat", "symlink", "truncate", "unlink", "utimes"],
  "writeFile",
];
const HANDLE_METHODS = [
  "appendFile",
  "chmod",
  "close",
  "datasync",
  "readFile",
  "stat",
  "sync",
  "truncate",
  "writeFile",
];
const KINDS = ["isFile", "isDirectory", "isSymbolicLink", "isFIFO", "isSocket"];
/** Linux's values. */
const constants = {
  F_OK: 0,
  X_OK: 1,
  W_OK: 2,
  R_OK: 4,
  COPYFILE_EXCL: 1,
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_CREAT: 64,
  O_EXCL: 128,
  O_TRUNC: 512,
  O_APPEND: 1024,
  O_NONBLOCK: 2048,
};

/** Gives Stats and Dirent their methods and dates back. */
function revive(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(revive);
  if (typeof value !== "object" || value === null || !("$kind" in value)) return value;
  const tests = Object.fromEntries(KINDS.map((kind) => [kind, () => kind === value.$kind]));
  return { ...value, ...tests, ...("mtimeMs" in value && { mtime: new Date(value.mtimeMs as number) }) };
}

function remote(names: string[], send: (name: string, args: unknown[]) => Promise<unknown>) {
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => send(name, args).then(revive)]));
}

async function open(...args: unknown[]) {
  const fd = await fs<number>("open", ...args);
  return {
    fd,
    ...remote(HANDLE_METHODS, (name, args) => call("handle", fd, name, args)),
    async read(buffer: Uint8Array, offset = 0, length = buffer.length - offset, position: number | null = null) {
      const bytes = await call<Uint8Array>("handle", fd, "read", [length, position]);
      buffer.set(bytes, offset);
      return { buffer, bytesRead: bytes.length };
    },
    async write(buffer: Uint8Array | string, ...rest: unknown[]) {
      return { buffer, bytesWritten: await call<number>("handle", fd, "write", [buffer, ...rest]) };
    },
  };
}

export const fsPromises = { ...remote(METHODS, (name, args) => fs(name, ...args)), open, constants };
