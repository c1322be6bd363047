import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { readLibrary } from "../../src/engine/library/read-library";
import { clipbib } from "../support/cli";
import { type FileContents, type TempFolder, tempFolder } from "../support/folder";
import { makePaper } from "../support/pdf";
import { describeWith } from "../support/programs";
import { startServices } from "../support/services";

const BIBTEX = String.raw`@article{own,
  author = {M{\o}ller, Christian and van der Berg, Jan and Smith, John A},
  title = {Tides of Titan}, booktitle = {BIG MOONS: A SURVEY}, journal = {Journal of Chemical Physics},
  year = 1999, volume = {3-4}, pages = {341--9}, month = {April 1}}`;
const MEDLINE = `PMID- 123
VI  - 12
DP  - 2004
TI  - A study of Müller cells.
PG  - 41-9
FAU - Lee, Mary Ann
AU  - Lee MA
TA  - J Chem Phys
`;
const PATTERN = "Bars\narticle\nauthor title year\n^([^|]*)\\|([^|]*)\\| (\\d\\d\\d\\d)\n";
const PAPER = { title: "Measuring the tides of distant moons", authors: ["Ann Lee"], year: 2020, doi: "10.1000/tides" };

const conf = (...lines: string[]) => `[cb2Bib]\n${lines.join("\n")}\n`;
const run = (folder: TempFolder, line: string, env = {}) =>
  clipbib(folder, line.split(" "), { env: { HOME: folder.root, ...env } });
const referencesIn = async (folder: TempFolder, name: string) =>
  (await readLibrary(name, folder.bytes(name))).entries.map(({ reference }) => reference);

function script(folder: TempFolder, name: string, body: string) {
  folder.write(name, `#!${process.execPath}\nconst fs = require("fs"), args = process.argv.slice(2);\n${body}`);
  chmodSync(folder.path(name), 0o755);
}

test("with no configuration, an entry is written with cb2Bib's defaults", async () => {
  const folder = tempFolder({ "in.txt": BIBTEX });
  expect((await run(folder, "--txt2bib in.txt out.bib")).status).toBe(0);
  for (const part of [
    "@article{Moller99p341,",
    String.raw`{C. M{\o}ller and J. van der Berg and J. A. Smith}`,
    "{{Tides of Titan}}",
    "{J. Chem. Phys.}",
    "{341 - 349}",
    "{1 April}",
  ])
    expect(folder.read("out.bib")).toContain(part);
});

test("the configuration is found where cb2Bib keeps it, however it was saved, and its faults are named", async () => {
  const text = `Mine\r\n  [cb2Bib]\r\n  CiteIdPattern=<<year_full>>\r\n  UseDoubleBraces=perhaps\r\n`;
  const folder = tempFolder({
    "in.txt": BIBTEX,
    ".config/MOLspaces/cb2Bib.conf": Buffer.from(`\ufeff${text}`, "utf16le"),
  });
  const { stderr } = await run(folder, "--txt2bib in.txt in.txt out.bib");
  expect((await referencesIn(folder, "out.bib")).map(({ key }) => key)).toEqual(["1999", "1999a"]);
  expect(stderr).toContain("cb2Bib.conf:4: UseDoubleBraces is ignored: it must be true or false");
});

test("a missing configuration means the defaults, and another kind of file is refused", async () => {
  const folder = tempFolder({ "in.txt": BIBTEX });
  const missing = await run(folder, "--txt2bib in.txt out.bib --conf new.conf");
  expect([missing.status, missing.stderr]).toEqual([0, expect.stringContaining("new.conf: there is no such file")]);
  const wrong = await run(folder, "--txt2bib in.txt out.bib --conf in.txt");
  expect([wrong.status, wrong.stderr]).toEqual([1, expect.stringContaining("in.txt: this is no cb2Bib configuration")]);
});

test("every .bib that is replaced is kept, and none is replaced by nothing", async () => {
  const folder = tempFolder({ "a.txt": BIBTEX, "b.txt": MEDLINE, "out.bib": "@misc{old}" });
  await run(folder, "--txt2bib a.txt out.bib");
  const first = folder.read("out.bib");
  expect((await run(folder, "--txt2bib b.txt out.bib")).stderr).toContain("kept as out.bib.2.bak");
  expect([folder.read("out.bib.bak"), folder.read("out.bib.2.bak")]).toEqual(["@misc{old}", first]);
  expect((await run(folder, "--txt2bib missing.txt out.bib")).status).toBe(1);
  expect((await referencesIn(folder, "out.bib")).map(({ key }) => key)).toEqual(["Lee04p41"]);
});

test("a forgotten output does not cost the last document", async () => {
  const paper = await makePaper(PAPER);
  const folder = tempFolder({ "a.pdf": paper, "b.pdf": paper });
  const { status, stderr } = await run(folder, "--doc2bib a.pdf b.pdf");
  expect([status, stderr]).toEqual([1, expect.stringContaining("b.pdf: this is no .bib")]);
  expect(folder.bytes("b.pdf").equals(paper)).toBe(true);
});

test("guesses need --sloppy and DoHeuristicGuess", async () => {
  const folder = tempFolder({ "in.txt": "Tides of Titan, vol. 3, 1999", "no.conf": conf("DoHeuristicGuess=false") });
  expect((await run(folder, "--txt2bib in.txt out.bib")).stderr).toContain("--sloppy writes guesses too");
  expect((await run(folder, "--sloppy --conf no.conf --txt2bib in.txt out.bib")).status).toBe(1);
  expect(existsSync(folder.path("out.bib"))).toBe(false);
  await run(folder, "--txt2bib in.txt out.bib --sloppy");
  expect(folder.read("out.bib")).toContain("{1999}");
});

test("nothing is sent unless AutomaticQuery is true", async () => {
  const services = await startServices();
  services.on("/doi", "@article{a, author={Ann Lee}, title={Tides}, journal={Moons}, year=2020, doi={10.1000/tides}}");
  const query = ["journal=", `query=${services.urls.doi}/<<doi>>`, "capture_from_query=", "referenceurl_prefix="];
  const folder = tempFolder({
    "in.txt": "10.1000/tides",
    "q.txt": [...query, "referenceurl_sufix=", "pdfurl_prefix=", "pdfurl_sufix=", "action="].join("\n"),
    "off.conf": conf("NetworkFile=q.txt"),
    "on.conf": conf("NetworkFile=q.txt", "AutomaticQuery=true"),
  });
  expect((await run(folder, "--txt2bib in.txt out.bib --conf off.conf")).stderr).toContain("look-ups are off");
  expect(services.requests).toHaveLength(0);
  const { stderr } = await run(folder, "--txt2bib in.txt out.bib --conf on.conf");
  expect([stderr, services.requests.length]).toEqual(["Wrote 1 reference to out.bib.\n", 1]);
});

test("documents are linked in place, or filed as the configuration says", async () => {
  const folder = tempFolder({
    "a.pdf": await makePaper(PAPER),
    "my.conf": conf("MovePdf=true", "CopyMovePdf=move", "RelativePdfDirectory=true", "PdfDirectory=articles"),
  });
  await run(folder, "--doc2bib a.pdf out.bib");
  expect(folder.read("out.bib")).toContain(`file = {${folder.path("a.pdf")}}`);
  await run(folder, "--doc2bib a.pdf refs/out.bib --conf my.conf");
  expect(folder.read("refs/out.bib")).toContain("file = {articles/Lee20p101.pdf}");
  expect(folder.files().filter((file) => file.endsWith(".pdf"))).toEqual(["refs/articles/Lee20p101.pdf"]);
});

test("the preparser and the replace list run, and an empty key pattern keeps the source's key", async () => {
  const folder = tempFolder({ "in.txt": "anything" });
  script(folder, "my tools/pre", `fs.writeFileSync(args[1], ${JSON.stringify(BIBTEX)});`);
  const lines = ["CiteIdPattern=", "PreparserAutomatic=true", 'FindReplaceInputList=x|y|z, "Titan|Io, too|moons"'];
  folder.write("my.conf", conf(...lines, `PreparserBin=${folder.path("my tools/pre")}`));
  await run(folder, "--txt2bib in.txt out.bib --conf my.conf");
  expect(await referencesIn(folder, "out.bib")).toMatchObject([{ key: "own", fields: { title: "Tides of Io, too" } }]);
});

test("--index and --html-annote use the configured BibTeX directory", async () => {
  const folder = tempFolder({
    "refs/other.bib": "@article{lee, author = {Ann Lee}, title = {Distant moons}, file = {a.pdf}}",
    "refs/a.pdf": await makePaper(PAPER),
    "a.tex": String.raw`See \cite{lee}.`,
  });
  folder.write("my.conf", conf(`BibTeXFile=${folder.path("refs/references.bib")}`));
  const indexed = await run(folder, "--index --conf my.conf");
  expect([indexed.status, indexed.stderr]).toEqual([0, expect.stringContaining("in the documents of 1 entry")]);
  expect((await run(folder, "index --bib refs --json")).json()).toMatchObject([{ indexed: 1, read: 0 }]);
  expect((await run(folder, "--html-annote a.tex --conf my.conf")).status).toBe(0);
  expect(folder.read("a.tex.html")).toContain("Distant moons");
  expect(folder.read("a.tex.html")).toContain(`file://${folder.path("refs/a.pdf")}`);
});

test.each(["--txt2bib out.bib", "--sloppy", "--index a b", "--citer --bibedit", "--citer --what", "--import"])(
  "%s is wrong usage",
  async (line) => expect((await run(tempFolder(), line)).status).toBe(2),
);

describe("the view flags", () => {
  const ODD = "a&b;$(c)#.bib";
  function withOpener(files: FileContents, status = 0) {
    const folder = tempFolder(files);
    for (const name of ["xdg-open", "open"])
      script(folder, `bin/${name}`, `fs.writeFileSync("opened", JSON.stringify(args)); process.exit(${status});`);
    return { folder, show: (line: string) => run(folder, line, { PATH: folder.path("bin") }) };
  }

  test.each([
    ["--import", "import"],
    ["--bibedit", "bibedit"],
    ["--citer", "citer"],
    ["--view-annote", "annote"],
    ["--configure", "configure"],
  ])("%s opens and prints its address", async (flag, view) => {
    const { folder, show } = withOpener({ [`My+vault/${ODD}`]: "", "My+vault/.obsidian/app.json": "{}" });
    const { status, stdout } = await show(`${flag} My+vault/${ODD}`);
    expect([status, JSON.parse(folder.read("opened"))]).toEqual([0, [stdout.trim()]]);
    expect(stdout).toMatch(/^obsidian:\/\/clipbib\?/);
    const file = folder.path(`My+vault/${ODD}`);
    expect(Object.fromEntries(new URL(stdout).searchParams)).toEqual({ vault: "My+vault", view, file });
  });

  test("a missing file and a failing opener are reported", async () => {
    const { folder, show } = withOpener({}, 3);
    expect(await show("--import a.ris")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: "a.ris: there is no such file\n",
    });
    expect(existsSync(folder.path("opened"))).toBe(false);
    const failed = await show("--citer");
    expect(failed).toMatchObject({ status: 1, stdout: "obsidian://clipbib?view=citer\n" });
    expect(failed.stderr).toContain("failed with status 3");
  });
});

describeWith(["cb2bib", "pdftotext"], "beside cb2Bib itself", () => {
  const SAMPLES = "/usr/share/cb2bib/testPDFImport";

  /** Its configuration is the one that it wrote out in full, with its own pattern and journal files. */
  async function compare(folder: TempFolder, flag: string, inputs: string[]) {
    const env = { PATH: process.env.PATH, HOME: folder.root, QT_QPA_PLATFORM: "offscreen" };
    execFileSync("cb2bib", [flag, ...inputs, "theirs.bib", "--conf", "my.conf"], {
      cwd: folder.root,
      env,
      stdio: "ignore",
    });
    expect((await run(folder, `${flag} ${inputs.join(" ")} ours.bib --conf my.conf`)).status).toBe(0);
    const lines = (name: string) =>
      folder
        .read(name)
        .match(/\w+ *= .*[^,\n]/g)!
        .map((line) => line.replace(/ += /, " = "));
    expect(lines("ours.bib")).toEqual(expect.arrayContaining(lines("theirs.bib")));
    const keys = (name: string) => [...folder.read(name).matchAll(/^@\w+\{(.*),/gm)].map((match) => match[1]);
    return { ours: keys("ours.bib"), theirs: keys("theirs.bib") };
  }

  test("its five sample PDFs give the same fields, and the same keys but for being unique", async () => {
    const names = readdirSync(SAMPLES).sort();
    const folder = tempFolder(Object.fromEntries(names.map((name) => [name, readFileSync(`${SAMPLES}/${name}`)])));
    const { ours, theirs } = await compare(folder, "--doc2bib", names);
    expect(theirs).toHaveLength(5);
    expect(ours).toEqual(theirs.map((key, index) => (theirs.indexOf(key) < index ? `${key}a` : key)));
    const fields = async (name: string) => (await referencesIn(folder, name)).map((reference) => reference.fields);
    expect(await fields("ours.bib")).toEqual(await fields("theirs.bib"));
  });

  test.each([
    "AutomaticQuery=false",
    "UseFullNames=true SetJournalsToFullname=true PostprocessMonth=true PageNumberSeparator=-- ConvertReferenceToLaTeX=false",
    "CiteIdPattern=<<author_all_initials>>:<<journal_initials>>-<<title_first_word>><<year_full>>",
    "UseFullNames=true CiteIdPattern=<<author_all_initials>><<pages_first>>",
    "UseFullNames=true CiteIdPattern=<<author_all_abbreviated>>_<<title_underscored_12>>",
  ])("BibTeX, Medline and matched text give the same with %s", async (settings) => {
    const folder = tempFolder({
      "a.txt": BIBTEX,
      "b.txt": MEDLINE,
      "c.txt": "J. Robert Doe, Ann Lee | RINGS AND MOONS. | 2001 https://example.org/rings",
      "patterns.txt": PATTERN,
      "my.conf": conf("RegularExpressionFile=patterns.txt", ...settings.split(" ")),
    });
    const { ours, theirs } = await compare(folder, "--txt2bib", ["a.txt", "b.txt", "c.txt"]);
    expect(ours).toEqual(theirs);
  });
});
