// Times the tagger: how soon the model is ready, references a second on one core, and the whole command beside cb2Bib.
import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { CLI, median, race, requiredArgument, ROOT, run, scratchFolder } from "./support.mjs";

const data = requiredArgument("node bench/tagger.mjs REFERENCES.jsonl");
const texts = readFileSync(data, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line).text);
const scratch = scratchFolder();

async function bundled(source) {
  const outfile = join(scratch, `${basename(source, ".ts")}.mjs`);
  const entryPoints = [join(ROOT, "src/engine/extract", source)];
  await build({ entryPoints, bundle: true, minify: true, format: "esm", target: "es2020", outfile });
  return pathToFileURL(outfile).href;
}
const [modelUrl, bundleUrl] = [await bundled("tagger/load.ts"), await bundled("free-text.ts")];

/** The median milliseconds of `expression` as the first thing that a new process does. */
function coldTime(expression) {
  const script = `const start = performance.now(); await ${expression}; console.log(performance.now() - start);`;
  const once = () => Number(run(process.execPath, ["--input-type=module", "-e", script]).stdout);
  return median(Array.from({ length: 9 }, once)).toFixed(0);
}
const first = JSON.stringify(texts[0]);
const tagged = coldTime(`(await import(${JSON.stringify(modelUrl)})).model.tag(${first})`);
// The entry also needs the code that splits lists and cleans fields, and its regular expressions compiled.
const entry = coldTime(`(await import(${JSON.stringify(bundleUrl)})).guessReferences(${first})`);
const weights = Math.round(statSync(join(ROOT, "src/engine/extract/tagger/weights.json")).size / 1000);
console.log(
  `weights: ${weights} kB; loaded and a first reference tagged after ${tagged} ms, its entry after ${entry} ms`,
);

const { guessReferences } = await import(bundleUrl);
const wrapped = texts
  .map((text, index) => `[${index + 1}] ${text.replace(/^\W?\d+\W+/, "")}`.replace(/(.{50,70}) /g, "$1\n"))
  .join("\n");
const tasks = {
  "one at a time": async () => {
    for (const text of texts) await guessReferences(text, { single: true });
  },
  "as one wrapped list": async () => {
    const { length } = await guessReferences(wrapped);
    if (length < 0.9 * texts.length) throw new Error(`Only ${length} of ${texts.length} references were found`);
  },
};
for (const [name, task] of Object.entries(tasks)) {
  const before = process.cpuUsage();
  const { ms } = await race({ ms: task }, 3);
  const { user, system } = process.cpuUsage(before);
  const perSecond = (seconds) => Math.round(texts.length / seconds).toLocaleString("en");
  console.log(`${name}: ${perSecond(ms / 1e3)} references a second (${perSecond((user + system) / 3e6)} by CPU time)`);
}

const env = { PATH: process.env.PATH, HOME: scratch, QT_QPA_PLATFORM: "offscreen" };
if (spawnSync("cb2bib", ["--help"], { env }).error) console.log("cb2Bib is not installed, so there is no ratio to it");
else {
  // cb2Bib takes one reference a file.
  const some = texts.slice(0, 300);
  const files = some.map((text, index) => {
    const file = join(scratch, `${index}.txt`);
    writeFileSync(file, text);
    return file;
  });
  const configuration = ["--conf", join(scratch, "cb2bib.conf")];
  const { ours, theirs } = await race(
    {
      ours: () => run(process.execPath, [CLI, "extract", ...files, "--offline"], { env, allow: [0, 1] }),
      theirs: () =>
        run("cb2bib", ["--txt2bib", ...files, join(scratch, "out.bib"), "--sloppy", ...configuration], { env }),
    },
    3,
  );
  const times = `clipbib ${ours.toFixed(0)} ms, cb2Bib ${theirs.toFixed(0)} ms`;
  console.log(`${some.length} files as a whole process: ${times} (ratio ${(ours / theirs).toFixed(2)})`);
}
