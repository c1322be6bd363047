// What the benchmarks of completion and of the Library tab share.
import { importSource, median } from "./support.mjs";

const { creatorsOf } = await importSource("src/engine/reference/names.ts");

export const spread = (items, count) =>
  Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
export const ms = (time) => `${time.toFixed(1)} ms`;

export function summary(times) {
  const sorted = [...times].sort((a, b) => a - b);
  return `median ${ms(median(times))}, 99th percentile ${ms(sorted[Math.floor(times.length * 0.99)])}, worst ${ms(sorted.at(-1))}`;
}

export async function timed(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

/** Every keystroke of typing the key, the first author and the first two title words of entries from all over. */
export function keystrokes(entries) {
  const queries = spread(entries, 15).flatMap(({ key, reference }) => [
    key,
    `${creatorsOf(reference)[0]?.family ?? ""} ${reference.fields.year ?? ""}`,
    (reference.fields.title ?? "").split(" ").slice(0, 2).join(" "),
  ]);
  return queries.flatMap((query) => [...query.trim()].map((_, at) => query.slice(0, at + 1)));
}

/** A library ten times over, with distinct keys. */
export function tenfold(bib) {
  return Array.from({ length: 10 }, (_, copy) => bib.replace(/^(@\w+\{[^,\s]+),/gm, `$1-${copy},`)).join("\n");
}
