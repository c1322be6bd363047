// Installs the packed tarball and the last commit's git URL outside the checkout, and runs `clipbib add` from each.
// It installs from the npm registry, so it is a step of CI and not a test.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { PDFDocument } from "pdf-lib";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "clipbib-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const npm = (cwd, ...args) => execFileSync(process.execPath, [process.env.npm_execpath, ...args, "--silent"], { cwd });

async function paper() {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage();
  page.drawText("Tidal zonation of quillworts", { x: 100, y: 740, size: 20 });
  page.drawText("Siv Lind and Anna Berg", { x: 100, y: 700, size: 12 });
  page.drawText("Abstract\nWe counted quillworts along the shore at each tide.", { x: 100, y: 640, size: 10 });
  return pdf.save();
}

async function check(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "paper.pdf"), await paper());
  npm(folder, "install", source, "--prefer-offline");
  const inputs = [join(root, "scripts/demo/samples/pasted.txt"), "paper.pdf"];
  const args = ["add", ...inputs, "--sloppy", "--offline", "--documents", "papers"];
  execFileSync(join(folder, "node_modules/.bin/clipbib"), args, { cwd: folder, stdio: "pipe" });
  const bib = readFileSync(join(folder, "references.bib"), "utf8");
  assert.match(bib, /@article\{moller1934note,/);
  assert.match(bib, /title = \{Tidal zonation of quillworts\}/);
  assert.equal(readdirSync(join(folder, "papers")).length, 1);
  console.log(`The ${name} installs, and adds text and a PDF.`);
}

npm(root, "pack", "--pack-destination", scratch);
await check("tarball", join(scratch, readdirSync(scratch)[0]));
await check("git URL", `git+${pathToFileURL(root).href}`);
