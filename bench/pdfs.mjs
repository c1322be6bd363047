// Times reading a folder of papers beside `cb2bib --doc2bib`, and follows the memory in use over a long import.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { CLI, median, race, requiredArgument, run, scratchFolder } from "./support.mjs";

const data = resolve(requiredArgument("node bench/pdfs.mjs PDF_FOLDER [ROUNDS] [IMPORTS]"));
const [rounds = 3, imports = 600] = process.argv.slice(3).map(Number);
const scratch = scratchFolder();
const papers = readdirSync(data)
  .filter((name) => name.endsWith(".pdf"))
  .map((name) => join(data, name));

async function timePapers() {
  const settings = join(scratch, "cb2bib.conf");
  // cb2Bib's own converter, pdf2cb, is not packaged with it everywhere.
  writeFileSync(
    settings,
    "[cb2Bib]\nAutomaticQuery=false\n[c2bPdfImport]\nPdf2TextBin=pdftotext\nPdf2TextArg=-q -f 1 -l 1\n",
  );
  const env = { ...process.env, HOME: scratch, QT_QPA_PLATFORM: "offscreen" };
  const peerOutput = join(scratch, "peer.bib");
  let ownOutput = "";
  const times = await race(
    {
      own: () =>
        (ownOutput = run(process.execPath, [CLI, "extract", ...papers, "--offline"], { allow: [0, 1] }).stdout),
      peer: () =>
        run("cb2bib", ["--doc2bib", ...papers, peerOutput, "--sloppy", "--conf", settings], { env, allow: [0, 1] }),
    },
    rounds,
  );
  const report = (name, ms, bib) => {
    const withAuthors = bib.match(/^\s*author +=/gm)?.length ?? 0;
    console.log(
      `${name}: ${(ms / papers.length).toFixed(0)} ms a paper; ${withAuthors} of ${papers.length} have authors`,
    );
  };
  report("clipbib extract", times.own, ownOutput);
  report("cb2bib --doc2bib", times.peer, readFileSync(peerOutput, "utf8"));
  console.log(`clipbib takes ${(times.own / times.peer).toFixed(2)} times as long, start-up included`);
}

/** Loaded into the command line, this notes the live and the resident memory whenever an entry is printed. */
const probe = (log) => `import { appendFileSync } from "node:fs";
const write = process.stdout.write.bind(process.stdout);
let count = 0;
process.stdout.write = (text, ...rest) => {
  if (String(text).trim() && ++count % 10 === 0) {
    globalThis.gc();
    const { heapUsed, external, rss } = process.memoryUsage();
    appendFileSync(${JSON.stringify(log)}, JSON.stringify({ count, live: heapUsed + external, rss }) + "\\n");
  }
  return write(text, ...rest);
};`;

function followMemory() {
  const [folder, log, probeFile] = ["downloads", "memory.jsonl", "probe.mjs"].map((name) => join(scratch, name));
  mkdirSync(folder);
  const inputs = Array.from({ length: imports }, (_, index) => join(folder, `${index}.pdf`));
  inputs.forEach((path, index) => copyFileSync(papers[index % papers.length], path));
  writeFileSync(probeFile, probe(log));
  const options = ["--sloppy", "--allow-duplicates", "--offline", "--json", "--bib", join(scratch, "all.bib")];
  // Otherwise buffers that were just collected still count as live.
  const node = ["--expose-gc", "--no-concurrent-array-buffer-sweeping", "--import", pathToFileURL(probeFile).href];
  run(process.execPath, [...node, CLI, "add", ...inputs, ...options, "--cache", join(scratch, "cache")], {
    allow: [0, 1],
  });
  const samples = readFileSync(log, "utf8").trim().split("\n").map(JSON.parse);
  const fifth = Math.ceil(samples.length / 5);
  for (let from = 0; from < samples.length; from += fifth) {
    const part = samples.slice(from, from + fifth);
    const megabytes = (name) => (median(part.map((sample) => sample[name])) / 1e6).toFixed(0);
    console.log(`up to import ${part.at(-1).count}: ${megabytes("live")} MB live, ${megabytes("rss")} MB resident`);
  }
}

await timePapers();
followMemory();
