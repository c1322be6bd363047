// Whether each library's export compiles with BibTeX, and whether each format reads back as the library does.
import { readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CLI, requiredArgument, run, scratchFolder } from "./support.mjs";

const folder = resolve(requiredArgument("node bench/export-check.mjs FOLDER [--misses]"));
const cwd = scratchFolder();
const clipbib = (...args) =>
  run(process.execPath, [CLI, ...args, "--json", "--offline"], { cwd, allow: [0, 1] }).stdout;
const objects = (lines) =>
  lines
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** What RIS and CSL-JSON both have a place for. */
const core = ({ fields: { title, year, volume, doi }, authors }) => ({
  title,
  year,
  volume,
  doi,
  families: authors.map(({ family }) => family).filter((family) => family !== "others"),
});

function compare(what, expected, actual, view) {
  const byKey = new Map(actual.map((entry) => [entry.key, entry]));
  const misses = expected.flatMap((entry) => {
    const [was, is] = [entry, byKey.get(entry.key)].map((each) => (each ? view(each) : {}));
    const name = Object.keys({ ...was, ...is }).find(
      (field) => JSON.stringify(was[field]) !== JSON.stringify(is[field]),
    );
    return name ? `${entry.key} ${name}: ${JSON.stringify(was[name])} became ${JSON.stringify(is[name])}` : [];
  });
  console.log(`  ${what}: ${expected.length - misses.length} of ${expected.length} read back equal`);
  if (process.argv.includes("--misses")) for (const miss of misses) console.log(`    ${miss}`);
}

for (const name of readdirSync(folder).filter((file) => file.endsWith(".bib"))) {
  const bib = join(folder, name);
  const all = objects(clipbib("list", "--bib", bib));
  const firsts = [...new Map(all.reverse().map((entry) => [entry.key.toLowerCase(), entry])).values()];
  // Every third entry leaves parents and macros behind, which the export must find.
  const chosen = firsts.filter(({ key }, index) => key && index % 3 === 0);
  for (const to of ["out.bib", "out.ris", "out.json"])
    clipbib("export", ...chosen.map(({ key }) => key), "--bib", bib, "--to", to, "--force");

  writeFileSync(join(cwd, "out.aux"), "\\citation{*}\n\\bibstyle{plain}\n\\bibdata{out}\n");
  const { stdout } = run("bibtex", ["out"], { cwd, allow: [0, 1, 2], encoding: "latin1" });
  const errors = /There w\w+ (\d+) error/.exec(stdout)?.[1] ?? 0;
  console.log(
    `${name}: BibTeX gives ${errors} errors and finds ${stdout.match(/string name .* undefined/g)?.length ?? 0} macros undefined`,
  );
  if (errors && process.argv.includes("--misses")) console.log(stdout.replace(/^(Warning|--line).*\n/gm, ""));
  compare(".bib", chosen, objects(clipbib("list", "--bib", "out.bib")), ({ type, fields }) => ({
    "@": type,
    ...fields,
  }));
  compare(
    "RIS",
    chosen,
    objects(clipbib("extract", "out.ris")).map((entry, index) => ({ ...entry, key: chosen[index].key })),
    core,
  );
  compare("CSL-JSON", chosen, objects(clipbib("list", "--bib", "out.json")), core);
}
