import { Refusal } from "./problem";

const MEGABYTE = 1_000_000;

/** Past a limit, the answer is a quick refusal that names it. */
export const LIMITS = {
  textBytes: 100 * MEGABYTE,
  pdfBytes: 500 * MEGABYTE,
  replyBytes: 20 * MEGABYTE,
  downloadBytes: 200 * MEGABYTE,
  fieldLength: 1_000_000,
  noteSigns: 500_000,
  nesting: 200,
  replyMs: 30_000,
  regexMs: 2_000,
  programMs: 120_000,
  macroSteps: 10_000,
} as const;

/** Throws a {@link Refusal} if `size` bytes is over `limit`. `kind` completes "the limit for …". */
export function refuseOversize(file: string | undefined, size: number, limit: number, kind: string): void {
  if (size <= limit) return;
  const shown = Math.ceil(size / MEGABYTE);
  throw new Refusal(`${shown} MB is over the limit of ${limit / MEGABYTE} MB for ${kind}`, { file });
}
