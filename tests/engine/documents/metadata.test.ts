import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { readInput } from "../../../src/engine/capture/read-input";
import { saveDraftOver, saveDrafts } from "../../../src/engine/capture/save-drafts";
import { updatingMetadata, writeMetadata } from "../../../src/engine/documents/metadata";
import { bibtexInXmp } from "../../../src/engine/documents/xmp-bibtex";
import { testEngine } from "../../support/engine";
import { makeLockedPdf, makePaper, makePdf, openPdf } from "../../support/pdf";
import { describeWith } from "../../support/programs";

const fields = {
  author: "Ødegård, Åse and van der Marsh, Jr., Peter and {Shore and Tide Trust}",
  title: `-o x <b>&amp; "$HOME" @ \\ 潮 #1`,
  journal: "Shore Botany",
  pages: "101–109",
  year: "1987",
  doi: "10.5555/a<b>",
  keywords: "tides, quillworts",
};
const reference = { type: "article", key: "a", fields: { ...fields, annote: "private", file: "a.pdf" } };

describeWith(["exiftool"], "metadata", () => {
  test("is written in both namespaces, reads back, and is written again only when it differs", async () => {
    const engine = await testEngine({ files: { "a.pdf": await makePdf(["Text"]) } });
    const { folder } = engine;
    expect(await writeMetadata(engine, "a.pdf", reference)).toBe(true);
    expect(bibtexInXmp(folder.bytes("a.pdf"))).toEqual({ type: "article", key: "", fields });
    expect(folder.read("a.pdf")).toContain("https://www.molspaces.com/cb2bib");
    const [dublinCore] = JSON.parse(execFileSync("exiftool", ["-j", "-XMP-dc:all", folder.path("a.pdf")]).toString());
    expect(dublinCore).toMatchObject({
      Title: fields.title,
      Creator: ["Åse Ødegård", expect.stringContaining("Peter van der Marsh"), "Shore and Tide Trust"],
      Subject: ["tides", "quillworts"],
      Date: 1987,
    });
    expect(await writeMetadata(engine, "a.pdf", reference)).toBe(false);
    await writeMetadata(engine, "a.pdf", { type: "misc", key: "a", fields: { title: "Less" } });
    expect(bibtexInXmp(folder.bytes("a.pdf")).fields).toEqual({ title: "Less" });
  });

  test("replaces what JabRef wrote under the same prefix, although its packet repeats itself", async () => {
    const dublinCore = `<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">
      <dc:type><rdf:Bag><rdf:li>Book</rdf:li></rdf:Bag></dc:type></rdf:Description>`;
    const xmp = `<rdf:Description rdf:about="" xmlns:bibtex="http://jabref.sourceforge.net/bibteXMP/">
      <bibtex:title>Old</bibtex:title><bibtex:volume>9</bibtex:volume><bibtex:entrytype>Book</bibtex:entrytype>
      </rdf:Description>${dublinCore}${dublinCore}`;
    const engine = await testEngine({ files: { "a.pdf": await makePdf(["Text"], { xmp }) } });
    await writeMetadata(engine, "a.pdf", reference);
    expect(bibtexInXmp(engine.folder.bytes("a.pdf"))).toEqual({ type: "article", key: "", fields });
  });

  test("each failure is named, stops nothing, and leaves the document untouched", async () => {
    const pdf = await makePdf(["Text"]);
    const files = {
      "cut.pdf": pdf.subarray(0, pdf.length / 2),
      "locked.pdf": await makeLockedPdf(),
      "page.pdf": "<html><body>Sign in</body></html>",
      "fixed.pdf": pdf,
      "notes.txt": "Notes",
      "shared.pdf": pdf,
    };
    const names = [...Object.keys(files), "shared.pdf", "gone.pdf", "good.ps"];
    const library = names.map((name, index) => `@misc{k${index}, title = {T}, file = {${name}}}`).join("\n");
    const postScript = "%!PS-Adobe-3.0\n%%Pages: 1\n%%EndComments\nshowpage\n%%EOF\n";
    const engine = await testEngine({ files: { ...files, "good.ps": postScript, "references.bib": library } });
    chmodSync(engine.folder.path("fixed.pdf"), 0o444);
    const said = [];
    for await (const outcome of updatingMetadata(engine, engine.libraries.entries))
      said.push(outcome.status === "failed" ? outcome.problem.message : outcome.status);
    const causes = [/xref/i, /password/, /web page/, /read-only/, /only PDF/, /k6/, /k5/, /no such file/, /^written$/];
    expect(said).toEqual(causes.map((cause) => expect.stringMatching(cause)));
    for (const [name, content] of Object.entries(files))
      expect(engine.folder.bytes(name)).toEqual(Buffer.from(content));
  });

  test("on saving it goes into the filed copy, which still counts as the same file", async () => {
    const paper = await makePaper();
    const settings = { writeMetadata: true, documentFiling: "copy" as const };
    const engine = await testEngine({ files: { "x.pdf": paper }, settings, host: { openPdf } });
    const read = async (path: string) => (await readInput(engine, { name: path, path })).drafts[0];
    const draft = await read("x.pdf");
    const [{ saved, problems }] = await saveDrafts(engine, [draft]);
    expect(problems).toEqual([]);
    expect(await read(saved.fields.file)).toMatchObject({ method: "xmp", fields: draft.fields });
    expect(engine.folder.bytes("x.pdf")).toEqual(Buffer.from(paper));
    const [again] = await saveDrafts(engine, [{ ...draft, fields: { title: "Retitled" } }]);
    expect(again.duplicate.reason).toBe("document");
    const edited = { ...draft, key: "other", fields: { ...saved.fields, volume: "13" } };
    expect(await saveDraftOver(engine, edited, engine.libraries.entries[0])).toEqual([]);
    expect(bibtexInXmp(engine.folder.bytes(saved.fields.file)).fields.volume).toBe("13");
  });
});

test("without ExifTool the entry is saved, and the user is told", async () => {
  const engine = await testEngine({ settings: { writeMetadata: true }, device: { exifToolCommand: "no-exiftool" } });
  const document = { name: "x.pdf", content: await makePdf(["Text"]) };
  const draft = { ...reference, fields, method: "", confidence: 1, reliable: true, text: "", line: 1, document };
  const [{ problems }] = await saveDrafts(engine, [draft]);
  expect(problems).toEqual([{ file: "papers/a.pdf", message: expect.stringContaining("no-exiftool was not found") }]);
  expect(engine.folder.files()).toEqual(["papers/a.pdf", "references.bib"]);
});
