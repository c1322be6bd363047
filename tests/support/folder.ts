import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";

export type FileContents = Record<string, string | Uint8Array>;

const made: string[] = [];
afterAll(() => made.forEach((root) => rmSync(root, { recursive: true, force: true, maxRetries: 3 })));

/** A temporary folder that holds `files`, and is removed after the test file. */
export function tempFolder(files: FileContents = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "clipbib-test-")));
  made.push(root);
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name), "utf8"),
    bytes: (name: string) => readFileSync(path(name)),
    /** Every file below, hidden ones too, sorted. */
    files: () =>
      readdirSync(root, { recursive: true, withFileTypes: true })
        .filter((item) => !item.isDirectory())
        .map((item) => relative(root, join(item.parentPath, item.name)))
        .sort(),
  };
}

export type TempFolder = ReturnType<typeof tempFolder>;
