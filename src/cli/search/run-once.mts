import { setFlagsFromString } from "node:v8";

/**
 * Runs code that is hot for a moment and then never again, such as reading the libraries before a search. With inlining,
 * V8's optimised code comes too late to help, and compiling it delays the first answer by a tenth.
 */
export async function runOnce<Result>(task: () => Promise<Result>): Promise<Result> {
  setFlagsFromString("--no-turbo-inlining");
  try {
    return await task();
  } finally {
    setFlagsFromString("--turbo-inlining");
  }
}
