import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import { makeLockedPdf, makePaper, makePdf } from "../support/pdf";

test("bad PDFs are named, stop nothing else and make no entry, even with --sloppy", async () => {
  const files = {
    "scan.pdf": await makePdf([""]),
    "locked.pdf": await makeLockedPdf(),
    "empty.pdf": "",
    "page.pdf": "<html><title>Sign in</title></html>",
    "paper.pdf": await makePaper(),
  };
  const folder = tempFolder(files);
  const { status, stderr } = await clipbib(folder, [
    "add",
    ...Object.keys(files),
    "--sloppy",
    "--offline",
    "--bib",
    "a.bib",
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /scan\.pdf: .*scan[^]*locked\.pdf: .*password[^]*empty\.pdf: .*empty[^]*page\.pdf: .*web page/,
  );
  expect(folder.read("a.bib").match(/^@.*/gm)).toEqual(["@article{odegard1987tidal,"]);
});

test("a PDF on standard input prints only its result, also where pdf.js has no canvas package", async () => {
  const folder = tempFolder({
    "no-canvas.cjs": `const Module = require("module"), load = Module._load;
      Module._load = (name, ...rest) => { if (name.includes("canvas")) throw new Error("absent"); return load(name, ...rest); };`,
  });
  const env = { NODE_OPTIONS: "--require ./no-canvas.cjs" };
  const result = await clipbib(folder, ["extract", "-", "--json", "--offline"], { input: await makePaper(), env });
  expect(result.stderr).toBe("");
  expect(result.json()).toMatchObject([{ reliable: true, authors: [{ family: "Ødegård" }, { family: "Marsh" }] }]);
});
