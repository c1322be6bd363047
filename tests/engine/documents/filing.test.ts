import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { attachDocument, mergeDraft, saveDraftOver, saveDrafts } from "../../../src/engine/capture/save-drafts";
import { locateDocuments } from "../../../src/engine/documents/links";
import { moveDocuments, renaming } from "../../../src/engine/documents/move";
import { followMoves } from "../../../src/engine/documents/relink";
import { movesForNewKey, planRenames } from "../../../src/engine/documents/rename";
import { newSave } from "../../../src/engine/library/libraries";
import { describeProblem } from "../../../src/engine/problem";
import { testEngine } from "../../support/engine";

type TestEngine = Awaited<ReturnType<typeof testEngine>>;

const draft = (key: string, path?: string, fields = {}) => ({
  type: "misc",
  key,
  fields: { title: key, ...fields },
  method: "manual",
  confidence: 1,
  reliable: true,
  text: "",
  line: 1,
  document: path === undefined ? undefined : { name: path, path },
});
const links = ({ libraries }: TestEngine) => libraries.entries.map((entry) => entry.field("file"));
const documents = ({ folder }: TestEngine) => folder.files().filter((path) => !path.endsWith(".bib"));
const bib = (files: Record<string, string>) =>
  Object.entries(files)
    .map(([key, file]) => `@misc{${key},\n  title = {${key}},\n  file = {${file}},\n}\n`)
    .join("\n");

describe("saving", () => {
  test.each([
    ["move", "papers/a.pdf", ["lib/papers/a.pdf"]],
    ["copy", "papers/a.pdf", ["in/x;1.2:3.PDF", "lib/papers/a.pdf"]],
    ["link", String.raw`../in/x\;1.2\:3.PDF`, ["in/x;1.2:3.PDF"]],
  ] as const)("%s, and undo", async (documentFiling, link, files) => {
    const settings = { documentFiling, targetLibrary: "lib/r.bib" };
    const engine = await testEngine({ files: { "in/x;1.2:3.PDF": "A" }, settings });
    const [outcome] = await saveDrafts(engine, [draft("a", "in/x;1.2:3.PDF")]);
    expect([outcome.saved.fields.file, ...links(engine)]).toEqual([link, link]);
    expect(documents(engine)).toEqual(files);
    expect(await locateDocuments(engine, engine.libraries.entries[0], { guess: false })).toMatchObject([
      { exists: true },
    ]);
    await engine.libraries.undo();
    expect(documents(engine)).toEqual(["in/x;1.2:3.PDF"]);
    expect(engine.folder.read("in/x;1.2:3.PDF")).toBe("A");
  });

  test("a name that is taken in any case, or that a dangling link holds, is passed over", async () => {
    const files = { "x.pdf": "new", "papers/A.PDF": "old", "references.bib": bib({ other: "papers/a-2.pdf" }) };
    const engine = await testEngine({ files });
    await saveDrafts(engine, [draft("a", "x.pdf")]);
    expect(documents(engine)).toEqual(["papers/A.PDF", "papers/a-3.pdf"]);
    expect(engine.folder.read("papers/A.PDF")).toBe("old");
  });

  test("the same file is stored once, and is a duplicate under another title", async () => {
    const engine = await testEngine({ files: { "1.pdf": "same", "2.pdf": "same", "3.pdf": "same", "4.pdf": "diff" } });
    await saveDrafts(engine, [draft("a", "1.pdf"), draft("b", "2.pdf"), draft("d", "4.pdf")]);
    expect(links(engine)).toEqual(["papers/a.pdf", "papers/a.pdf", "papers/d.pdf"]);
    const [again] = await saveDrafts(engine, [draft("c", "3.pdf")]);
    expect(again.duplicate).toMatchObject({ reason: "document", entry: { key: "a" } });
    expect(documents(engine)).toEqual(["3.pdf", "papers/a.pdf", "papers/d.pdf"]);
  });

  test("a file that another entry links is not moved from under it", async () => {
    const engine = await testEngine({ files: { "book.pdf": "B", "references.bib": bib({ one: "book.pdf" }) } });
    await saveDrafts(engine, [draft("two", "book.pdf")], { allowDuplicates: true });
    expect([links(engine), documents(engine)]).toEqual([["book.pdf", "book.pdf"], ["book.pdf"]]);
  });

  test("a symbolic link to the original is no reason to remove it", async () => {
    const engine = await testEngine({ files: { "in/x.pdf": "only copy" } });
    symlinkSync("in", engine.folder.path("papers"));
    await saveDrafts(engine, [draft("a", "in/x.pdf")]);
    expect(engine.folder.read(links(engine)[0])).toBe("only copy");
  });

  test("a document that is gone holds back its own entry and no other", async () => {
    const engine = await testEngine({ files: { "b.pdf": "B" } });
    const [first] = await saveDrafts(engine, [draft("a", "gone.pdf"), draft("b", "b.pdf")]);
    expect(first.problems.map(describeProblem)).toEqual([
      "gone.pdf: there is no such file, so the reference was not saved",
    ]);
    expect(links(engine)).toEqual(["papers/b.pdf"]);
  });

  test("a library that cannot be written leaves the documents as they were", async () => {
    const engine = await testEngine({ files: { "x.pdf": "A", "references.bib": "" } });
    chmodSync(engine.folder.path("references.bib"), 0o444);
    await expect(saveDrafts(engine, [draft("a", "x.pdf")])).rejects.toThrow("read-only");
    expect(documents(engine)).toEqual(["x.pdf"]);
  });

  test("if another program takes the key meanwhile, the document is named for the new one", async () => {
    const engine = await testEngine({ files: { "x.pdf": "A", "references.bib": "" } });
    const { files } = engine.host;
    const create = files.create.bind(files);
    jest.spyOn(files, "create").mockImplementationOnce((path, content) => {
      engine.folder.write("references.bib", "@misc{a, title = {Other}}\n");
      return create(path, content);
    });
    await saveDrafts(engine, [draft("a", "x.pdf")], { allowDuplicates: true });
    expect([links(engine), documents(engine)]).toEqual([[undefined, "papers/aa.pdf"], ["papers/aa.pdf"]]);
  });
});

describe("an interruption after any write leaves the document, and every link to it", () => {
  /** Runs `task`, and checks the disk after each write. */
  async function watching(engine: TestEngine, task: () => Promise<unknown>) {
    const { folder, host } = engine;
    const seen: boolean[] = [];
    for (const name of ["create", "update", "move", "remove"]) {
      const write = host.files[name].bind(host.files);
      host.files[name] = async (...args) => {
        await write(...args);
        const linked = [...folder.read("references.bib").matchAll(/file = \{(.*)\}/g)].map((match) => match[1]);
        const places = linked.length > 0 ? linked : ["x.pdf"];
        seen.push(places.every((path) => existsSync(folder.path(path)) && folder.read(path) === "A"));
      };
    }
    await task();
    return seen;
  }

  test("on saving", async () => {
    const engine = await testEngine({ files: { "x.pdf": "A", "references.bib": "" } });
    expect(await watching(engine, () => saveDrafts(engine, [draft("a", "x.pdf")]))).toEqual([true, true, true]);
  });

  test("on renaming", async () => {
    const engine = await testEngine({ files: { "x.pdf": "A", "references.bib": bib({ a: "x.pdf" }) } });
    const rename = () => moveDocuments(engine, [{ from: "x.pdf", to: "y.pdf" }], newSave(""));
    expect(await watching(engine, rename)).toEqual([true, true, true]);
  });
});

describe("attaching", () => {
  test("adds to the links in their own form, once", async () => {
    const files = { "x.pdf": "A", "y.pdf": "A", "references.bib": bib({ a: "Slides:s.pdf:PDF" }) };
    const engine = await testEngine({ files, settings: { documentFiling: "copy" } });
    for (const path of ["x.pdf", "y.pdf"])
      await attachDocument(engine, engine.libraries.entries[0], { name: path, path });
    expect(links(engine)).toEqual(["Slides:s.pdf:PDF;:papers/a.pdf:PDF"]);
  });

  test("fills the entry's own dangling link", async () => {
    const engine = await testEngine({ files: { "x.pdf": "A", "references.bib": bib({ a: "papers/a.pdf" }) } });
    await attachDocument(engine, engine.libraries.entries[0], { name: "x.pdf", path: "x.pdf" });
    expect([links(engine), documents(engine)]).toEqual([["papers/a.pdf"], ["papers/a.pdf"]]);
  });

  test("a merge and an edit name the document for the entry, and are undone with it", async () => {
    const before = "@misc{a, title = {a}}\n";
    const engine = await testEngine({ files: { "x.pdf": "A", "references.bib": before } });
    await mergeDraft(engine, draft("other", "x.pdf", { year: "2001" }), engine.libraries.entries[0]);
    expect(engine.libraries.entries[0].reference.fields).toEqual({ title: "a", year: "2001", file: "papers/a.pdf" });
    await engine.libraries.undo();
    expect([engine.folder.read("references.bib"), documents(engine)]).toEqual([before, ["x.pdf"]]);
    await saveDraftOver(engine, draft("b", "x.pdf"), engine.libraries.entries[0]);
    expect([links(engine), documents(engine)]).toEqual([["papers/b.pdf"], ["papers/b.pdf"]]);
  });
});

describe.each(["copying", "renaming"])("moving by %s", (way) => {
  async function setUp(library: Record<string, string>, files: Record<string, string>, settings = {}) {
    const engine = await testEngine({ files: { "references.bib": bib(library), ...files }, settings });
    if (way === "renaming") renaming(engine).record = () => () => undefined;
    return engine;
  }

  test("applies the pattern to a library, keeps each link's form, and can be undone", async () => {
    const library = { a: "Text:old/1.pdf:PDF;:old/2.pdf:PDF", b: "old/1.pdf", c: "gone.pdf", d: "kept.pdf" };
    const files = { "old/1.pdf": "1", "old/2.pdf": "2", "kept.pdf": "3", "export.bib": bib({ e: "kept.pdf" }) };
    const engine = await setUp(library, files, { readOnlyLibraries: ["export.bib"] });
    const plan = () => planRenames(engine, engine.libraries.all[0].entries);
    const { moves, problems } = await plan();
    expect(problems.map(describeProblem)).toEqual([
      "gone.pdf: there is no such file",
      "kept.pdf: export.bib links it, and is read-only",
    ]);
    expect(await moveDocuments(engine, moves, newSave(""))).toEqual([]);
    expect(links(engine).slice(0, 2)).toEqual(["Text:papers/a.pdf:PDF;:papers/a-2.pdf:PDF", "papers/a.pdf"]);
    expect((await plan()).moves).toEqual([]);
    await engine.libraries.undo();
    expect(engine.folder.read("references.bib")).toBe(bib(library));
    expect(documents(engine)).toEqual(["kept.pdf", "old/1.pdf", "old/2.pdf"]);
  });

  test("goes back if the library cannot be written", async () => {
    const engine = await setUp({ a: "x.pdf" }, { "x.pdf": "A" });
    chmodSync(engine.folder.path("references.bib"), 0o444);
    const problems = await moveDocuments(engine, [{ from: "x.pdf", to: "y.pdf" }], newSave(""));
    expect(problems.map(describeProblem)).toEqual(["references.bib: the file is read-only"]);
    expect(documents(engine)).toEqual(["x.pdf"]);
  });

  test("a new key renames only what the pattern named", async () => {
    const engine = await setUp({ a: "here/a.pdf;mine.pdf" }, { "here/a.pdf": "1", "mine.pdf": "2", "here/B.pdf": "3" });
    const moves = await movesForNewKey(engine, engine.libraries.entries[0], "b");
    expect(moves).toEqual([{ from: "here/a.pdf", to: "here/b-2.pdf" }]);
  });
});

test("links follow a folder, and the library's own move", async () => {
  const library = bib({ a: "p/a.pdf", b: "q/b.pdf", c: "/elsewhere/c.pdf", d: "https://example.org/d.pdf" });
  const engine = await testEngine({ files: { "lib/r.bib": library }, settings: { targetLibrary: "lib/r.bib" } });
  const moves = [
    { from: "r.bib", to: "lib/r.bib" },
    { from: "p", to: "lib/p" },
  ];
  await followMoves(engine, moves, newSave(""));
  expect(links(engine)).toEqual(["p/a.pdf", "../q/b.pdf", "/elsewhere/c.pdf", "https://example.org/d.pdf"]);
});
