import { CitationIndex, listNotes } from "../../../src/engine/cite/citation-index";
import { applyRename, planRename } from "../../../src/engine/library/rename-key";
import { testEngine } from "../../support/engine";

async function setUp(files: Record<string, string | Uint8Array>, settings = {}) {
  const engine = await testEngine({ files, settings });
  const { folder, host, libraries } = engine;
  const plan = async (key: string, entry = libraries.entries[0]) => {
    const notes = await listNotes(host.files, ".");
    const citations = new CitationIndex();
    await citations.read(host.files, notes);
    return planRename(engine, entry, key, { notes, citations });
  };
  const rename = async (...args: Parameters<typeof plan>) => applyRename(engine, await plan(...args));
  const snapshot = () =>
    Object.fromEntries(folder.files().map((name) => [name, folder.bytes(name).toString("latin1")]));
  return { engine, folder, libraries, plan, rename, snapshot };
}

const vault = (key: string, cited = key, shouted = key) => ({
  "references.bib": String.raw`% old stays in a comment
@string{parent = "old"}
@book{${key}, title = {The old book}, file = {papers/${key}.pdf}}
@inbook{older, crossref = "${shouted}", related = {older, ${key}}, note = {See \cite{${key}}; old}}
`,
  "more.bib": `@inbook{part, crossref = { ${key} }}\r\n`,
  [`papers/${key}.pdf`]: "%PDF-1.4",
  [`Reading notes/@${key}.md`]: `On [@${cited}].`,
  "a.md": `\xe9 [see @${cited}, p. 3; @older] [[@${key}|it]] \\citep{a,${shouted}} \`@old\` me@old.org\r\n`,
  "b.tex": `\\cite{${key}} old`,
});
const asBytes = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "latin1")]));

describe("renaming a key", () => {
  test("changes the key wherever it is used and no other byte, and undo takes it all back", async () => {
    const before = vault("old", "old", "OLD");
    const { rename, snapshot, libraries } = await setUp(asBytes(before), { libraries: ["more.bib"] });
    expect(await rename("new+")).toEqual([]);
    expect(snapshot()).toEqual(vault("new+", "{new+}"));
    await libraries.undo();
    expect(snapshot()).toEqual(before);
  });

  test("a note that takes the key from a bibliography of its own keeps it", async () => {
    const notes = {
      "own.md": "---\nbibliography: thesis/own.bib\n---\n@old",
      "own.tex": "%\\c2b_bibtex_directory{thesis}\n\\cite{old}",
      "same.md": "---\nbibliography: references.bib\n---\n@old",
    };
    const { rename, snapshot } = await setUp({
      "references.bib": "@book{old,}",
      "thesis/own.bib": "@misc{old,}",
      ...notes,
    });
    const message = "this keeps the key, since it cites thesis/own.bib";
    expect(await rename("new")).toEqual([
      { file: "own.md", line: 4, message },
      { file: "own.tex", line: 2, message },
    ]);
    expect(snapshot()).toMatchObject({ ...notes, "same.md": notes["same.md"].replace("@old", "@new") });
  });

  test("undo keeps what was written in a note since", async () => {
    const { rename, folder, libraries } = await setUp({ "references.bib": "@book{old,}", "a.md": "@old" });
    await rename("new");
    folder.write("a.md", "As @new says");
    await libraries.undo();
    expect(folder.read("a.md")).toBe("As @old says");
  });

  test.each([
    ["PART", /more.bib:1: the key PART is taken/],
    ["alias", /the key alias is taken/],
    ["shared", /more.bib:2: the key shared is taken/],
    ["a b", /cannot hold a space/],
    ["old", /has that key already/],
    ["noted", /@noted.md: a note of that name is already there/],
    ["ключ", /encoding cannot hold/],
  ])("to %s is refused, and nothing changes", async (key, message) => {
    const files = {
      ...vault("old"),
      "references.bib": "@book{old, title = {\xe9t\xe9}}",
      "more.bib": "@book{part, ids = {alias}}\n@xdata{shared,}",
      "Reading notes/@noted.md": "mine",
    };
    const { rename, snapshot } = await setUp(asBytes(files), { libraries: ["more.bib"] });
    await expect(rename(key)).rejects.toThrow(message);
    expect(snapshot()).toEqual(files);
  });

  test("a key that is taken after the preview is refused too", async () => {
    const { engine, plan, folder } = await setUp({ "references.bib": "@book{old,}", "a.md": "@old" });
    const planned = await plan("new");
    folder.write("references.bib", "@book{old,}\n@book{new,}");
    await expect(applyRename(engine, planned)).rejects.toThrow(/is taken/);
    expect(folder.read("a.md")).toBe("@old");
  });

  test("the case alone can change, and a macro's crossref follows", async () => {
    const bib = (key: string, crossref: string) =>
      `@string{p = "old"} @book{${key},} @inbook{b, crossref = ${crossref}}`;
    const { rename, snapshot } = await setUp({ "references.bib": bib("old", "p"), "@old.md": "[[@old]]" });
    await rename("Old");
    expect(snapshot()).toEqual({ "references.bib": bib("Old", "{Old}"), "@Old.md": "[[@Old]]" });
  });

  test("citations stay with the entry that they meant, where two share a key", async () => {
    const bib = (second: string) =>
      `@book{old, title = {A}}\n@book{${second}, title = {B}}\n@inbook{c, crossref = {old}}`;
    const { rename, snapshot, libraries } = await setUp({ "references.bib": bib("old"), "@old.md": "@old" });
    await rename("new", libraries.entries[1]);
    expect(snapshot()).toEqual({ "references.bib": bib("new"), "@old.md": "@old" });
  });

  test("a read-only library is named, and left alone", async () => {
    const files = { "references.bib": "@book{old,}", "zotero.bib": "@inbook{b, crossref = {old}}" };
    const { rename, folder, libraries } = await setUp(files, { readOnlyLibraries: ["zotero.bib"] });
    await expect(rename("c", libraries.entries[1])).rejects.toThrow(/zotero.bib: cannot be changed/);
    expect(await rename("new")).toEqual([
      { file: "zotero.bib", line: 1, message: expect.stringContaining("read-only") },
    ]);
    expect(folder.read("zotero.bib")).toBe(files["zotero.bib"]);
  });
});
