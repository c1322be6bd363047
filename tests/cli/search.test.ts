import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { clipbib } from "../support/cli";
import { type TempFolder, tempFolder } from "../support/folder";
import { makeLockedPdf, makePdf } from "../support/pdf";
import { describeWith } from "../support/programs";

const BIB = `@article{kohn, author = {Kohn, Walter}, title = {Density functional theory}, year = 1996,
  journal = {J. Chem. Phys.}, groups = {Favourites}, file = {papers/kohn.txt}}
@article{moller, author = {M{\\o}ller, Christian}, title = {The density of H$_{2}$O}, year = 1934,
  journal = {International Journal of Quantum Chemistry}, file = {papers/moller.md;papers/page.html}}
`;
const FILES = {
  "references.bib": BIB,
  "papers/kohn.txt": `A title page.\fWe analyse the exchange\fhole. ${"a".repeat(40)}!`,
  "papers/moller.md": "A hole in the pertur-\nbation takes part in the exchange.",
  "papers/page.html": "<p>Saved <b>w</b>eb page</p><script>hidden()</script>",
};

async function keysFor(folder: TempFolder, patterns: string[], ...options: string[]) {
  const { json } = await clipbib(folder, ["search", "-", "--json", ...options], { input: patterns.join("\r\n") });
  return Object.fromEntries(json().map(({ pattern, keys }) => [pattern, keys.sort().join(" ")]));
}

const index = async (folder: TempFolder, ...options: string[]) =>
  (await clipbib(folder, ["index", "--json", ...options])).json()[0];

test("answers with every key, and with pages and excerpts up to the limit", async () => {
  const folder = tempFolder(FILES);
  const { json, status } = await clipbib(folder, ["search", "exchange hole", "--type", "phrase", "--json"]);
  const hit = { page: 2, excerpt: expect.stringMatching(/^We analyse the exchange hole/), file: "papers/kohn.txt" };
  expect([status, json()]).toEqual([
    0,
    [{ pattern: "exchange hole", keys: ["kohn"], results: [{ key: "kohn", hits: [hit], more: false }] }],
  ]);
  const { stdout, stderr } = await clipbib(folder, ["search", "exchange", "hole", "--limit", "1"]);
  expect(stdout).toMatch(
    /^moller\tMøller\t1934\t.*\n {2}p\. 1: A hole in the perturbation takes part in the exchange\.\n$/,
  );
  expect(stderr).toContain("2 references");
});

test("scopes, operators, years, journals and TeX", async () => {
  const expected = {
    "author:kohn year:>1995 density functional": "kohn",
    "density NOT documents:analyze": "moller",
    "year:<1996 OR groups:favourite": "kohn moller",
    "year:1996": "kohn",
    "Møller H2O": "moller",
    Moller: "moller",
    "author:Moller": "",
    "documents:density": "",
    "file:page.html": "moller",
    "all-words:(walter analyse)": "kohn",
    "journal:ijqc": "moller",
    'journal:"Int. J. Quantum Chem."': "moller",
    "journal:physics": "kohn",
    physics: "",
    '"web page"': "moller",
    hidden: "",
  };
  const folder = tempFolder(FILES);
  expect(await keysFor(folder, Object.keys(expected))).toEqual(expected);
  const options = ["--in", "author", "--simplify", "--match-case"];
  expect(await keysFor(folder, ["Moller", "moller"], ...options)).toEqual({ Moller: "moller", moller: "" });
});

test("a bad or runaway pattern is explained, and the next is answered", async () => {
  const folder = tempFolder(FILES);
  const input = "(hole\n(a+)+$\nanaly[sz]e\n";
  const { status, stderr, json } = await clipbib(folder, ["search", "-", "--type", "regex", "--json"], { input });
  expect(stderr).toMatch(/-:1: \(hole: this is not a valid regular expression.*\n-:2: .*past the limit of 2 s/);
  expect([status, json().map(({ keys }) => keys)]).toEqual([1, [[], [], ["kohn"]]]);
  expect((await clipbib(folder, ["search", "x", "--in", "auther"])).status).toBe(2);
});

test("reads only new and changed files, follows a moved one, and keeps other libraries apart", async () => {
  const folder = tempFolder({ ...FILES, "other.bib": "@misc{other, file = {/gone/papers/kohn.txt}}" });
  expect(await index(folder)).toEqual({ indexed: 3, read: 3, unreadable: [] });
  expect(await keysFor(folder, ["analyse"], "--bib", "other.bib")).toEqual({ analyse: "other" });
  folder.write("papers/moller.md", "Rewritten.");
  expect(await index(folder)).toMatchObject({ indexed: 3, read: 1 });
  rmSync(folder.path("papers/kohn.txt"));
  expect(await keysFor(folder, ["exchange", "rewritten"])).toEqual({ exchange: "", rewritten: "moller" });
});

test("a damaged index mends itself during a search", async () => {
  const long = Array.from({ length: 3000 }, (_, at) => `word${at}`).join(" ");
  const folder = tempFolder({ ...FILES, "papers/kohn.txt": long });
  await index(folder);
  const segment = folder.path(folder.files().find((name) => name.endsWith(".segment"))!);
  writeFileSync(segment, readFileSync(segment).fill(7, 2000, 2100));
  const { json, stderr } = await clipbib(folder, ["search", "word5 word6", "--json"]);
  expect([json()[0].keys, stderr]).toEqual([["kohn"], expect.stringContaining("damaged")]);
});

test("a converter reads other formats, and the files that it fails on are listed and not tried again", async () => {
  const names = Array.from({ length: 24 }, (_, at) => `d${at}`);
  const folder = tempFolder({
    ...Object.fromEntries(names.map((name) => [`${name}.odd`, `\0text of ${name}x`])),
    "references.bib": names.map((name) => `@misc{${name}, file = {${name}.odd}}`).join("\n"),
    convert: '#!/bin/sh\ncase "$1" in *d3.odd) echo broken >&2; exit 4;; esac\ntail -c +2 "$1" > "$2"\n',
  });
  chmodSync(folder.path("convert"), 0o755);
  expect((await index(folder)).unreadable).toHaveLength(24);
  const converter = ["--converter", "./convert"];
  const unreadable = [{ file: "d3.odd", message: "./convert failed with status 4: broken" }];
  expect(await index(folder, ...converter)).toEqual({ indexed: 23, read: 24, unreadable });
  expect(await index(folder, ...converter, "--retry")).toEqual({ indexed: 23, read: 1, unreadable });
  expect(await keysFor(folder, ["d17x"], ...converter)).toEqual({ d17x: "d17" });
});

describeWith(["pdftotext"], "PDFs", () => {
  test("are read by page, and each that has no text is named with its reason", async () => {
    const names = ["good", "scan", "locked", "page", "lost"];
    const folder = tempFolder({
      "references.bib": names.map((name) => `@misc{${name}, file = {${name}.pdf}}`).join("\n"),
      "good.pdf": await makePdf(["First page.", "The exchange hole."]),
      "scan.pdf": await makePdf([""]),
      "locked.pdf": await makeLockedPdf(),
      "page.pdf": "<html>Sign in</html>",
    });
    const { status, stderr } = await clipbib(folder, ["index"]);
    expect(status).toBe(1);
    for (const cause of ["scan.pdf: it has no text", "locked.pdf: the PDF is locked", "page.pdf: this is a web page"]) {
      expect(stderr).toContain(cause);
    }
    const search = await clipbib(folder, ["search", "exchange", "--json"]);
    expect([search.status, search.json()[0].results[0].hits[0].page]).toEqual([0, 2]);
    expect(search.stderr).toContain("Not searched: lost.pdf: there is no such file");
  });
});

test("with no pdftotext, pdf.js reads the PDFs and names the cause for one that it cannot", async () => {
  const folder = tempFolder({
    "references.bib": "@misc{locked, file = {locked.pdf}}\n@misc{open, file = {open.pdf}}",
    "locked.pdf": await makeLockedPdf(),
    "open.pdf": await makePdf(["A title page", "The exchange hole"]),
  });
  const { json, stderr } = await clipbib(folder, ["search", "exchange hole", "--json"], { env: { PATH: "" } });
  expect(json()).toMatchObject([{ keys: ["open"], results: [{ hits: [{ page: 2 }] }] }]);
  expect(stderr).toContain("locked.pdf: the PDF is locked with a password");
});

test("the first author and the year find an entry, however long its title", async () => {
  const title =
    "On the zonation of quillworts in northern lakes, with remarks on their tolerance of salt and of winter ice";
  const folder = tempFolder({
    "references.bib": `@book{a, author = {Quill, Ada and Marsh, Bo}, title = {${title}}, year = 1965}`,
  });
  const { json } = await clipbib(folder, ["search", "-", "--json"], { input: "quill 1965\nmarsh 1965\nquill 1966\n" });
  expect(json().map(({ keys }) => keys)).toEqual([["a"], ["a"], []]);
});
