import { writeFileSync } from "node:fs";
import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import { KEYWORD_LIBRARY } from "../support/keyword-library";

test("prints the glossary, an entry's keywords and its related entries, and follows a changed document", async () => {
  const folder = tempFolder(KEYWORD_LIBRARY);
  const answer = async (...args: string[]) => (await clipbib(folder, [...args, "--json"])).json();
  const layer = { keyword: "boundary layer", keys: ["dahl", "ash", "cole"] };
  expect(await answer("keywords")).toEqual([
    layer,
    { keyword: "density matrix", keys: ["ash", "berg", "cole"] },
    { keyword: "exchange hole", keys: ["ash", "berg", "cole"] },
  ]);
  expect(await answer("keywords", "dahl")).toEqual([layer]);
  expect(await answer("related", "dahl")).toEqual([
    { key: "cole", score: 0.5774 },
    { key: "ash", score: 0.3854 },
  ]);
  writeFileSync(`${folder.root}/papers/dahl.txt`, "Only the density matrix.");
  const { stdout } = await clipbib(folder, ["related", "dahl", "--limit", "1"]);
  expect(stdout).toBe("ash\t0.633\tPaper of ash\tdensity matrix\n");
});

test("says why there is no answer", async () => {
  const folder = tempFolder({ ...KEYWORD_LIBRARY, "one.bib": "@misc{ash, file = {papers/ash.txt}}" });
  for (const [args, status, message] of [
    [["keywords", "nobody"], 1, "No entry has the key nobody in references.bib"],
    [["related", "bare"], 1, "references.bib:5: bare links no document"],
    [["related", "ash", "--limit", "x"], 2, "--limit takes a whole number"],
    [["keywords", "--bib", "one.bib"], 0, "Keywords need 3 documents with text, and the library links 1 document"],
  ] as const) {
    expect(await clipbib(folder, [...args])).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  }
});
