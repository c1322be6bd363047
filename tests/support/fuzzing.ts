import type fc from "fast-check";

// Property tests use one seed, so a run repeats exactly. FUZZ=20 makes them 20 times as long, with fresh seeds.
const times = Number(process.env.FUZZ ?? 1);
const seed = process.env.FUZZ_SEED ?? (process.env.FUZZ ? undefined : "1");
const USUAL_RUNS = 100;

if (process.env.FUZZ) jest.setTimeout(60_000 * times);

jest.mock("fast-check", () => {
  const actual = jest.requireActual<typeof fc>("fast-check");
  if (seed) actual.configureGlobal({ seed: Number(seed) });
  const assert = (property: fc.IRawProperty<unknown>, { numRuns = USUAL_RUNS, ...rest }: fc.Parameters<unknown> = {}) =>
    actual.assert(property, { ...rest, numRuns: numRuns * times });
  return { ...actual, assert, __esModule: false };
});
