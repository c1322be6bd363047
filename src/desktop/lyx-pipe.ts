import { constants, open, stat } from "node:fs/promises";
import { homedir, platform } from "node:os";
import { Refusal } from "../engine/problem";
import { codeOf, naming, unlessMissing } from "./file-errors";

/**
 * Has LyX insert a citation at its cursor. `pipe` is the path in LyX's preferences, with or without the `.in` of the
 * pipe that LyX reads. Resolves to false, at once, if LyX is not listening.
 */
export async function citeInLyx(pipe: string, keys: readonly string[]): Promise<boolean> {
  // Any of these would end the key or the command early.
  const unsafe = keys.find((key) => /[\s\p{Cc},|"]/u.test(key));
  if (unsafe !== undefined) throw new Refusal(`LyX cannot take the key "${unsafe}".`);
  const path = `${pipe.replace(/^~(?=\/)/, homedir).replace(/\.(in|out)$/, "")}.in`;

  return naming(path, async () => {
    // Windows has no file type for its pipes, and asking about one uses up its connection.
    if (platform() !== "win32" || !path.startsWith("\\\\.\\pipe\\")) {
      const info = await unlessMissing(stat(path));
      if (!info) return false;
      if (!info.isFIFO()) throw new Refusal("this is not a pipe, so nothing was written to it", { file: path });
    }
    try {
      const handle = await open(path, constants.O_WRONLY | constants.O_NONBLOCK);
      await handle.writeFile(`LYXCMD:clipbib:citation-insert:${keys.join(",")}\n`).finally(() => handle.close());
      return true;
    } catch (error) {
      if (["ENXIO", "ENOENT", "EPIPE", "EAGAIN"].includes(codeOf(error) ?? "")) return false;
      throw error;
    }
  });
}
