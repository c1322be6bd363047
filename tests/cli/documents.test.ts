import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import { makeLockedPdf, makePaper, makePdf } from "../support/pdf";
import { describeWith } from "../support/programs";

const ADD = ["add", "--offline", "--json"];

test("add files a copy, says what it cannot read, and adds nothing the second time", async () => {
  const unreadable = {
    "in/empty.pdf": "",
    "in/locked.pdf": await makeLockedPdf(),
    "in/page.pdf": "<!doctype html><title>Sign in</title>",
    "in/scan.pdf": await makePdf([""]),
  };
  const folder = tempFolder({ ...unreadable, "in/sub/1-s2.0-main.pdf": await makePaper() });
  const before = folder.files();
  const args = [...ADD, "in", "--sloppy", "--bib", "lib/r.bib", "--documents", "store"];
  const first = await clipbib(folder, args);
  expect(first.json()).toMatchObject([{ fields: { file: "../store/odegard1987tidal.pdf" } }]);
  expect(first.status).toBe(1);
  for (const name of Object.keys(unreadable)) expect(first.stderr).toContain(`${name}: `);
  const library = folder.read("lib/r.bib");

  expect((await clipbib(folder, [...args, "--move"])).json()).toEqual([]);
  expect(folder.read("lib/r.bib")).toBe(library);
  expect(folder.files()).toEqual([...before, "lib/r.bib", "store/odegard1987tidal.pdf"]);
});

test("eight processes move documents that want one name, and none is lost", async () => {
  const topics = ["Sand", "Mud", "Gravel", "Peat", "Granite", "Chalk", "Clay", "Shale"];
  const folder = tempFolder({ "settings.json": JSON.stringify({ documentNamePattern: "<<year_full>>" }) });
  const papers = new Map<string, Uint8Array>();
  for (const topic of topics) {
    const title = `Tidal zonation of quillworts on ${topic}`;
    papers.set(title, await makePaper({ title }));
    folder.write(`${topic}.pdf`, papers.get(title));
  }
  const options = ["--move", "--allow-duplicates", "--settings", "settings.json"];
  const results = await Promise.all(topics.map((topic) => clipbib(folder, [...ADD, `${topic}.pdf`, ...options])));
  expect(results.map(({ status }) => status)).toEqual(topics.map(() => 0));

  const entries = (await clipbib(folder, ["list", "--json"])).json();
  expect(new Set(entries.map(({ key }) => key)).size).toBe(8);
  for (const { fields } of entries) expect(folder.bytes(fields.file)).toEqual(Buffer.from(papers.get(fields.title)));
  expect(folder.files()).toEqual([
    ...entries.map(({ fields }) => fields.file).sort(),
    "references.bib",
    "settings.json",
  ]);
}, 180_000);

describeWith(["exiftool"], "metadata", () => {
  test("writes what differs, and names what fails", async () => {
    const library = "@misc{a, title = {Tides}, file = {a.pdf}}\n@misc{b, title = {Shores}, file = {gone.pdf}}\n";
    const folder = tempFolder({ "references.bib": library, "a.pdf": await makePdf(["Text"]) });
    const first = await clipbib(folder, ["metadata"]);
    expect(first).toMatchObject({ status: 1, stdout: "a.pdf\n" });
    expect(first.stderr).toBe(
      "gone.pdf: metadata not written: there is no such file\n1 document written, 0 current, 1 failed.\n",
    );
    const second = await clipbib(folder, ["metadata", "--json"]);
    expect(second.json().map(({ status }) => status)).toEqual(["current", "failed"]);
    const without = await clipbib(folder, ["metadata", "--exiftool", "no-exiftool"]);
    expect(without).toMatchObject({ status: 1, stderr: expect.stringContaining("no-exiftool was not found") });
  });
});

test("add --merge attaches a paper to the entry that it repeats, but not to one that only shares a key", async () => {
  const entry = "@article{mine, author = {Ødegård, Åse}, title = {Tidal zonation of quillworts in northern lakes}}\n";
  const folder = tempFolder({
    "references.bib": entry,
    "a.pdf": await makePaper(),
    "b.bib": "@misc{mine, title={Ice}, note={x}}",
  });
  expect((await clipbib(folder, [...ADD, "a.pdf"])).stderr).toContain("--merge fills that entry in");
  expect(folder.read("references.bib")).toBe(entry);

  const { status, stderr } = await clipbib(folder, [...ADD, "a.pdf", "b.bib", "--merge", "--move"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/a\.pdf.*merged: mine.*\nb\.bib:1: skipped/)]);
  expect(folder.read("references.bib")).toMatch(/year = \{1987\}.*file = \{papers\/mine\.pdf\}/s);
  expect(folder.read("references.bib")).not.toContain("note");
  expect(folder.files()).toEqual(["b.bib", "papers/mine.pdf", "references.bib"]);
  expect((await clipbib(folder, [...ADD, "papers/mine.pdf", "--merge"])).stderr).toContain("lacks nothing");
});
