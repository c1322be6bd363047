import { noteSyntaxOf } from "../../../src/engine/cite/citation";
import { CitationIndex } from "../../../src/engine/cite/citation-index";
import { checkCitations, checkLibraries } from "../../../src/engine/library/check";
import { mergeEntries, mergeRows } from "../../../src/engine/library/merge";
import { relinkEntry } from "../../../src/engine/library/relink-entry";
import { lostReferences, removeEntries } from "../../../src/engine/library/remove";
import { testEngine } from "../../support/engine";

const WORK = "author = {Okafor, Chidi}, title = {Soft phases of very old ice}";

async function open(files, settings = {}) {
  const engine = await testEngine({ files, settings });
  const citations = new CitationIndex();
  const notes = Object.keys(files).filter(noteSyntaxOf);
  await citations.read(engine.host.files, notes);
  return { engine, citations, scope: { notes, citations }, folder: engine.folder, entries: engine.libraries.entries };
}

async function messages(text: string, other = "") {
  const { engine } = await open({ "references.bib": text, "b.bib": other }, { libraries: ["b.bib"] });
  return (await checkLibraries(engine)).map(({ message }) => message);
}

describe("checking", () => {
  test.each([
    ["@article{a, title = {T}, journal = { }}", "the article a lacks author, journal, year"],
    ["@book{a, title = {T}, year = 2001}", "the book a lacks author or editor, publisher"],
    ["@online{a, title = {T}}", "the online a lacks url or doi or eprint"],
    ["@misc{a, crossref = {b}}", "the misc a has the crossref b, which no library holds"],
    ["@misc{a,}\n@misc{A,}", "the key A is also at line 1, as a"],
    [`@misc{a, ${WORK}}\n@misc{a, ${WORK}}`, "the key a is also at line 1, with the same title and authors"],
    ["@misc{a, doi = {10.5555/X1}}\n@misc{b, doi = {10.5555/x1}}", "b has the same DOI as a at line 1"],
  ])("%s", async (text, message) => expect(await messages(text)).toEqual([message]));

  const child = `@inproceedings{a, ${WORK}, crossref = {P}}`;
  const parent = "@proceedings{p, title = {Tides}, year = 1998}";
  test.each([
    ["a crossref", child + parent, ""],
    ["a crossref in another library", child, parent],
    [
      "BibLaTeX's fields",
      `@article{a, ${WORK}, journaltitle = {Ice}, date = {2004-03}} @book{b, editor = {Roux}, title = {T}, date = 2001}`,
      "",
    ],
    ["two editions", `@misc{a, ${WORK}, year = 2001} @misc{b, ${WORK}, year = 2009, edition = 2}`, ""],
  ])("nothing is wrong with %s", async (_, text, other) => expect(await messages(text, other)).toEqual([]));

  test.each(["own.bib", '["own.bib"]', "\n  - own.bib # ours", '"[[own.bib]]"'])(
    "a note's own bibliography counts: %j",
    async (value) => {
      const note = `---\nbibliography: ${value}\ntitle: x\n---\n[@own; @lost; @fig:one]`;
      const { engine, citations } = await open({ "references.bib": "", "own.bib": "@misc{own,}", "a.md": note });
      expect((await checkCitations(engine, citations.uses)).map(({ key }) => key)).toEqual(["lost"]);
    },
  );

  test("an Annote note's BibTeX directory counts", async () => {
    const note = "%\\c2b_bibtex_directory{../bibs/}\n\\cite{own, lost}";
    const { engine, citations } = await open({ "references.bib": "", "bibs/own.bib": "@misc{own,}", "n/a.tex": note });
    expect((await checkCitations(engine, citations.uses)).map(({ key }) => key)).toEqual(["lost"]);
  });
});

describe("merging", () => {
  const files = {
    "references.bib": `@misc{ice,\n  ${WORK},\n  keywords = {ice},\n  file = {a.pdf},\n  x-shelf = {B 4}\n}\n`,
    "old/b.bib": `@article{Okafor04, ${WORK}, note = {On {H$_2$O}}, keywords = {cold, ice}, file = {b.pdf}, ids = {ok}}\n\n@misc{c, crossref = {okafor04}}\n`,
    "c.bib": "@misc{d, related = {c, Okafor04}}\n",
    "a.md": "[@okafor04, p. 3; @ok; @c] `@Okafor04`\r\n",
  };

  test("takes the chosen values, turns citations and crossrefs, and is undone in one step", async () => {
    const { engine, scope, folder, entries } = await open(files, { libraries: ["old", "c.bib"] });
    const pair = { kept: entries[0], dropped: entries[1] };
    const taken = mergeRows(engine, pair).filter(({ suggested }) => suggested !== "kept");
    const values = Object.fromEntries(taken.map((row) => [row.name, row.values[row.suggested]]));
    expect(await mergeEntries(engine, pair, values, scope)).toEqual([]);
    expect(folder.read("references.bib")).toBe(
      `@article{ice,\n  ${WORK},\n  keywords = {ice, cold},\n  file = {a.pdf;old/b.pdf},\n  x-shelf = {B 4},\n  note = {On {H$_2$O}},\n  ids = {ok}\n}\n`,
    );
    expect(folder.read("old/b.bib")).toBe("@misc{c, crossref = {ice}}\n");
    expect(folder.read("c.bib")).toBe("@misc{d, related = {c, ice}}\n");
    expect(folder.read("a.md")).toBe("[@ice, p. 3; @ice; @c] `@Okafor04`\r\n");
    await engine.libraries.undo();
    expect(Object.keys(files).map(folder.read)).toEqual(Object.values(files));
  });

  test("a read-only entry is refused before anything is written", async () => {
    const { engine, scope, folder, entries } = await open(files, { readOnlyLibraries: ["old/b.bib"] });
    await expect(mergeEntries(engine, { kept: entries[0], dropped: entries[1] }, { note: "x" }, scope)).rejects.toThrow(
      "read-only",
    );
    expect(folder.read("references.bib")).toBe(files["references.bib"]);
  });

  test("of two with one key, the last is never removed", async () => {
    const one = `@misc{a, ${WORK}}\n`;
    const { engine, scope, folder, entries } = await open({ "references.bib": one + one });
    const merge = () => mergeEntries(engine, { kept: entries[0], dropped: entries[1] }, {}, scope);
    await merge();
    await expect(merge()).rejects.toThrow("only one entry a is left");
    expect(folder.read("references.bib")).toBe(one);
  });

  test("the literature note follows, and comes back on undo", async () => {
    const notes = { "n/@b.md": "On @b", "a.md": "[[@b]]" };
    const { engine, scope, folder, entries } = await open({ "references.bib": "@misc{a,}\n@misc{b,}", ...notes });
    expect(await mergeEntries(engine, { kept: entries[0], dropped: entries[1] }, {}, scope)).toEqual([]);
    expect(["n/@a.md", "a.md"].map(folder.read)).toEqual(["On @a", "[[@a]]"]);
    await engine.libraries.undo();
    expect(Object.keys(notes).map(folder.read)).toEqual(Object.values(notes));
  });

  test.each([
    ["A [@b]. B [@a].\nMore.", "A [@a]. B [@a].\nMore."],
    ["New [@a]. A [@b]. B [@a]. Last [@a].", "New [@a]. A [@a]. B [@a]. Last [@a]."],
    ["B [@a].", "B [@a]."],
  ])("after an edit, undo turns back only the citations that it changed: %j", async (expected, edited) => {
    const { engine, scope, folder, entries } = await open({
      "references.bib": "@misc{a,}\n@misc{b,}",
      "n.md": "A [@b]. B [@a].",
    });
    await mergeEntries(engine, { kept: entries[0], dropped: entries[1] }, {}, scope);
    folder.write("n.md", edited);
    await engine.libraries.undo();
    expect(folder.read("n.md")).toBe(expected);
  });

  test.each([
    ["year = 2018, month = jan", ["year", "month"]],
    ["year = 2019", ["year", "month", "date"]],
  ])("beside %s, a date is a choice only if it agrees", async (fields, rows) => {
    const { engine, entries } = await open({ "references.bib": `@misc{a, ${fields}} @misc{b, date = {2019-06-02}}` });
    expect(mergeRows(engine, { kept: entries[0], dropped: entries[1] }).map(({ name }) => name)).toEqual([
      "@",
      ...rows,
    ]);
  });

  test("of two literature notes neither is lost, and both are named", async () => {
    const notes = { "@a.md": "first", "@b.md": "second" };
    const { engine, scope, folder, entries } = await open({ "references.bib": "@misc{a,}\n@misc{b,}", ...notes });
    expect(await mergeEntries(engine, { kept: entries[0], dropped: entries[1] }, {}, scope)).toEqual([
      { file: "@b.md", message: "its entry is gone; move what you need of it into @a.md" },
    ]);
    expect(Object.keys(notes).map(folder.read)).toEqual(Object.values(notes));
  });
});

test("deleting names what would lead nowhere, unless a twin stays", async () => {
  const text = "@misc{a,}\n@misc{b, crossref = {a}}\n@misc{c, title = {1}}\n@misc{c, title = {2}}\n";
  const { engine, citations, folder, entries } = await open({ "references.bib": text, "n.md": "\n[@A; @c]" });
  expect(lostReferences(engine, [entries[0], entries[2]], citations)).toEqual([
    { file: "n.md", line: 2, message: "cites A" },
    { file: "references.bib", line: 2, message: "refers to a" },
  ]);
  await removeEntries(engine, [entries[0], entries[3]]);
  expect(folder.read("references.bib")).toBe("@misc{b, crossref = {a}}\n@misc{c, title = {1}}\n");
});

test("relinking changes only the missing link's path", async () => {
  const text = "@misc{a, file = {Text:lost.pdf:PDF;:here.pdf:PDF}}";
  const { engine, folder } = await open({ "references.bib": text, "here.pdf": "", "new/found.pdf": "" });
  const [{ entry, document }] = await checkLibraries(engine);
  await relinkEntry(engine, entry, { from: document, to: "new/found.pdf" });
  expect(folder.read("references.bib")).toBe(text.replace("lost", "new/found"));
});
