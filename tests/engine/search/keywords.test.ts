import fc from "fast-check";
import { CandidateCache } from "../../../src/engine/search/keywords/cache";
import { candidatesOf } from "../../../src/engine/search/keywords/candidates";
import { Glossary } from "../../../src/engine/search/keywords/glossary";
import { formsOf, keyOf } from "../../../src/engine/search/keywords/inflection";
import { indexOf, MemoryStore } from "./memory-store";

const phrasesIn = (text: string) =>
  candidatesOf([`${text} `])
    .keys.split("\n")
    .filter(Boolean);
const glossaryOf = (texts: string[]) =>
  new Glossary(texts.map((text, at) => ({ path: `d${at}`, reading: "", ...candidatesOf([`${text} `]) })));
const keywordsIn = (texts: string[]) =>
  glossaryOf(texts)
    .all()
    .map(({ keyword }) => keyword);

test.each([
  ["A new density matrix describes the free electrons.", ["density matrix", "free electron"]],
  ["The option sets the line width.", ["line width"]],
  ["The exchange hole calculated here is deep.", ["exchange hole"]],
  ["It is the reduced cost, energy (kinetic) term.", []],
  ["We use density functional theory.", ["density functional theory", "functional theory", "density functional"]],
  ["See the following example in an easy way.", []],
  ["This article is under a Creative Commons licence, in any digital medium.", []],
  ["\\def\\a{b} \\let\\c=\\d page style \\e{f}", []],
  ["Die kleine Katze ist nicht auf dem großen Tisch.", []],
])("the phrases of %s", (text, expected) => {
  expect(phrasesIn(text)).toEqual(expected);
});

test.each([
  ["Density-Matrices", "density matrix"],
  ["case studies", "case study"],
  ["basis classes", "basis class"],
  ["time series", "time series"],
  ["data analysis", "data analysis"],
  ["data analyses", "data analysis"],
])("%s is a variant of %s", (variant, key) => {
  expect(keyOf(variant)).toBe(key);
  expect(formsOf(key.split(" ")[1])).toContain(variant.toLowerCase().split(/[ -]/)[1]);
});

test("a keyword is twice in one document and in three documents, and is shown in its plainest spelling", () => {
  const [once, twice] = ["The Wave Packets are here.", "A wave packet is like the Wave-Packets."];
  expect(keywordsIn([twice, once, once])).toEqual(["wave packet"]);
  expect(keywordsIn([twice, twice, "Nothing."])).toEqual([]);
  expect(keywordsIn([once, once, once])).toEqual([]);
});

test("people's names are no keywords", () => {
  const text = "We hear from Ada Quill of the Golden Rule. Ada Quill has the Golden Rule.";
  expect(keywordsIn([text, text, text])).toEqual(["Golden Rule"]);
});

test("in a large library, a phrase of a passage that is copied from one document to the next is dropped", () => {
  const texts = Array.from(
    { length: 20 },
    (_, at) => `Write to the editorial office. Ask the editorial office. In ${at} the wave packet is a wave packet.`,
  );
  expect(keywordsIn(texts)).toEqual(["wave packet"]);
});

test("a shared rare keyword relates more than a shared common one", () => {
  const [rare, common] = ["The spin glass is a spin glass.", "The heat bath is a heat bath."];
  const related = glossaryOf([`${rare} ${common}`, common, rare, rare, common, common, "None."]).relatedTo(["d0"]);
  expect(related.map(({ path }) => path)).toEqual(["d2", "d3", "d1", "d4", "d5"]);
  expect(related[0].shared).toEqual(["spin glass"]);
  expect(related[0].score ** 2 + related[2].score ** 2).toBeCloseTo(1);
});

test("the cache reads only what changed, forgets what is gone, and mends itself", async () => {
  const { index, writer } = await indexOf({ a: ["The spin glass."], b: ["The heat bath."] });
  const store = new MemoryStore();
  const update = async (stamps: Record<string, string>) => {
    const cache = new CandidateCache(index, store);
    const documents = await cache.update(new Map(Object.entries(stamps)));
    return [cache.read, ...documents.map(({ keys }) => keys)];
  };
  expect(await update({ a: "1", b: "1" })).toEqual([2, "spin glass", "heat bath"]);
  expect(await update({ a: "1", b: "1" })).toEqual([0, "spin glass", "heat bath"]);
  await writer.add({ path: "b", stamp: "2" }, ["The wave packet."]);
  await writer.flush();
  expect(await update({ a: "1", b: "2" })).toEqual([1, "spin glass", "wave packet"]);
  for (const content of store.files.values()) content[5] ^= 1;
  expect(await update({ a: "1", b: "2" })).toEqual([2, "spin glass", "wave packet"]);
  expect(await update({})).toEqual([0]);
  expect(store.files.size).toBe(0);
});

test("whatever the text, each repeated phrase's spelling gives its key", () => {
  const word = fc.oneof(
    fc.constantFrom("the", "Wave", "packets", "spin-glass", "İd", "of", "(x", "is."),
    fc.string({ unit: "grapheme" }),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 40, size: "max" }), (words) => {
      const page = `${words.join(" ")}. `;
      const { keys, spellings } = candidatesOf([page, page]);
      expect(spellings.map(keyOf)).toEqual(keys.split("\n").slice(0, spellings.length));
    }),
  );
});
