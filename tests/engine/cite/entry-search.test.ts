import { searchEntries } from "../../../src/engine/cite/entry-search";
import { CITED_LIBRARY } from "../../support/cited-library";
import { testEngine } from "../../support/engine";

const MORE = `@book{x1, author = {Dunn, Al}, title = {Remembering Cole}, year = 1980}
@book{x2, author = {王, 明}, title = {潮汐研究}, year = 1981}`;

async function open() {
  const engine = await testEngine({ files: { "references.bib": MORE + CITED_LIBRARY } });
  const find = async (query: string, limit?: number) =>
    (await searchEntries(engine, query, { limit })).map(({ key }) => key).join(" ");
  return { engine, find };
}

test.each([
  ["cole2010wi", "cole2010wind"],
  ["cole", "cole2010salt cole2010wind x1"],
  ["co", "cole2010salt cole2010wind x1 ash2001tides"],
  ["birch", "ash2001tides"],
  ["marsh wi", "cole2010wind"],
  ["birch2001", "ash2001tides"],
  ["199", "berg1999maps"],
  ["MULLER", "odd+"],
  ["zoë", "odd+"],
  ["研究", "x2"],
  ["baltec", "ash2001tides"],
  ["cole 2011", ""],
  ["constructor", ""],
])("%s finds %s", async (query, keys) => expect(await (await open()).find(query)).toBe(keys));

test("an empty query gives the entries in order, up to the limit", async () => {
  expect(await (await open()).find(" ", 3)).toBe("x1 x2 ash2001tides");
});

test("after a change, it finds the new entries and none of the old", async () => {
  const { engine, find } = await open();
  await find("");
  engine.folder.write("references.bib", CITED_LIBRARY.replace("Salt in", "Reeds in").replace("Tom", "Tim"));
  await engine.libraries.reload("references.bib", true);
  expect([await find("reeds"), await find("dunn"), await find("tom")]).toEqual(["cole2010salt", "", ""]);
  expect((await searchEntries(engine, "maps"))[0]).toBe(engine.libraries.find("berg1999maps"));
});
