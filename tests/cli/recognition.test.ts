import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";
import { makePdf } from "../support/pdf";
import { crossrefWork, WORK } from "../support/replies";
import { startServices } from "../support/services";

const PATTERNS = String.raw`Slow
book
title
^((?:.+)+)#$

Slip
article
journal year title author
^(.+) \* (\d{4})<NewLine1>(.+)<NewLine2>(.+)$
`;
const SLIP = "J. Chem. Phys. * 2019\nTides\nI. Solheim";

test("patterns and journal names apply to text and PDFs, and a runaway is named once", async () => {
  const folder = tempFolder({
    "conf/settings.json": JSON.stringify({ patternsFile: "p.txt", journalsFile: "j.csv", journals: "abbreviated" }),
    "conf/p.txt": PATTERNS,
    "conf/j.csv": '"Fjord Letters","Fj. Lett."',
    "a.txt": SLIP.replace("J. Chem. Phys.", "Journal of Chemical Physics"),
    "b.pdf": await makePdf(["Fjord Letters * 2020\nIce in narrow fjords\nT. Okafor"]),
  });
  const run = await clipbib(folder, [
    "add",
    "a.txt",
    "b.pdf",
    "--bib",
    "r.bib",
    "--settings",
    "conf/settings.json",
    "--offline",
    "--json",
  ]);
  expect(run.json().map(({ method, fields }) => [method, fields.journal, fields.title])).toEqual([
    ["pattern", "J. Chem. Phys.", "Tides"],
    ["pattern", "Fj. Lett.", "Ice in narrow fjords"],
  ]);
  expect(run.stderr.match(/p\.txt:1: the pattern “Slow” ran for more than 2 s/g)).toHaveLength(1);
  expect(run.status).toBe(1);
  expect(folder.read("r.bib")).toContain("journal = {Fj. Lett.}");
});

test("a preparser that is missing is named, and the text is still read", async () => {
  const run = await clipbib(tempFolder(), ["extract", "-", "--preparser", "./no-such-tool", "--offline"], {
    input: "@book{a, title = {Tides}}",
  });
  expect([run.status, run.stdout]).toEqual([1, expect.stringContaining("title = {Tides}")]);
  expect(run.stderr).toContain("no-such-tool");
});

test("a looked-up record names its journal as set", async () => {
  const services = await startServices();
  services.on("/crossref/", crossrefWork({ journal: "Geophysical Research Letters" }));
  const folder = tempFolder({ "s.json": JSON.stringify({ journals: "abbreviated", serviceUrls: services.urls }) });
  const run = await clipbib(folder, ["extract", WORK.doi, "--settings", "s.json", "--json"]);
  expect(run.json()[0].fields.journal).toBe("Geophys. Res. Lett.");
});
