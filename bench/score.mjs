// Scores the built command line against the labelled sets.
//
//   node bench/score.mjs DATA references|pdfs|formats|libraries [--truth FILE] [--misses] [--min FIGURE=N ...]
//
// DATA                the folder that holds references/, pdfs/, formats/ and libraries/
// --truth FILE        another set of the same form; its files are looked up beside it
// --predictions FILE  score these JSON Lines (the form of `extract --json`) and run nothing
// --misses            list each wrong value
// --min f1=0.95       exit 1 where that figure is lower; the last line printed holds the figures
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CLI, scratchFolder } from "./support.mjs";

const {
  values: options,
  positionals: [data, kind],
} = parseArgs({
  allowPositionals: true,
  options: {
    truth: { type: "string" },
    predictions: { type: "string" },
    misses: { type: "boolean" },
    min: { type: "string", multiple: true, default: [] },
  },
});
const scratch = scratchFolder();

const jsonLines = (text) =>
  text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => JSON.parse(line));
const fold = (text) => (text ?? "").replace(/ı/g, "i").normalize("NFKD").replace(/\p{M}/gu, "");
const squeeze = (text) =>
  fold(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const firstNumber = (text) => text?.match(/\d+/)?.[0].replace(/^0+(?=\d)/, "");
const families = (found) => (found?.authors ?? []).map((name) => name.family ?? "");
const sameFamilies = (a, b) => a.map(squeeze).join() === b.map(squeeze).join();
const miss = (where, field, want, got) => {
  if (options.misses) console.log(`${where}\n  ${field}: want ${JSON.stringify(want)}, got ${JSON.stringify(got)}`);
};

function run(...args) {
  if (options.predictions) return jsonLines(readFileSync(options.predictions, "utf8"));
  if (!existsSync(CLI)) {
    console.log("dist/clipbib.js is missing: run `npm run build` first");
    process.exit(1);
  }
  return jsonLines(
    spawnSync(process.execPath, [CLI, ...args], { cwd: scratch, encoding: "utf8", maxBuffer: 2 ** 30 }).stdout,
  );
}

// Author lists agree when each holds the other's name words; initials, order and joining words don't count.
const JOINING = new Set(["and", "und", "others", "eds", "editor", "editors", "hrsg", "dir", "with", "alii"]);
function sameAuthors(a, b) {
  const words = (text) =>
    (fold(text).match(/\p{L}{3,}/gu) ?? [])
      .filter((word) => !/^\p{Lu}{3,5}$/u.test(word))
      .map((word) => word.toLowerCase())
      .filter((word) => !JOINING.has(word));
  const holds = (text, other) => words(other).every((word) => squeeze(text).includes(word));
  const surname = (fold(a).match(/\p{L}{4,}/u) ?? [""])[0].toLowerCase();
  return holds(a, b) && holds(b, a) && squeeze(b).includes(surname);
}

function references(truth) {
  const input = join(scratch, "references.txt");
  writeFileSync(input, truth.map((row) => row.text).join("\n") + "\n");
  const byLine = new Map(
    run("extract", input, "--each-line", "--offline", "--json").map((found) => [found.line, found]),
  );
  const container = (text) => squeeze(text.replace(/^\W*(in|dans|en)\b/i, ""));
  const checks = {
    author: [(found) => found.authors?.map((name) => `${name.given ?? ""} ${name.family}`).join(", "), sameAuthors],
    title: [(found) => found.fields.title, (a, b) => squeeze(a) === squeeze(b)],
    container: [(found) => found.fields.journal ?? found.fields.booktitle, (a, b) => container(a) === container(b)],
    year: [(found) => found.fields.year, (a, b) => a === firstNumber(b)],
    volume: [(found) => found.fields.volume, (a, b) => firstNumber(a) === firstNumber(b)],
    page: [(found) => found.fields.pages, (a, b) => firstNumber(a) === firstNumber(b)],
  };
  const tally = Object.fromEntries(["f1", ...Object.keys(checks)].map((name) => [name, { right: 0, values: 0 }]));
  let whole = 0,
    reliable = 0,
    reliableWhole = 0;
  truth.forEach((row, index) => {
    const found = byLine.get(index + 1) ?? { fields: {} };
    let allRight = true;
    for (const [field, [read, same]] of Object.entries(checks)) {
      const want = row.truth[field],
        got = read(found) || undefined;
      if (want === null || (!want && !got)) continue;
      const right = Boolean(want && got && same(want, got));
      for (const count of [tally[field], tally.f1]) {
        count.right += right ? 2 : 0;
        count.values += (want ? 1 : 0) + (got ? 1 : 0);
      }
      if (!right) miss(row.text, field, want, got);
      allRight &&= right;
    }
    whole += allRight;
    reliable += Boolean(found.reliable);
    reliableWhole += Boolean(found.reliable && allRight);
  });
  const f1 = Object.entries(tally).map(([name, count]) => [name, count.right / count.values]);
  return {
    ...Object.fromEntries(f1),
    whole: whole / truth.length,
    reliable: reliable / truth.length,
    trust: reliableWhole / (reliable || 1),
  };
}

function pdfs(truth, folder) {
  const rows = run("extract", ...truth.map((row) => join(folder, row.file)), "--offline", "--json");
  const byFile = new Map(rows.map((found) => [basename(found.source), found]));
  const arxiv = (text) =>
    text
      ?.toLowerCase()
      .replace(/^arxiv:/, "")
      .replace(/v\d+$/, "");
  const tally = {};
  const count = (name, right) => (tally[name] ??= []).push(right);
  for (const row of truth) {
    const found = byFile.get(row.file) ?? { fields: {} };
    const check = (name, want, got, right) => {
      count(name, right);
      if (!right) miss(row.file, name, want, got);
      return right;
    };
    const title = check("title", row.title, found.fields.title, squeeze(row.title) === squeeze(found.fields.title));
    const authors = check("authors", row.families, families(found), sameFamilies(row.families, families(found)));
    count("first", sameFamilies(row.families.slice(0, 1), families(found).slice(0, 1)));
    if (row.year) check("year", row.year, found.fields.year, row.year === found.fields.year);
    if (row.doi || found.fields.doi)
      check("doi", row.doi, found.fields.doi, row.doi?.toLowerCase() === found.fields.doi?.toLowerCase());
    if (row.arxiv) check("arxiv", row.arxiv, found.fields.eprint, arxiv(row.arxiv) === arxiv(found.fields.eprint));
    count("reliable", Boolean(found.reliable));
    if (found.reliable) count("trust", title && authors);
  }
  return Object.fromEntries(
    Object.entries(tally).map(([name, all]) => [name, all.filter(Boolean).length / all.length]),
  );
}

function formats(truth, folder) {
  const text = (name) => [(found) => found.fields[name], (a, b) => squeeze(a) === squeeze(b)];
  const withoutSubtitle = (title = "") =>
    [...title.matchAll(/: /g)].map((colon) => squeeze(title.slice(0, colon.index)));
  const checks = {
    title: [
      (found) => found.fields.title,
      (a, b) => squeeze(a) === squeeze(b) || withoutSubtitle(b).includes(squeeze(a)),
    ],
    year: text("year"),
    doi: text("doi"),
    volume: text("volume"),
    page: [(found) => found.fields.pages?.split(/\s*[-–—,]/)[0], (a, b) => squeeze(a) === squeeze(b)],
    families: [families, sameFamilies],
  };
  const right = truth.filter((row) => {
    const all = run("extract", join(folder, row.file), "--offline", "--json");
    const wrong = all.length === row.count ? [] : [["count", row.count, all.length]];
    for (const [field, [read, same]] of Object.entries(checks)) {
      const want = row.first?.[field],
        got = read(all[0] ?? { fields: {} });
      if (want && !same(want, got)) wrong.push([field, want, got]);
    }
    for (const details of wrong) miss(row.file, ...details);
    return wrong.length === 0;
  });
  return { files: right.length / truth.length };
}

// Each library is read whole, then a copy takes one new entry and must keep every byte that it had.
function libraries(truth, folder) {
  const addition = join(scratch, "new.ris");
  writeFileSync(addition, "TY  - JOUR\nAU  - Ødegård, Åse\nTI  - Tidal zonation of quillworts\nPY  - 1987\nER  - \n");
  let read = 0,
    kept = 0;
  for (const row of truth) {
    const before = readFileSync(join(folder, row.file)),
      copy = join(scratch, basename(row.file));
    writeFileSync(copy, before);
    const entries = run("list", "--bib", copy, "--json").length;
    if (entries === row.entries || entries === row.entries - (row.xdata ?? 0)) read++;
    else miss(row.file, "entries", row.entries, entries);
    run("add", addition, "--bib", copy, "--offline", "--json");
    const after = readFileSync(copy),
      listed = run("list", "--bib", copy, "--json");
    let head = 0;
    while (head < before.length && before[head] === after[head]) head++;
    const intact =
      after.length > before.length &&
      after.subarray(after.length - (before.length - head)).equals(before.subarray(head));
    const added = listed.length === entries + 1 && listed.some((found) => families(found)[0] === "Ødegård");
    if (intact && added) kept++;
    else miss(row.file, "after add", { intact: true, added: true }, { intact, added });
  }
  return { read: read / truth.length, kept: kept / truth.length };
}

const sets = {
  references: [references, "references/dev.jsonl"],
  pdfs: [pdfs, "pdfs/truth.jsonl"],
  formats: [formats, "formats/expected.jsonl"],
  libraries: [libraries, "libraries/expected.jsonl"],
};
if (!(kind in sets)) {
  console.error(`Usage: node bench/score.mjs DATA ${Object.keys(sets).join("|")} [--misses] [--min FIGURE=N]`);
  process.exit(2);
}
const [score, usual] = sets[kind];
const truthFile = resolve(options.truth ?? join(data, usual));
const truth = jsonLines(readFileSync(truthFile, "utf8"));
const figures = score(truth, dirname(truthFile));
const short = options.min.filter((bar) => !(figures[bar.split("=")[0]] >= Number(bar.split("=")[1])));
const shown = Object.entries(figures)
  .map(([name, value]) => `${name} ${value.toFixed(3)}`)
  .join(", ");
console.log(`${truth.length} ${kind}: ${shown}${short.length ? `; under ${short.join(" ")}` : ""}`);
process.exit(short.length ? 1 : 0);
