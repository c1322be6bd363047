import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import { LIBRARY, ris } from "../support/samples";

test("extract prints the documented JSON and saves nothing", async () => {
  const folder = tempFolder({ "alert.txt": ris({ extra: ["JO  - Bot. Notes", "SP  - 668"] }) });
  const { status, json } = await clipbib(folder, ["extract", "alert.txt", "--json", "--offline"]);
  expect(status).toBe(0);
  expect(json()).toEqual([
    {
      source: "alert.txt",
      line: 1,
      key: "odegard1987tidal",
      type: "article",
      fields: { title: "Tidal zonation of quillworts", journal: "Bot. Notes", year: "1987", pages: "668" },
      authors: [{ family: "Ødegård", given: "Åse" }],
      method: "ris",
      confidence: 1,
      reliable: true,
    },
  ]);
  expect(folder.files()).toEqual(["alert.txt"]);
});

test("a bad input is named and does not stop the rest", async () => {
  const folder = tempFolder({ "empty.txt": "" });
  const { status, stdout, stderr } = await clipbib(folder, ["extract", "gone.ris", "empty.txt", "-", "--offline"], {
    input: ris(),
  });
  expect(stderr).toBe("gone.ris: there is no such file\nempty.txt: no reference was found\n");
  expect(stdout).toContain("@article{odegard1987tidal,");
  expect(status).toBe(1);
});

test("add creates the library, and skips a duplicate unless told otherwise", async () => {
  const folder = tempFolder({ "a.ris": ris() });
  const add = (...more) => clipbib(folder, ["add", "a.ris", "--bib", "new/lib.bib", "--json", "--offline", ...more]);
  expect((await add()).json()).toMatchObject([{ key: "odegard1987tidal" }]);
  expect(await add()).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("a.ris:1: skipped: odegard1987tidal"),
  });
  expect((await add("--allow-duplicates")).json()).toMatchObject([{ key: "odegard1987tidala" }]);
  expect(folder.read("new/lib.bib").match(/@article/g)).toHaveLength(2);
});

test("add saves a guess only with --sloppy", async () => {
  const folder = tempFolder({ "a.txt": "I think it was doi:10.1000/xyz123, but ask me again." });
  expect(await clipbib(folder, ["add", "a.txt", "--offline"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--sloppy"),
  });
  expect(folder.files()).toEqual(["a.txt"]);
  expect((await clipbib(folder, ["add", "a.txt", "--offline", "--sloppy"])).status).toBe(0);
  expect(folder.read("references.bib")).toContain("doi = {10.1000/xyz123}");
});

test("settings apply, with paths relative to their file", async () => {
  const settings = {
    targetLibrary: "lib.bib",
    citeKeyPattern: "<<author_first>><<year_abbreviated>>",
    characters: "latex",
  };
  const folder = tempFolder({ "a.ris": ris(), "conf/data.json": JSON.stringify(settings), "bad.json": '{"names": 3}' });
  await clipbib(folder, ["add", "a.ris", "--settings", "conf/data.json", "--offline"]);
  expect(folder.read("conf/lib.bib")).toContain("@article{Odegard87,\n  author = {{\\O}deg{\\aa}rd");
  const bad = await clipbib(folder, ["list", "--settings", "bad.json"]);
  expect(bad).toMatchObject({ status: 1, stderr: "bad.json: names: it must be one of full, abbreviated\n" });
});

test("list reads every library in a folder, and names a slip's line", async () => {
  const folder = tempFolder({ "libs/a.bib": LIBRARY, "libs/b.bib": "\n@misc{b, year=1" });
  const { status, json, stderr } = await clipbib(folder, ["list", "--bib", "libs", "--json"]);
  expect(json()).toEqual([
    {
      key: "Lind01",
      type: "article",
      fields: { title: "Mosses of the northern fjords", journal: "Botanical Notes", year: "2001" },
      authors: [
        { family: "Lind", given: "Siv" },
        { family: "Berg", given: "Ørjan" },
      ],
    },
    { key: "b", type: "misc", fields: { year: "1" }, authors: [] },
  ]);
  expect([status, stderr]).toEqual([0, "libs/b.bib:2: this entry is not closed\n"]);
});

test.each([
  [["list", "--bib", "gone.bib"], 1],
  [["extract"], 2],
  [["list", "--nope"], 2],
  [["nope"], 2],
  [[], 2],
])("%j exits with %i and a message", async (args, status) => {
  expect(await clipbib(tempFolder(), args)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(/\w/) });
});

test("a reference given as an argument is answered with how to give text", async () => {
  const { status, stderr } = await clipbib(tempFolder(), ["extract", "Roux, C. (1987). Tides. Shore Bot. 12, 341."]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("pipe it in and name -")]);
});

test("list shows a subtitle with its title", async () => {
  const folder = tempFolder({ "references.bib": "@book{a, title = {Sunflowers}, subtitle = {A study}}" });
  expect((await clipbib(folder, ["list"])).stdout).toContain("Sunflowers: A study");
});
