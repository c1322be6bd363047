// Completion on a library and on ten times that, and typing in a note with 500 citations. Run `npm run build` first.
import MiniSearch from "minisearch";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchApp } from "../tests/host/load.mjs";
import { keystrokes, ms, spread, summary, tenfold, timed } from "./keystrokes.mjs";
import { importSource, median, requiredArgument, scratchFolder } from "./support.mjs";

const bib = readFileSync(requiredArgument("node bench/citing.mjs LIBRARY.bib"), "utf8");
const { readLibrary, searchEntries, citeCommand } = await importSource(
  "src/engine/library/read-library.ts",
  "src/engine/cite/entry-search.ts",
  "src/engine/cite/command.ts",
);

/** The peer takes seconds over some, so it gets a sample. */
const PEER_KEYSTROKES = 40;
const CITATIONS = 500;
const SENTENCE = "The measured values agree with the earlier estimate within the stated error, as others have found. ";

const read = (text) => readLibrary("references.bib", new TextEncoder().encode(text));

async function benchSearch(text) {
  const library = await read(text);
  const engine = { host: {}, libraries: { all: [library] } };
  const building = await timed(() => searchEntries(engine, ""));
  const peer = new MiniSearch({
    fields: ["key", "author", "title", "year"],
    searchOptions: { prefix: true, combineWith: "AND" },
  });
  peer.addAll(library.entries.map(({ key, reference }, id) => ({ ...reference.fields, id, key })));
  const queries = keystrokes(library.entries);
  const [ours, theirs] = [[], []];
  for (const query of queries) ours.push(await timed(() => searchEntries(engine, query, { limit: 12 })));
  for (const query of spread(queries, PEER_KEYSTROKES)) theirs.push(await timed(() => peer.search(query)));
  const unlimited = [];
  for (const query of queries) unlimited.push(await timed(() => searchEntries(engine, query)));
  engine.libraries.all = [await read(`${text}\n@book{added, title = {Added}}`)];
  const updating = await timed(() => searchEntries(engine, ""));
  const mean = (times) => times.reduce((a, b) => a + b) / times.length;
  console.log(`${library.entries.length} entries: indexed in ${ms(building)}, and after a save in ${ms(updating)}`);
  console.log(`  ${ours.length} keystrokes: ${summary(ours)}`);
  console.log(`  with every match ranked, as in a filter: ${summary(unlimited)}`);
  console.log(
    `  MiniSearch's own search: ${summary(theirs)}; ${(mean(theirs) / mean(ours)).toFixed(1)} times our mean`,
  );
}

/** The milliseconds that the editor spends on each keystroke, with a pause after each word, and any long tasks. */
async function typeIn(note, settings) {
  const vault = scratchFolder();
  writeFileSync(join(vault, "references.bib"), bib);
  writeFileSync(join(vault, "note.md"), note);
  const app = await launchApp(vault, { settings });
  const { page } = app;
  await app.runCommand("Insert citation");
  await page.locator(".suggestion-item").first().waitFor();
  await page.keyboard.press("Escape");
  const opening = await timed(async () => {
    await app.openFile("note.md");
    if (settings.renderCitations) await page.locator(".clipbib-citation").first().waitFor({ timeout: 120_000 });
  });
  await app.longTasks();
  const times = [];
  for (const character of SENTENCE.repeat(2)) {
    const type = (text) => {
      const start = performance.now();
      window.app.workspace.activeEditor.editor.replaceSelection(text);
      return performance.now() - start;
    };
    times.push(await page.evaluate(type, character));
    await page.waitForTimeout(character === " " ? 300 : 20);
  }
  const long = await app.longTasks();
  await app.close();
  return { times, long, opening };
}

async function benchTyping() {
  const keys = (await read(bib)).entries.map(({ key }) => key).filter(Boolean);
  const cited = spread(keys, CITATIONS).map((key) => SENTENCE + citeCommand("[<<@|citeids|;>>]", [key]));
  const note = `\n\n${cited.map((text, at) => text + (at % 4 === 3 ? ".\n\n" : ". ")).join("")}`;
  const on = await typeIn(note, { renderCitations: true });
  const off = await typeIn(note, { renderCitations: false, completeCitations: false });
  console.log(`A note that cites ${CITATIONS} entries, in APA: formatted ${ms(on.opening)} after opening`);
  console.log(`  a keystroke: ${summary(on.times)}; ${on.long.length} tasks over 50 ms`);
  console.log(`  with citing off: ${summary(off.times)}; ${off.long.length} tasks over 50 ms`);
  console.log(`  ratio of the medians: ${(median(on.times) / median(off.times)).toFixed(2)}`);
}

await benchSearch(bib);
await benchSearch(tenfold(bib));
await benchTyping();
