// Indexing the corpus of make-corpus, beside pdftotext alone on the same cores: time, memory, size, adding one PDF, and
// how they grow from a part of the corpus to all of it. It reads every PDF twice, so it takes minutes.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { CLI, median, requiredArgument, run, scratchFolder } from "./support.mjs";

const corpus = resolve(requiredArgument("node bench/search-index.mjs CORPUS [SHARE…]   (default shares: 0.1 1)"));
const shares = process.argv.length > 3 ? process.argv.slice(3).map(Number) : [0.1, 1];
const allPdfs = readdirSync(join(corpus, "pdf")).map((name) => join(corpus, "pdf", name));

const PATTERNS = [
  "default value",
  "table caption",
  "font size",
  "page layout",
  "the following example",
  "bibliography",
];
const usageFile = join(scratchFolder(), "usage");
const reportUsage = `import { appendFileSync } from "node:fs";
  process.on("exit", () => appendFileSync(${JSON.stringify(usageFile)}, JSON.stringify(process.resourceUsage()) + "\\n"));`;
const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(reportUsage)}` };

/** Runs the command line. CPU time and peak memory are the sums over its Node processes, without pdftotext. */
function measure(args, input) {
  writeFileSync(usageFile, "");
  const start = performance.now();
  const { stdout } = run(process.execPath, [CLI, ...args, "--json"], { input, env, allow: [0, 1] });
  const seconds = (performance.now() - start) / 1000;
  const linesOf = (text) => text.trim().split("\n").map((line) => JSON.parse(line));
  const total = (name) => linesOf(readFileSync(usageFile, "utf8")).reduce((sum, usage) => sum + usage[name], 0);
  const cpu = (total("userCPUTime") + total("systemCPUTime")) / 1e6;
  return { seconds, cpu, megabytes: total("maxRSS") / 1000, answer: linesOf(stdout).pop() };
}

/** The seconds that pdftotext takes, with one process on each core. */
function convertAll(pdfs, folder) {
  const start = performance.now();
  const script = 'pdftotext -q "$1" "$0/${1##*/}.txt" || true';
  const xargs = ["-0", "-n", "1", "-P", `${availableParallelism()}`, "sh", "-c", script, folder];
  run("xargs", xargs, { input: pdfs.join("\0") });
  return (performance.now() - start) / 1000;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => ({ name, info: statSync(join(folder, name)) }))
    .filter(({ info }) => info.isFile());
const megabytesOf = (files) => files.reduce((sum, { info }) => sum + info.size, 0) / 1e6;

function measureShare(share) {
  const pdfs = allPdfs.filter((_, at) => Math.floor((at + 1) * share) > Math.floor(at * share));
  const [folder, textFolder] = [scratchFolder(), scratchFolder()];
  const [bib, cache] = [join(folder, "library.bib"), join(folder, "cache")];
  const library = ["--bib", bib, "--cache", cache];
  const link = (files) => writeFileSync(bib, files.map((file, at) => `@misc{d${at}, file = {${file}}}\n`).join(""));

  const alone = convertAll(pdfs, textFolder);
  link(pdfs.slice(1));
  const indexing = measure(["index", ...library]);
  const before = new Set(filesIn(cache).map(({ name }) => name));
  link(pdfs);
  const adding = measure(["index", ...library]);
  const search = (patterns) => measure(["search", "-", "--in", "documents", ...library], patterns.join("\n"));
  const searching = search(PATTERNS);
  const text = megabytesOf(filesIn(textFolder));
  return {
    PDFs: pdfs.length,
    "text, MB": text,
    "pdftotext alone, s": alone,
    "indexing, s": indexing.seconds,
    "indexing / pdftotext": indexing.seconds / alone,
    "indexing, own CPU s": indexing.cpu,
    "indexing, peak MB": indexing.megabytes,
    "index / text": megabytesOf(filesIn(cache)) / text,
    "adding one PDF, s": adding.seconds,
    "adding one PDF, files read": adding.answer.read,
    "adding one PDF, MB written": megabytesOf(filesIn(cache).filter(({ name }) => !before.has(name))),
    "first answer, s": median([1, 2, 3].map(() => search(PATTERNS.slice(0, 1)).seconds)),
    "searching, peak MB": searching.megabytes,
    "searching, MB more than list": searching.megabytes - measure(["list", ...library]).megabytes,
  };
}

const table = {};
for (const share of shares) {
  for (const [name, value] of Object.entries(measureShare(share))) {
    (table[name] ??= {})[`${share * 100}%`] = Number(value.toPrecision(4));
  }
}
console.table(table);
