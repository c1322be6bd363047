import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { degrees, PDFDocument } from "pdf-lib";
import { fileInput, readInput } from "../../../src/engine/capture/read-input";
import { convertToPages, findConverter } from "../../../src/engine/documents/converter";
import { describeProblem } from "../../../src/engine/problem";
import { testEngine } from "../../support/engine";
import { BODY_TEXT, makeLockedPdf, makePaper, makePdf, openPdf, xmpPacket } from "../../support/pdf";
import { describeWith } from "../../support/programs";

type Setup = NonNullable<Parameters<typeof testEngine>[0]>;

const TITLE = "Tidal zonation of quillworts in northern lakes";
const PHONE = { programs: undefined };
const ENTRY = `<rdf:Description><bibtex:title>Pondweeds</bibtex:title><bibtex:type>book</bibtex:type></rdf:Description>`;
const PLAIN_PAGE = `${TITLE}\n\nAnna Berg, Peter K. Marsh\nUniversity of Bergen\n\nAbstract\n${BODY_TEXT.join("\n")}\n`;

const engineWith = (setup: Setup) => testEngine({ ...setup, host: { openPdf, ...setup.host } });

async function read(name: string, content: string | Uint8Array, setup: Setup = {}) {
  const engine = await engineWith({ ...setup, files: { ...setup.files, [name]: content } });
  const { drafts, problems } = await readInput(engine, fileInput(name));
  return { draft: drafts[0], problems: problems.map(describeProblem) };
}

/** A converter that runs `script`, in which `input` and `output` are its last two arguments. */
function converterRunning(script: string): string {
  const opening = "const fs = require(`fs`), [input, output] = process.argv.slice(-2);";
  return `"${process.execPath}" -e '${opening} ${script}'`;
}

test("a paper is read with no other program, whatever its name, and comes along to be filed", async () => {
  const { draft, problems } = await read("download", await makePaper({ doi: "10.1000/shore.87" }), { host: PHONE });
  expect(problems).toEqual([]);
  expect(draft).toMatchObject({
    type: "article",
    method: "title-page",
    reliable: true,
    document: { name: "download", path: "download" },
    text: expect.stringContaining(`\n${TITLE}\n`),
    fields: {
      title: TITLE,
      author: "Ødegård, Åse and Marsh, Peter",
      journal: "Journal of Shore Botany",
      year: "1987",
      doi: "10.1000/shore.87",
    },
  });
});

test("a title page behind blank ones, with arXiv's stamp", async () => {
  const page = [
    { text: TITLE, size: 17 },
    { text: "Anna Berg and Wei Li", size: 12, gap: 10 },
    ...BODY_TEXT,
    { text: "arXiv:2103.01234v1 [q-bio.PE] 4 Mar 2021", size: 20, x: 30, y: 600, angle: 90 },
  ];
  const { draft } = await read("a.pdf", await makePdf(["", "", "", page]));
  expect(draft.fields).toMatchObject({ title: TITLE, eprint: "2103.01234", year: "2021" });
});

test("a page that is stored on its side", async () => {
  const pdf = await PDFDocument.create();
  const [upright] = await pdf.embedPdf(await makePaper());
  const page = pdf.addPage([842, 595]);
  page.drawPage(upright, { x: 842, y: 0, rotate: degrees(90) });
  page.setRotation(degrees(90));
  expect((await read("a.pdf", await pdf.save())).draft.fields.title).toBe(TITLE);
});

describe("order of trust", () => {
  const patterns = {
    files: { "re.txt": "Mine\nmisc\ntitle\nlakes<NewLine\\d+>(.+) Marsh\n" },
    settings: { patternsFile: "re.txt" },
  };

  test("BibTeX in the XMP comes first, even with a damaged table of objects", async () => {
    const sound = Buffer.from(await makePdf([PLAIN_PAGE], { xmp: ENTRY })).toString("latin1");
    const damaged = Buffer.from(sound.replace(/startxref\n\d+/, "startxref\n7"), "latin1");
    expect((await read("a.pdf", damaged, patterns)).draft).toMatchObject({
      method: "xmp",
      reliable: true,
      fields: { title: "Pondweeds" },
    });
  });

  test("patterns come before the title page, on pdf.js's text where there is no converter", async () => {
    const { draft } = await read("a.pdf", await makePdf([PLAIN_PAGE]), { ...patterns, host: PHONE });
    expect(draft).toMatchObject({
      method: "pattern",
      fields: { title: "Anna Berg, Peter K" },
      document: { path: "a.pdf" },
    });
  });

  test("patterns see the converter's text", async () => {
    const device = { converterCommand: converterRunning("fs.writeFileSync(output, `lakes\\nSalt Marsh`)") };
    expect((await read("a.pdf", await makePaper(), { ...patterns, device })).draft.fields.title).toBe("Salt");
  });

  test("a converter that fails is reported, and the paper is still read", async () => {
    const { draft, problems } = await read("a.pdf", await makePaper(), {
      ...patterns,
      device: { converterCommand: "no-such-tool" },
    });
    expect(problems).toEqual([expect.stringMatching(/^a\.pdf: the program no-such-tool was not found/)]);
    expect(draft).toBeDefined();
  });
});

describe("a file that gives no draft is named with its cause", () => {
  test.each([
    ["probably a scan", () => makePdf(["", ""], { title: TITLE, author: "Anna Berg" })],
    ["probably a scan", () => makePdf(["Scanned by a phone"])],
    ["no title was found", () => makePdf([Array(30).fill("12 34 56 78 90")])],
    ["locked with a password", makeLockedPdf],
    ["the file is empty", async () => ""],
    [
      "a web page",
      async () => '<!DOCTYPE html><html><meta name="citation_title" content="Lakes"><title>Sign in</title>',
    ],
    ["not a PDF", async () => "Error 403. See https://example.org/help"],
    ["not a PDF", async () => new Uint8Array(2000)],
    ["damaged or incomplete", async () => "%PDF-1.7\nnothing more\n%%EOF"],
    ["damaged or incomplete", async () => (await makePaper({ pages: ["more"] })).subarray(0, -120)],
  ])("%s", async (cause, make) => {
    expect(await read("a b.pdf", await make())).toEqual({ problems: [expect.stringMatching(`^a b.pdf: .*${cause}`)] });
  });

  test("over the limit", async () => {
    const engine = await engineWith({ files: { "a.pdf": await makePaper() } });
    truncateSync(engine.folder.path("a.pdf"), 500_000_001);
    expect((await readInput(engine, fileInput("a.pdf"))).problems[0].message).toContain("limit of 500 MB");
  });

  test("PostScript on a phone", async () => {
    expect((await read("a.ps", "%!PS-Adobe-3.0", { host: PHONE })).problems[0]).toContain("reading PostScript needs");
  });

  test("any damage gives a draft or a cause", async () => {
    const [engine, paper] = [await engineWith({}), await makePaper()];
    const damage = fc.asyncProperty(
      fc.nat(paper.length - 40),
      fc.uint8Array({ minLength: 1, maxLength: 40 }),
      async (at, noise) => {
        const content = paper.slice();
        content.set(noise, at);
        const { drafts, problems } = await readInput(engine, { name: "a.pdf", content });
        expect(drafts.length + problems.length).toBe(1);
        for (const { message } of problems) expect(message).toMatch(/damaged|no text|no title/);
      },
    );
    await fc.assert(damage, { numRuns: 40 });
  });
});

test("text that mentions a PDF's header stays text, and one that is not UTF-8 says so", async () => {
  const { draft } = await read("a.bib", Buffer.from("@misc{a, title={The %PDF-1.4 header, déjà vu}}", "latin1"));
  expect(draft).toMatchObject({ method: "bibtex", remarks: [expect.stringContaining("Windows-1252")] });
});

describe("the user's converter", () => {
  const copying = {
    converterCommand: converterRunning("fs.writeFileSync(output, fs.readFileSync(input, `utf8`).split(`%%Text`)[1])"),
  };

  test("reads another format, whose name is only an argument", async () => {
    const { draft } = await read("-a; $(b).ps", `%!PS\n%%Text${PLAIN_PAGE}`, { device: copying });
    expect(draft).toMatchObject({
      reliable: false,
      fields: { title: TITLE, author: "Berg, Anna and Marsh, Peter K." },
    });
  });

  test("is not needed for a document with an entry in its XMP", async () => {
    expect((await read("a.ps", `%!PS\n${xmpPacket(ENTRY)}`, { host: PHONE })).draft.fields.title).toBe("Pondweeds");
  });

  test("is tried on a scan, as it may run OCR", async () => {
    const device = { converterCommand: converterRunning(`fs.writeFileSync(output, ${JSON.stringify(PLAIN_PAGE)})`) };
    expect((await read("a.pdf", await makePdf([""]), { device })).draft.fields.title).toBe(TITLE);
  });

  test.each([
    ["console.error(`bad page`); process.exit(3)", "failed with status 3: bad page"],
    ["", "wrote no output file"],
  ])("that fails is reported: %s", async (script, cause) => {
    const { problems } = await read("a.ps", "%!PS", { device: { converterCommand: converterRunning(script) } });
    expect(problems).toEqual([expect.stringContaining(cause)]);
  });
});

describeWith(["pdftotext"], "pdftotext", () => {
  test("is found, and gives the pages of a dropped file", async () => {
    const engine = await engineWith({});
    const document = { name: "å.pdf", content: await makePdf(["Ødegård", "", "three"]) };
    const pages = async (count?: number) =>
      (await convertToPages(engine, (await findConverter(engine, "pdf"))!, document, { pages: count })).map((page) =>
        page.trim(),
      );
    expect(await pages()).toEqual(["Ødegård", "", "three"]);
    expect(await pages(1)).toEqual(["Ødegård"]);
  });

  test("gives the lines that patterns are matched against", async () => {
    // pdftotext puts lines in reading order, and pdf.js in the order in which they were set.
    const content = await makePdf([
      [
        { text: "Second", y: 300 },
        { text: "First", y: 100 },
      ],
    ]);
    const setup = { files: { "re.txt": "Mine\nmisc\ntitle\n^(\\w+)<NewLine\n" }, settings: { patternsFile: "re.txt" } };
    expect((await read("a.pdf", content, setup)).draft.fields.title).toBe("First");
  });
});

describeWith(["djvutxt", "djvused", "cjb2"], "DjVu", () => {
  test("is read through djvutxt", async () => {
    const lines = PLAIN_PAGE.split("\n").filter(Boolean);
    const engine = await engineWith({
      files: {
        "page.pbm": `P1 8 8 ${"0 ".repeat(64)}`,
        "text.lisp": `(page 0 0 8 8 ${lines.map((line) => `(line 0 0 8 8 "${line}")`).join(" ")})`,
      },
    });
    const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd: engine.folder.root });
    run("cjb2", "page.pbm", "a.djvu");
    run("djvused", "a.djvu", "-s", "-e", "select 1; set-txt text.lisp");
    const { drafts, problems } = await readInput(engine, fileInput("a.djvu"));
    expect(problems).toEqual([]);
    expect(drafts[0].fields).toMatchObject({ title: TITLE, author: "Berg, Anna and Marsh, Peter K." });
  });
});
