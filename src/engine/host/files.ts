export interface FileInfo {
  kind: "file" | "folder";
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
}

/** Returns a file's new content, or `undefined` to leave it alone. It gets `undefined` for a missing file. */
export type FileChange = (current: Uint8Array | undefined) => Promise<Uint8Array | undefined>;

/**
 * The user's files. Paths use `/` and are handled with `pathe`. A relative path starts at the vault in the plugin and
 * at the working folder on the command line. Writing creates missing folders. Failures are thrown as a `Refusal` that
 * names the file.
 */
export interface Files {
  /** `undefined` if nothing is there. */
  info(path: string): Promise<FileInfo | undefined>;
  /** `undefined` if nothing is there. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** The paths directly inside a folder, sorted. */
  list(folder: string): Promise<{ files: string[]; folders: string[] }>;
  /** Writes a new file, whole or not at all. Refuses if the path is taken. */
  create(path: string, content: Uint8Array): Promise<void>;
  /** Changes a file atomically, from a fresh read. `change` runs again if another program wrote meanwhile. */
  update(path: string, change: FileChange): Promise<void>;
  /** Refuses if `to` is taken. In the vault, notes' links follow. */
  move(from: string, to: string): Promise<void>;
  /** In the vault, this follows the user's trash setting. A missing file is no error. */
  remove(path: string): Promise<void>;
  /** False for paths that may only be read: in the plugin, those outside the vault. */
  mayWrite(path: string): boolean;
  /** The absolute path to give to another program. Phones have none. */
  systemPath(path: string): string | undefined;
}

/** Creates or replaces a file. */
export function writeFile(files: Files, path: string, content: Uint8Array): Promise<void> {
  return files.update(path, () => Promise.resolve(content));
}

/** The files in `folder` and below, leaving out hidden folders. */
export async function listDeep(files: Files, folder: string): Promise<string[]> {
  const listed = await files.list(folder);
  let found = listed.files;
  for (const inner of listed.folders) {
    if (!/(^|\/)\.[^/]*$/.test(inner)) found = found.concat(await listDeep(files, inner));
  }
  return found;
}
