import fc from "fast-check";
import { TextIndex } from "../../../src/engine/search/index/text-index";
import { patternQuery } from "../../../src/engine/search/query";
import { Searcher } from "../../../src/engine/search/searcher";
import { indexOf, MemoryStore } from "./memory-store";

const textsIn = (index: TextIndex) =>
  Object.fromEntries([...index.documents].map(([path, document]) => [path, document.pages().join("").trim()]));

async function reopened(store: MemoryStore) {
  const index = new TextIndex(store);
  await index.refresh();
  return index;
}

function search(index: TextIndex, pattern: string, hits = 5) {
  const records = [...index.documents.keys()].map((key) => ({
    key,
    type: "",
    library: "",
    fields: {},
    links: [],
    documents: [key],
  }));
  const options = { matchCase: false, simplify: false, contextWindow: 50 };
  const request = { query: patternQuery(pattern, "phrase", "documents"), options, limit: 9, hits, count: true };
  const { results } = new Searcher(index, records, (task) => task()).search(request);
  return results.map((result) => ({ ...result, key: records[result.record].key }));
}

const numbers = (count: number) => Array.from({ length: count }, (_, at) => `word${at * 7919}`).join(" ");

test("a phrase is found over a page break and an empty page, on the page where it starts", async () => {
  const { index } = await indexOf({
    a: ["Nothing.", "One sentence. It is the exchange", "", "hole that counts. Another."],
  });
  expect(search(index, "exchange hole")[0].hits).toEqual([
    { path: "a", page: 2, excerpt: "It is the exchange hole that counts.", marks: [{ from: 10, to: 23 }] },
  ]);
});

test("results come best first, with counts and cut excerpts", async () => {
  const page = `${numbers(30)} a needle ${numbers(30)}`;
  const { index } = await indexOf({ once: [page], often: [page, page, page], never: [numbers(30)] });
  const results = search(index, "needle", 2);
  expect(results.map(({ key, count, more, hits }) => [key, count, more, hits.map(({ page }) => page)])).toEqual([
    ["often", 3, true, [1, 2]],
    ["once", 1, false, [1]],
  ]);
  expect(results[0].hits[0].excerpt).toMatch(/^…(word\d+ )+a needle( word\d+)+…$/);
});

test("adding documents one by one leaves the large segment alone and the small ones few", async () => {
  const { store, index, writer } = await indexOf({ large: [numbers(5000)] });
  const [large] = store.files.keys();
  for (let count = 0; count < 40; count++) {
    await writer.add({ path: `small${count}`, stamp: "1" }, [`note ${count}`]);
    await writer.flush();
    await writer.tidy();
  }
  expect(store.files.has(large)).toBe(true);
  expect(store.files.size).toBeLessThan(7);
  expect(search(index, "note 17").map(({ key }) => key)).toEqual(["small17"]);
});

test("a new reading replaces the old, and tidying drops what is no longer linked", async () => {
  const { store, writer } = await indexOf({ a: ["old"], b: ["kept"], c: [numbers(100)] });
  await writer.add({ path: "a", stamp: "2" }, ["new"]);
  await writer.flush();
  await writer.tidy(new Set(["a", "b"]));
  expect(textsIn(await reopened(store))).toEqual({ a: "new", b: "kept" });
});

test("writers that share a store lose nothing, however their steps interleave", async () => {
  await fc.assert(
    fc.asyncProperty(fc.scheduler(), async (scheduler) => {
      const { store } = await indexOf({ old: ["old"] });
      const shared = new MemoryStore();
      for (const method of ["list", "open", "write", "remove"]) {
        shared[method] = (...args) => scheduler.schedule(Promise.resolve()).then(() => store[method](...args));
      }
      const write = async (own: string) =>
        (await indexOf({ both: ["both"], [own]: [own] }, undefined, shared)).writer.tidy();
      await scheduler.waitFor(Promise.all([write("a"), write("b"), write("c")]));
      expect(textsIn(await reopened(store))).toEqual({ old: "old", both: "both", a: "a", b: "b", c: "c" });
    }),
    { numRuns: 60 },
  );
});

test("a changed byte or a cut anywhere is noticed, and costs only that segment", async () => {
  const { store } = await indexOf({ a: [numbers(2000)] });
  const [[name, intact]] = store.files;
  await indexOf({ b: ["other"] }, undefined, store);
  await fc.assert(
    fc.asyncProperty(fc.nat(intact.length - 1), fc.nat(7), fc.boolean(), async (at, bit, cut) => {
      store.files.set(
        name,
        cut ? intact.slice(0, at) : intact.map((byte, place) => (place === at ? byte ^ (1 << bit) : byte)),
      );
      const index = new TextIndex(store);
      await index.verify();
      expect([textsIn(index), store.files.has(name)]).toEqual([{ b: "other" }, false]);
    }),
  );
});
