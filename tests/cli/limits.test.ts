import { truncateSync } from "node:fs";
import { clipbib } from "../support/cli";
import { tempFolder, type TempFolder } from "../support/folder";
import { LIBRARY, ris } from "../support/samples";

const run = (folder: TempFolder, command: string) =>
  clipbib(folder, [...command.split(" "), "--offline"], { env: { NODE_OPTIONS: "--max-old-space-size=1024" } });

test.each([
  ["big.txt", 101, "extract big.txt", "100 MB for text"],
  ["big.txt", 3000, "extract big.txt", "100 MB for text"],
  ["big.pdf", 501, "add big.pdf", "500 MB for a PDF"],
  ["big.bib", 101, "list --bib big.bib", "100 MB for text"],
  ["big.bib", 101, "add a.ris --bib big.bib", "100 MB for a library"],
  ["big.md", 101, "check --notes big.md", "100 MB for text"],
  ["big.tex", 101, "annote big.tex", "100 MB for text"],
  ["big.json", 101, "list --settings big.json", "100 MB for text"],
])("%s of %i MB is refused by `%s`", async (name, megabytes, command, limit) => {
  const start = name.endsWith(".pdf") ? "%PDF-1.7\n" : "Some words. ".repeat(500);
  const folder = tempFolder({ "references.bib": LIBRARY, "a.ris": ris(), [name]: start });
  truncateSync(folder.path(name), megabytes * 1e6);
  const { status, stderr } = await run(folder, command);
  expect(stderr).toContain(`${name}: ${megabytes} MB is over the limit of ${limit}`);
  expect(status).toBe(1);
});

test("deep nesting is refused in each syntax, and the other inputs are read", async () => {
  const files = {
    "deep.bib": `@misc{a, title = ${"{".repeat(100_000)}`,
    "deep.xml": `<PubmedArticle>${"<a>".repeat(100_000)}`,
    "deep.json": `[{"type": "book", "title": "Tides", "note": ${"[".repeat(100_000)}`,
  };
  const folder = tempFolder({ ...files, "a.ris": ris() });
  const { status, stdout, stderr } = await run(folder, `extract ${Object.keys(files).join(" ")} a.ris`);
  for (const name of Object.keys(files)) expect(stderr).toMatch(new RegExp(`^${name}:1: .*deeper than .*200`, "m"));
  expect([status, stdout]).toEqual([1, expect.stringContaining("odegard1987tidal")]);
});

const TOO_MUCH_MARKUP = "it is over the limit of 500,000 lines and signs";

test.each([
  { name: "a.ris", text: ris({ title: "{}".repeat(2_500_000) }), cause: "its title is over the limit of 1,000,000" },
  { name: "a.md", text: "[@a".repeat(1_700_000), cause: TOO_MUCH_MARKUP },
  { name: "a.tex", text: "$".repeat(5_000_000), cause: TOO_MUCH_MARKUP },
])("a 5 MB line of signs in $name is refused", async ({ name, text, cause }) => {
  const result = await run(tempFolder({ [name]: text }), `${name === "a.ris" ? "add" : "annote"} ${name}`);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
});
