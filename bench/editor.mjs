// Opening a large .bib in the editor and typing in it, beside the same text as a note in the host's own editor.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { launchApp } from "../tests/host/load.mjs";
import { ms, summary, timed } from "./keystrokes.mjs";
import { median, requiredArgument, scratchFolder } from "./support.mjs";

const bib = requiredArgument("node bench/editor.mjs LIBRARY.bib");
const vault = scratchFolder();
for (const name of ["references.bib", "note.md"]) copyFileSync(bib, join(vault, name));
const app = await launchApp(vault, {});
await app.page.evaluate(() => window.host.plugin.clipbib.ready);

async function measure(file) {
  const line = app.page.locator(".mod-active .cm-line").first();
  const opening = await timed(async () => {
    await app.openFile(file, { mode: "source", newLeaf: true });
    await line.waitFor();
  });
  await line.click();
  const keys = [];
  // The pauses let saving and re-reading start, so that later keys fall among them.
  for (const word of "% the quick brown fox jumps over the lazy dog".split(" ")) {
    for (const key of `${word} `) keys.push(await timed(() => app.page.keyboard.type(key)));
    await app.page.waitForTimeout(word.length * 220);
  }
  console.log(`${file}: opens in ${ms(opening)}; a key: ${summary(keys)}`);
  return { opening, key: median(keys) };
}

const peer = await measure("note.md");
const ours = await measure("references.bib");
console.log(
  `ratio to the note: opening ${(ours.opening / peer.opening).toFixed(2)}, a key ${(ours.key / peer.key).toFixed(2)}`,
);
await app.close();
