// Whether Pandoc reads the same references before and after each character rewrite, in every library that it can read.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, requiredArgument, run, scratchFolder } from "./support.mjs";

const folder = requiredArgument("node bench/rewrite-check.mjs FOLDER [--misses]");
const copy = join(scratchFolder(), "library.bib");

/** Pandoc's items, or undefined if it cannot read the file. */
function read(path) {
  const { status, stdout } = run("pandoc", ["-f", "biblatex", "-t", "csljson", path], {
    allow: [0, 1, 25, 64, 65, 92],
  });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** Pandoc reads `\'\i` as a dotless i with an accent, which is í in all but its code points. */
const composed = (value) =>
  JSON.stringify(value ?? null)
    .replace(/ı(?=\p{M})/gu, "i")
    .normalize("NFC");

function differences(before, after) {
  if (after?.length !== before.length) return [`${before.length} references became ${after?.length ?? "unreadable"}`];
  return before.flatMap((item, index) =>
    Object.keys({ ...item, ...after[index] }).flatMap((name) => {
      const [was, is] = [composed(item[name]), composed(after[index][name])];
      if (was === is) return [];
      const start = Math.max(0, was.split("").findIndex((character, at) => character !== is[at]) - 40);
      return `${item.id} ${name}: ${was.slice(start, start + 100)} became ${is.slice(start, start + 100)}`;
    }),
  );
}

for (const name of readdirSync(folder).filter((file) => file.endsWith(".bib"))) {
  const original = readFileSync(join(folder, name));
  const before = read(join(folder, name));
  if (!before) console.log(`${name}: Pandoc cannot read it`);
  for (const form of before ? ["latex", "unicode"] : []) {
    writeFileSync(copy, original);
    const { changes } = JSON.parse(
      run(process.execPath, [CLI, "rewrite", "--characters", form, "--bib", copy, "--json"]).stdout,
    );
    const found = differences(before, readFileSync(copy).equals(original) ? before : read(copy));
    console.log(`${name} to ${form}: ${before.length} references, ${changes} changes, ${found.length} values differ`);
    if (process.argv.includes("--misses")) for (const line of found) console.log(`  ${line}`);
    if (found.length > 0) process.exitCode = 1;
  }
}
