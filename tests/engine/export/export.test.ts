import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { exportEntries } from "../../../src/engine/export/export";
import { standaloneBib } from "../../../src/engine/export/standalone-bib";
import { readFormatted } from "../../../src/engine/extract/formats";
import { readLibrary } from "../../../src/engine/library/read-library";
import { testEngine } from "../../support/engine";
import { KEPT_LIBRARY } from "../../support/kept-library";
import { describeWith } from "../../support/programs";

const OTHER = `@string{press = {Another Press}}
@xdata{shelf, address = {Oslo}}
@book{lund, author = {Lund, Eva}, title = {Fjords}, publisher = press, xdata = {shelf}, year = 2001}
@misc{okafor04, title = {A namesake}, author = {Lund, Eva}}
@misc{slip, title = {A lost comma} % and a comment
  author = {Lund, Eva}, crossref = {nowhere}, funding text = {None}}
@misc{, author = {Lund, Eva}, title = {Keyless}, year = 2003, note = town}`;

const open = (files = {}) =>
  testEngine({
    files: { "references.bib": KEPT_LIBRARY, "other.bib": OTHER, ...files },
    settings: { libraries: ["other.bib"] },
  });
const reread = (text: string) => readLibrary("out.bib", Buffer.from(text));

describe("a .bib export", () => {
  test("brings the macros and the crossref that it needs, and reads back equal", async () => {
    const engine = await open();
    const entry = engine.libraries.find("nunez98");
    const { text, problems } = standaloneBib(engine, [entry]);
    expect(problems).toEqual([]);
    expect(text.match(/^@\w+\{\w*/gm)).toEqual([
      "@string{town",
      "@string{press",
      "@preamble{",
      "@inproceedings{nunez98",
      "@proceedings{tides98",
    ]);
    expect(text).toContain(KEPT_LIBRARY.slice(entry.raw.from, entry.raw.to));
    expect((await reread(text)).find("nunez98").reference).toEqual(entry.reference);
  });

  test("keeps apart the macros and keys of two libraries, and says what it changed", async () => {
    const engine = await open();
    const { text, problems } = standaloneBib(engine, engine.libraries.entries);
    const copy = await reread(text);
    expect(copy.problems).toEqual([]);
    expect(copy.find("lund").reference.fields).toMatchObject({ publisher: "Another Press", address: "Oslo" });
    expect(copy.find("tides98").field("publisher")).toBe("Falter, Köln");
    expect(copy.find("lund2003keyless").field("note")).toBe("Köln");
    expect(problems.map(({ line, message }) => `${line} ${message}`)).toEqual([
      '6 slip names nowhere in "crossref", which no library holds, so that is left out',
      "4 the key okafor04 repeats, so it is exported as okafor04a",
      "7 this entry has no key, so it is exported as lund2003keyless",
    ]);
  });

  test("of any damaged library has no syntax slip", async () => {
    const engine = await open();
    const damage = fc.tuple(
      fc.nat(KEPT_LIBRARY.length),
      fc.nat(3),
      fc.constantFrom("", "{", "}", '"', ",", "%", "#", "@", "\\"),
    );
    const property = fc.asyncProperty(damage, async ([at, cut, insert]) => {
      const library = await reread(KEPT_LIBRARY.slice(0, at) + insert + KEPT_LIBRARY.slice(at + cut));
      const copy = await reread(standaloneBib(engine, library.entries, { libraries: [library] }).text);
      expect(copy.problems).toEqual([]);
      expect(copy.entries).toHaveLength(library.entries.length);
    });
    await fc.assert(property, { numRuns: 1000 });
  });
});

describeWith(["bibtex"], "BibTeX", () => {
  test("compiles an export of libraries that it cannot compile themselves", async () => {
    const aux = (data: string) => `\\citation{*}\n\\bibstyle{plain}\n\\bibdata{${data}}\n`;
    const engine = await open({ "before.aux": aux("references,other"), "after.aux": aux("out") });
    await exportEntries(engine, engine.libraries.entries, { to: "out.bib" });
    const compile = (name: string) => spawnSync("bibtex", [name], { cwd: engine.folder.root, encoding: "utf8" });
    expect(compile("before").stdout).toContain("error message");
    expect(compile("after").stdout).not.toMatch(/error message|undefined/);
    expect(engine.folder.read("after.bbl")).toContain(String.raw`Falter, K{\"o}ln`);
  });
});

test.each(["ris", "json"])("a .%s export reads back with the same people and fields", async (format) => {
  const engine = await open();
  const { entries } = engine.libraries.all[0];
  await exportEntries(engine, entries, { to: `out.${format}` });
  const { drafts } = readFormatted(engine.folder.read(`out.${format}`).replace(/\r/g, ""));
  const names = "author editor title journal year month volume pages doi publisher institution abstract".split(" ");
  const shown = ({ fields }) => names.map((name) => fields[name]);
  expect(drafts.map(shown)).toEqual(entries.map(({ reference }) => shown(reference)));
});

test("documents are copied once, under free names, and linked from the export", async () => {
  const text =
    "@misc{a, file = {one/p.pdf;lost.pdf}}\n@misc{b, pdf = {two/p.pdf}}\n@misc{c, file = {:one/p.pdf:PDF}}\n";
  const engine = await testEngine({ files: { "references.bib": text, "one/p.pdf": "1", "two/p.pdf": "2" } });
  const report = await exportEntries(engine, engine.libraries.entries, { to: "out/a.bib", documents: "out/pdf" });
  expect(report).toMatchObject({ copied: 2, failures: [{ line: 1, message: "a links lost.pdf, which is not there" }] });
  expect(["out/pdf/p.pdf", "out/pdf/p-2.pdf"].map(engine.folder.read)).toEqual(["1", "2"]);
  const copy = await reread(engine.folder.read("out/a.bib"));
  expect(copy.entries.map(({ reference }) => reference.fields)).toEqual([
    { file: "pdf/p.pdf" },
    { file: "pdf/p-2.pdf" },
    { file: "pdf/p.pdf" },
  ]);
  expect(engine.folder.read("references.bib")).toBe(text);
});
