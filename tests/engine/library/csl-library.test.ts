import { readLibrary } from "../../../src/engine/library/read-library";

const read = (text, path = "export.txt") => readLibrary(path, new TextEncoder().encode(text));

test("CSL-JSON is told by its content, and its items keep their keys", async () => {
  const library =
    await read(`[\r\n{"id": "http://example.org/1", "citation-key": "lind", "type": "book", "title": "Tides"},\r
{"id": 7, "type": "chapter", "title": "Salt", "container-title": "Shores"},\r\n{"type": "book", "title": "Keyless"}]`);
  expect(library.entries.map(({ key, type, line }) => `${line} ${type} ${key}`)).toEqual([
    "2 book lind",
    "3 incollection 7",
    "4 book ",
  ]);
  expect(library.find("7").field("booktitle")).toBe("Shores");
  expect(library.problems).toMatchObject([{ line: 4, message: "this item has no id" }]);
  expect(library.bib).toBeUndefined();
});

test("an empty list is an empty library", async () => {
  expect((await read("[]\n")).entries).toEqual([]);
});

test("a .bib file may start with a bracket", async () => {
  expect((await read("[my papers]\n@book{k, title = {Tides}}")).find("k").type).toBe("book");
});

test.each([
  ['[{"id": "a", "title": "A"},\n{"id"', "a.json:2: the JSON is cut off"],
  ['[{"id": "a", "title": "A"}]\n]', "a.json:2: there is more text after the end of the JSON"],
  ['{"theme": "dark"}', "a.json:1: this JSON is not a list of CSL items"],
  ["oops", 'a.json:1: the JSON has "oops" where a value should be'],
])("%s is refused", (text, message) => expect(read(text, "a.json")).rejects.toThrow(message));
