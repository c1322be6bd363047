import { planCitationsImport } from "../../../src/engine/notes/citations-plugin";
import { ensureNote, noteFinder } from "../../../src/engine/notes/literature-note";
import { testEngine } from "../../support/engine";

const BIB = String.raw`
@article{Ash01, author = {Ash, Mara and van der Berg, Jr, Jan and others}, title = {Tides: a "survey" \#1?}, date = {2001-03},
  journaltitle = {Coastal Letters}, pages = {1--9}, doi = {10.5555/t}, location = {Kiel}, file = {:a.pdf:PDF;:b.pdf:PDF}, keywords = {sea}}
@misc{, title = {No key}}`;

async function setUp(settings = {}, files = {}) {
  const engine = await testEngine({ files: { "references.bib": BIB, ...files }, settings });
  return { engine, folder: engine.folder, entry: engine.libraries.entries[0] };
}

describe("literature notes", () => {
  test("have the Citations plugin's path and properties", async () => {
    const { engine, folder, entry } = await setUp();
    expect(await noteFinder(engine)(entry)).toBeUndefined();
    expect(await ensureNote(engine, entry)).toBe("Reading notes/@Ash01.md");
    expect(folder.read("Reading notes/@Ash01.md")).toBe(
      '---\ntitle: "Tides: a \\"survey\\" #1?"\nauthors: Mara Ash, Jan van der Berg Jr\nyear: 2001\n---\n\n',
    );
  });

  test("can list the keywords", async () => {
    const { engine, folder, entry } = await setUp(
      { literatureNoteContentTemplate: "{{#each keywords}}<{{this}}>{{/each}} {{subtitle}}" },
      { "references.bib": "@misc{a, keywords = {sea ice, tides,}, subtitle = {A study}}" },
    );
    expect(folder.read(await ensureNote(engine, entry))).toBe("<sea ice><tides> A study");
  });

  test("have its variables", async () => {
    const { engine, folder, entry } = await setUp({
      literatureNoteFolder: "",
      literatureNoteTitleTemplate: "../{{title}}",
      literatureNoteContentTemplate:
        "{{containerTitle}}|{{page}}|{{DOI}}|{{publisherPlace}}|{{zoteroSelectURI}}|{{entry.files}}|{{entry.issuedDate}}|{{entry.data.fields.keywords}}|{{entry.author.0.given}}",
    });
    const path = await ensureNote(engine, entry);
    expect(path).toBe("_._Tides_ a _survey_ _1_.md");
    expect(folder.read(path)).toBe(
      "Coastal Letters|1–9|10.5555/t|Kiel|zotero://select/items/@Ash01|a.pdf,b.pdf|2001-03-01|sea|Mara",
    );
  });

  test.each([
    ["@{{citekey}}", "@ash01.md"],
    ["{{title}}", "Tides_ a _survey_ #1_.md"],
  ])("an existing note is found and left alone: %s", async (literatureNoteTitleTemplate, name) => {
    const path = `Reading notes/${name}`;
    const { engine, folder, entry } = await setUp({ literatureNoteTitleTemplate }, { [path]: "mine" });
    expect(await ensureNote(engine, entry)).toBe(path);
    expect(folder.files()).toEqual([path, "references.bib"]);
    expect(folder.read(path)).toBe("mine");
  });

  test("a long name is cut to what a disk takes", async () => {
    const { engine, entry } = await setUp({ literatureNoteTitleTemplate: "潮".repeat(300) });
    expect(await ensureNote(engine, entry)).toBe(`Reading notes/${"潮".repeat(84)}.md`);
  });

  test("a keyless entry and a faulty template are refused, and leave no file", async () => {
    const { engine, folder, entry } = await setUp({ literatureNoteContentTemplate: "\n{{#if}}" });
    await expect(ensureNote(engine, engine.libraries.entries[1])).rejects.toThrow(/references.bib:4: .*it has no key/);
    await expect(ensureNote(engine, entry)).rejects.toThrow(/note's template, line 2/);
    expect(folder.files()).toEqual(["references.bib"]);
  });

  test.each([
    ["[@{{citekey}}]", undefined],
    ["[[@{{ citekey }}]]", "[[@<<citeid>>]]"],
    ["@{{{citekey}}}", "<<@|citeids|;>>"],
    ["({{authorString}} {{citekey}})", undefined],
  ])("importing turns the citation %s into a pattern", async (markdownCitationTemplate, citeCommandPattern) => {
    const { engine } = await setUp({}, { "zotero.json": "[]" });
    const stored = { markdownCitationTemplate, citationExportPath: "/zotero.json", literatureNoteFolder: 3 };
    const { changes } = await planCitationsImport(engine, stored);
    expect(changes).toEqual({ citeCommandPattern, readOnlyLibraries: ["zotero.json"] });
  });
});
