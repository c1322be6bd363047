// The main job on real input: in the browser host, a file of each format goes from the clipboard into a copy of a large
// library, and BibTeX and Pandoc must read the new entries.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { launchApp } from "../tests/host/load.mjs";
import { requiredArgument, run, scratchFolder } from "./support.mjs";

const data = requiredArgument("node bench/capture-check.mjs DATA");
const expected = readFileSync(join(data, "formats/expected.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
const fewestLast = expected.filter(({ first }) => first.families).sort((a, b) => b.count - a.count);
const samples = [...new Map(fewestLast.map((sample) => [dirname(sample.file), sample])).values()];

const vault = scratchFolder();
const bib = join(vault, "references.bib");
const original = readFileSync(join(data, "libraries/large-zotero.bib"));
writeFileSync(bib, original);
const app = await launchApp(vault, { settings: { lookups: "off", checkDuplicates: false } });
for (const { file, count } of samples) {
  await app.setClipboard(readFileSync(join(data, "formats", file), "utf8"));
  await app.runCommand("Capture reference from clipboard");
  await app.page.getByRole("button", { name: count > 1 ? "Save all" : "Save", exact: true }).press("Enter");
  await app.page.getByText("Saves go to references.bib").waitFor();
}
await app.close();

const after = readFileSync(bib);
assert.ok(after.subarray(0, original.length).equals(original), "the library's own bytes changed");
const keys = [...after.toString("utf8", original.length).matchAll(/^@\w+\{(.*),$/gm)].map(([, key]) => key);
assert.equal(
  keys.length,
  samples.reduce((sum, { count }) => sum + count, 0),
);

const citations = keys.map((key) => `\\citation{${key}}\n`).join("");
writeFileSync(join(vault, "doc.aux"), `${citations}\\bibstyle{plain}\n\\bibdata{references}\n`);
run("bibtex", ["doc"], { cwd: vault });
const byBibtex = readFileSync(join(vault, "doc.bbl"), "utf8");
const byPandoc = new Set(JSON.parse(run("pandoc", ["-f", "bibtex", "-t", "csljson", bib]).stdout).map(({ id }) => id));
assert.deepEqual(
  keys.filter((key) => !byBibtex.includes(`\\bibitem{${key}}`) || !byPandoc.has(key)),
  [],
);
console.log(`${keys.length} records in ${samples.length} formats were added; BibTeX and Pandoc read them all.`);
