// Keywords for a share of the corpus of make-corpus, beside `cb2bib --index`. Both start from the PDFs with no cache, and
// then run again with the text that they have kept. It needs cb2bib, pdftotext and GNU time.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CLI, requiredArgument, run, scratchFolder } from "./support.mjs";

const corpus = resolve(requiredArgument("node bench/keywords.mjs CORPUS [SHARE]   (default share: 0.1)"));
const share = Number(process.argv[3] ?? 0.1);
const pdfs = readdirSync(join(corpus, "pdf"))
  .filter((_, at) => Math.floor((at + 1) * share) > Math.floor(at * share))
  .map((name) => join(corpus, "pdf", name));

const home = scratchFolder();
const [library, ownCache, peerCache] = ["library", "own", "peer"].map((name) => join(home, name));
const [bib, settings, usage] = [join(library, "library.bib"), join(home, "cb2bib.conf"), join(home, "usage")];
for (const folder of [library, peerCache]) mkdirSync(folder);
writeFileSync(bib, pdfs.map((file, at) => `@misc{d${at},\ntitle = {Document},\nfile = {${file}}\n}\n\n`).join(""));
writeFileSync(settings, `[cb2Bib]\nCacheDirectory=${peerCache}\n`);

/** CPU time includes that of the converters; memory is the peak of the largest process. */
function measure(program, args, countKeywords) {
  const env = { ...process.env, HOME: home, QT_QPA_PLATFORM: "offscreen" };
  const { stdout, stderr } = run("time", ["-o", usage, "-f", "%e %U %S %M", program, ...args], { env });
  const [seconds, user, system, kilobytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  const keywords = countKeywords(stdout, stderr);
  if (!(keywords > 0)) throw new Error(`${program} found no keywords: ${stderr}`);
  return { seconds, "CPU seconds": user + system, "peak MB": kilobytes / 1000, keywords };
}

const own = () =>
  measure(process.execPath, [CLI, "keywords", "--bib", bib, "--cache", ownCache], (out) => out.split("\n").length - 1);
const peer = () =>
  measure("cb2bib", ["--index", library, "--conf", settings], (...output) =>
    Number(/^Keyword sentences: (\d+)/m.exec(output.join("\n"))?.[1]),
  );

const table = {};
function report(name, ours, theirs) {
  const rounded = (valueOf) =>
    Object.fromEntries(Object.keys(ours).map((column) => [column, Number(valueOf(column).toPrecision(4))]));
  table[`${name}: clipbib`] = rounded((column) => ours[column]);
  if (!theirs) return;
  table[`${name}: cb2bib`] = rounded((column) => theirs[column]);
  table[`${name}: ratio`] = rounded((column) => ours[column] / theirs[column]);
}

report("from PDFs", own(), peer());
rmSync(join(ownCache, "keywords"), { recursive: true });
report("from kept text", own(), peer());
report("nothing changed", own());
console.log(`${pdfs.length} PDFs`);
console.table(table);
