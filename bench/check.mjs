// `check` on a library and on ten times as much, beside `list`, which only reads and prints the same file.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, importSource, race, requiredArgument, run, scratchFolder } from "./support.mjs";

const text = readFileSync(requiredArgument("node bench/check.mjs LIBRARY.bib"), "utf8");
const { parseBib, applyEdits } = await importSource("src/engine/bibtex/parse.ts", "src/engine/text/edit.ts");
const { entries } = parseBib(text);

const shifted = (value, by) =>
  value.replace(/\\[A-Za-z]+|[a-z]/g, (found) =>
    found.length > 1 ? found : String.fromCharCode(97 + ((found.charCodeAt(0) - 97 + by) % 26)),
  );

/** Ten copies with keys of their own. `change` gives a field's value in a copy, or undefined to keep it. */
function tenfold(change) {
  const editsOf = ({ keySpan, key, fields }, copy) => [
    { ...keySpan, insert: `${key}-${copy}` },
    ...fields.flatMap(({ name, parts: [part] }) => {
      const value = part.kind === "bare" ? undefined : change(name, part.text, copy);
      return value === undefined ? [] : { from: part.from, to: part.to, insert: `{${value}}` };
    }),
  ];
  const copies = Array.from({ length: 9 }, (_, index) =>
    applyEdits(
      text,
      entries.flatMap((entry) => editsOf(entry, index + 1)),
    ),
  );
  return [text, ...copies].join("\n");
}

const otherWork = (retitle) => (name, value, copy) =>
  /^(doi|eprint|pmid)$/.test(name) ? `${value}${copy}` : name === "title" ? retitle(value, copy) : undefined;
const libraries = {
  "as it is": text,
  "ten times, other works": tenfold(otherWork(shifted)),
  "ten times, titles that differ by a number": tenfold(otherWork((title, copy) => `${title} ${copy}`)),
  "ten times, the same works": tenfold(() => undefined),
};

const bib = join(scratchFolder(), "library.bib");
const clipbib = (command) => run(process.execPath, [CLI, command, "--json", "--bib", bib], { allow: [0, 1] });
let single;
for (const [name, content] of Object.entries(libraries)) {
  writeFileSync(bib, content);
  let summary;
  const { check, list } = await race(
    { check: () => (summary = clipbib("check").stderr.trim()), list: () => clipbib("list") },
    single ? 1 : 3,
  );
  single ??= check;
  console.log(
    `${name}: ${check.toFixed(0)} ms, ${(check / single).toFixed(1)} times the first, ${(check / list).toFixed(2)} times list. ${summary}`,
  );
}
