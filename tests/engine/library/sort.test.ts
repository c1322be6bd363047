import fc from "fast-check";
import { plainEntry } from "../../../src/engine/library/entry";
import { sortingEntries } from "../../../src/engine/library/sort";
import { atOnce } from "../../../src/engine/work";

const entry = (key: string, fields: Record<string, string>, path = "a.bib") =>
  plainEntry(path, 1, { key, type: "misc", fields });

const ENTRIES = [
  entry("a", { author: "Émile Zola", title: "Été", journal: "Revue", year: "1890" }),
  entry("b", { editor: "Ørsted, Hans", title: "Zinc", booktitle: "Annalen", year: "999", timestamp: "2021.01.05" }),
  entry("c", { author: "Ash, Mara", year: "2001", title: "eels", "date-added": "2020-12-31 10:00:00 +0100" }),
  entry("d", {}),
  entry("e", { author: "Ash, Mara", year: "2010", title: "Salt" }, "b.bib"),
];

test.each([
  ["author", "ecbad"],
  ["journal", "baecd"],
  ["title", "caebd"],
  ["year", "ecabd"],
  ["added", "dbcea"],
] as const)("entries sort by %s", (order, keys) => {
  const sorted = atOnce(sortingEntries(ENTRIES, order, "a.bib"));
  expect(sorted.map(({ key }) => key).join("")).toBe(keys);
});

test("sorting is stable, and agrees with the built-in sort", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9), { maxLength: 70, size: "max" }), (titles) => {
      const entries = titles.map((title, at) => entry(String(at), { title: String(title) }));
      const expected = [...entries].sort((a, b) => titles[Number(a.key)] - titles[Number(b.key)]);
      expect(atOnce(sortingEntries(entries, "title", ""))).toEqual(expected);
    }),
  );
});
