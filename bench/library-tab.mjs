// The Library tab in the browser host, on a library and on ten times that. Run `npm run build` first.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchApp } from "../tests/host/load.mjs";
import { keystrokes, ms, summary, tenfold, timed } from "./keystrokes.mjs";
import { importSource, median, requiredArgument, scratchFolder } from "./support.mjs";

const bib = readFileSync(requiredArgument("node bench/library-tab.mjs LIBRARY.bib"), "utf8");
const { readLibrary } = await importSource("src/engine/library/read-library.ts");
const { entries } = await readLibrary("references.bib", new TextEncoder().encode(bib));
const queries = keystrokes(entries).slice(0, 200);

/** In the page: the time from a query's input event until the new rows are drawn and laid out. */
async function typeFilter(query) {
  const input = document.querySelector(".clipbib-library-filter input");
  const list = document.querySelector(".clipbib-list");
  input.focus();
  const drawn = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (list.getAttribute("aria-busy") !== "false") return;
      observer.disconnect();
      resolve();
    });
    observer.observe(list, { attributeFilter: ["aria-busy"] });
  });
  const start = performance.now();
  input.value = query;
  input.dispatchEvent(new Event("input"));
  await drawn;
  list.getBoundingClientRect();
  const time = performance.now() - start;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return time;
}

/** In the page: the peer is the usual filter, a scan for each word in texts that are ready in lower case. It draws nothing. */
function scanFilters({ texts, copies, queries }) {
  const all = Array.from({ length: copies }, (_, copy) => texts.map((text) => `${text} ${copy}`.toLowerCase())).flat();
  return queries.map((query) => {
    const start = performance.now();
    const words = query.toLowerCase().split(" ");
    window.found = all.filter((text) => words.every((word) => text.includes(word)));
    return performance.now() - start;
  });
}

async function benchTab(text, copies) {
  const vault = scratchFolder();
  writeFileSync(join(vault, "references.bib"), text);
  const app = await launchApp(vault, {});
  const { page } = app;
  const ready = () => page.locator('.clipbib-list[aria-busy="false"]').waitFor({ timeout: 300_000 });
  await app.runCommand("Open library");
  await ready();
  const count = await page.locator(".clipbib-library-status [role=status]").textContent();
  const sorting = await timed(() => page.keyboard.press("a").then(ready));
  const first = await page.evaluate(typeFilter, "a");
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const cpuMs = async () =>
    1000 * (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  const [ours, cpu] = [[], []];
  for (const query of queries) {
    const before = await cpuMs();
    ours.push(await page.evaluate(typeFilter, query));
    cpu.push((await cpuMs()) - before);
  }
  const texts = entries.map(({ key, reference: { fields } }) =>
    [key, fields.author, fields.title, fields.journal, fields.year].join(" "),
  );
  const theirs = await page.evaluate(scanFilters, { texts, copies, queries });
  await app.close();
  console.log(
    `${count}: sorted by author in ${ms(sorting)}; the first filter, with what was left of indexing, ${ms(first)}`,
  );
  console.log(`  ${ours.length} filter keystrokes, drawn: ${summary(ours)}`);
  console.log(`  the main thread's CPU time for each, with painting and this script's own: ${summary(cpu)}`);
  console.log(
    `  a plain scan, not drawn: ${summary(theirs)}; ${(median(theirs) / median(ours)).toFixed(1)} times our median`,
  );
}

await benchTab(bib, 1);
await benchTab(tenfold(bib), 10);
