import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";

const FILES = {
  "references.bib": "@book{old,}\n@inbook{part, crossref = {old}}\n",
  "notes/a.md": "# A\n[@old]\n",
  "notes/Reading notes/@old.md": "mine",
};

describe("rename-key", () => {
  test("a dry run prints what a real one then does", async () => {
    const folder = tempFolder(FILES);
    const args = ["rename-key", "old", "new", "--notes", "notes", "--json"];
    const dry = await clipbib(folder, [...args, "--dry-run"]);
    expect(dry.json()).toEqual([
      { kind: "key", file: "references.bib", line: 1 },
      { kind: "crossref", file: "references.bib", line: 2 },
      { kind: "citation", file: "notes/a.md", line: 2 },
      { kind: "note", file: "notes/Reading notes/@old.md", to: "notes/Reading notes/@new.md" },
    ]);
    expect(folder.read("references.bib")).toBe(FILES["references.bib"]);

    expect(await clipbib(folder, args)).toMatchObject({ status: 0, stdout: dry.stdout, stderr: "" });
    expect(folder.read("references.bib")).toBe("@book{new,}\n@inbook{part, crossref = {new}}\n");
    expect(folder.read("notes/a.md")).toBe("# A\n[@new]\n");
    expect(folder.read("notes/Reading notes/@new.md")).toBe("mine");
  });

  test("without --notes it says that their citations stay", async () => {
    const result = await clipbib(tempFolder(FILES), ["rename-key", "old", "new"]);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("No note was read") });
  });

  test.each([
    [["old", "part"], "references.bib:2: the key part is taken"],
    [["gone", "new"], "No entry has the key gone in references.bib"],
    [["old", "new", "--notes", "nowhere"], "nowhere: there is no such file or folder"],
  ])("%j fails, and changes nothing", async (args, message) => {
    const folder = tempFolder(FILES);
    const result = await clipbib(folder, ["rename-key", ...args, "--notes", "notes"]);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
    for (const [name, text] of Object.entries(FILES)) expect(folder.read(name)).toBe(text);
  });
});
