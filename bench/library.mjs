// Reading a large .bib: the parser and `list --json` beside their peers, and the plugin's longest block while it loads.
import orcid from "@orcid/bibtex-parse-js";
import { copyFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { launchApp } from "../tests/host/load.mjs";
import { CLI, importSource, median, race, requiredArgument, ROOT, run, scratchFolder } from "./support.mjs";

const bib = resolve(requiredArgument("node bench/library.mjs LIBRARY.bib"));
const text = readFileSync(bib, "utf8");
const report = (what, { ours, peer }, peerName) =>
  console.log(`${what}: ${ours.toFixed(0)} ms; ${peerName} ${peer.toFixed(0)} ms; ratio ${(ours / peer).toFixed(3)}`);

const { parseBib } = await importSource("src/engine/bibtex/parse.ts");
console.log(`${parseBib(text).entries.length} entries`);
report("parse", await race({ ours: () => parseBib(text), peer: () => orcid.toJSON(text) }), "@orcid/bibtex-parse-js");

const peerList = `
  import { parse } from "@retorquere/bibtex-parser";
  import { readFileSync } from "node:fs";
  const { entries } = parse(readFileSync(process.argv[1], "utf8"));
  console.log(entries.map((entry) => JSON.stringify(entry)).join("\\n"));`;
const processes = {
  ours: () => run(process.execPath, [CLI, "list", "--json", "--bib", bib]),
  peer: () => run(process.execPath, ["--input-type=module", "-e", peerList, bib], { cwd: ROOT }),
};
report("list --json, whole process", await race(processes, 3), "@retorquere/bibtex-parser");

/** In the page: opens the library, and gives the longest wait between two turns of the event loop meanwhile. */
async function longestBlock() {
  const { port1, port2 } = new MessageChannel();
  let last = performance.now();
  let longest = 0;
  port1.onmessage = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    port2.postMessage(null);
  };
  port2.postMessage(null);
  const { clipbib } = window.host.plugin;
  await clipbib.ready;
  await clipbib.store.update({ targetLibrary: "large.bib" });
  await clipbib.libraries.settled();
  await new Promise((done) => setTimeout(done, 3000));
  port1.close();
  return { longest, entries: clipbib.libraries.entries.length };
}

const blocks = [];
for (let round = 0; round < 5; round++) {
  const vault = scratchFolder();
  copyFileSync(bib, join(vault, "large.bib"));
  const app = await launchApp(vault, {});
  await app.runCommand("Open capture tab");
  // So that drawing the tab for the first time is not taken for loading.
  await app.page.waitForTimeout(1500);
  const { longest, entries } = await app.page.evaluate(longestBlock);
  if (entries === 0) throw new Error("The plugin did not load the library.");
  blocks.push(longest);
  await app.close();
}
console.log(
  `loading in the plugin: longest block ${median(blocks).toFixed(0)} ms (worst of 5: ${Math.max(...blocks).toFixed(0)} ms)`,
);
