import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { clipbib } from "../support/cli";
import { type FileContents, type TempFolder, tempFolder } from "../support/folder";
import { makePaper } from "../support/pdf";
import { LIBRARY, ris } from "../support/samples";

const FAULTS = pathToFileURL(join(__dirname, "../support/faults.mjs")).href;
const SAVE = { "references.bib": LIBRARY, "a.ris": ris() };
const ADD = ["add", "--offline"];

const contents = (folder: TempFolder) =>
  Object.fromEntries(folder.files().map((name) => [name, folder.bytes(name).toString("latin1")]));

/** Runs a command on fresh files again and again, with the fault one step later each time, until it gets through. */
async function* faultyRuns(files: FileContents, args: string[], fault: string) {
  for (let step = 1; ; step++) {
    const folder = tempFolder(files);
    const env = { NODE_OPTIONS: `--import=${FAULTS}`, FAULT: fault, FAULT_STEP: String(step) };
    const result = await clipbib(folder, args, { env });
    if (result.status === 0) return expect(step).toBeGreaterThan(2);
    expect(result.status).toBe(fault === "SIGKILL" ? null : 1);
    yield { folder, ...result };
  }
}

async function afterSuccess(files: FileContents, args: string[]) {
  const folder = tempFolder(files);
  expect((await clipbib(folder, args)).status).toBe(0);
  return contents(folder);
}

test("eight processes add to one library at once, with unique keys", async () => {
  const folder = tempFolder(SAVE);
  const add = () => clipbib(folder, [...ADD, "a.ris", "--allow-duplicates", "--json"]);
  const results = await Promise.all(Array.from({ length: 8 }, add));
  expect(results.map(({ status }) => status)).toEqual(Array(8).fill(0));
  const keys = results.map(({ json }) => json()[0].key);
  expect(new Set(keys).size).toBe(8);
  const listed = (await clipbib(folder, ["list", "--json"])).json().map(({ key }) => key);
  expect(listed.sort()).toEqual(["Lind01", ...keys.sort()]);
  expect(folder.files()).toEqual(["a.ris", "references.bib"]);
});

describe("a kill at any step leaves whole files, and the next run clears up", () => {
  test("of a save", async () => {
    const args = [...ADD, "a.ris"];
    const done = await afterSuccess(SAVE, args);
    for await (const { folder } of faultyRuns(SAVE, args, "SIGKILL")) {
      expect([LIBRARY, done["references.bib"]]).toContain(contents(folder)["references.bib"]);
      expect((await clipbib(folder, args)).status).toBe(0);
      expect(contents(folder)).toEqual(done);
    }
  });

  test("of a filing", async () => {
    const files = { "references.bib": LIBRARY, "in.pdf": await makePaper() };
    const args = [...ADD, "in.pdf", "--move"];
    const done = await afterSuccess(files, args);
    const filed = "papers/odegard1987tidal.pdf";
    for await (const { folder } of faultyRuns(files, args, "SIGKILL")) {
      const left = contents(folder);
      const isSaved = left["references.bib"] !== LIBRARY;
      if (isSaved) expect(left).toMatchObject(done);
      else expect(left["in.pdf"]).toBe(done[filed]);
      expect([undefined, done[filed]]).toContain(left[filed]);

      expect((await clipbib(folder, args)).status).toBe(0);
      // The next run skips what was saved already, and leaves its original alone.
      expect(contents(folder)).toEqual(isSaved ? { ...done, "in.pdf": done[filed] } : done);
    }
  }, 240_000);

  test("of an indexing", async () => {
    const files = { "references.bib": "@misc{a, file = {a.txt}}", "a.txt": "Quillworts grow in lakes." };
    for await (const { folder } of faultyRuns(files, ["index"], "SIGKILL")) {
      const found = await clipbib(folder, ["search", "lakes", "--json"]);
      expect([found.status, found.json()[0].keys]).toEqual([0, ["a"]]);
      expect(folder.files().filter((name) => !name.endsWith(".segment"))).toEqual(["a.txt", "references.bib"]);
    }
  });
});

test("a disk that fills at any step of a filing is named, and nothing changes", async () => {
  const files = { "references.bib": LIBRARY, "in.pdf": await makePaper() };
  const before = contents(tempFolder(files));
  for await (const { folder, stderr } of faultyRuns(files, [...ADD, "in.pdf", "--move"], "ENOSPC")) {
    expect(stderr).toMatch(/^(references\.bib|papers\/\w+\.pdf): the disk is full/m);
    expect(contents(folder)).toEqual(before);
  }
}, 120_000);

test("a read-only library is named, and nothing changes", async () => {
  const folder = tempFolder(SAVE);
  chmodSync(folder.path("references.bib"), 0o444);
  const before = contents(folder);
  const result = await clipbib(folder, [...ADD, "a.ris"]);
  expect(result).toMatchObject({ status: 1, stderr: "references.bib: the file is read-only\n" });
  expect(contents(folder)).toEqual(before);
});

test("a library that is a symbolic link stays one, with its permissions", async () => {
  const folder = tempFolder({ "elsewhere/real.bib": LIBRARY, "a.ris": ris() });
  chmodSync(folder.path("elsewhere/real.bib"), 0o640);
  symlinkSync("elsewhere/real.bib", folder.path("references.bib"));
  expect((await clipbib(folder, [...ADD, "a.ris"])).status).toBe(0);
  expect(lstatSync(folder.path("references.bib")).isSymbolicLink()).toBe(true);
  expect(statSync(folder.path("elsewhere/real.bib")).mode & 0o777).toBe(0o640);
  expect(folder.read("elsewhere/real.bib")).toContain("odegard1987tidal");
});
