import { table } from "../engine/collections";
import { messageOf, Refusal } from "../engine/problem";

const CAUSES = table({
  EACCES: "permission is denied",
  EPERM: "the system does not permit this; another program may have it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EEXIST: "a file of that name is already there",
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of this path is a file, not a folder",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its symbolic links form a loop",
  EBUSY: "another program has it locked",
});

/** The code of a system error, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return (Object(error) as { code?: string }).code;
}

/** Turns the system errors of `task` into a refusal that names `file` and the cause. */
export async function naming<Result>(file: string, task: () => Promise<Result>): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    const code = codeOf(error);
    throw code ? new Refusal(CAUSES.get(code) ?? messageOf(error), { file }) : error;
  }
}

/** `undefined` where the file is missing. */
export function unlessMissing<Result>(task: Promise<Result>): Promise<Result | undefined> {
  return task.catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
    return undefined;
  });
}
