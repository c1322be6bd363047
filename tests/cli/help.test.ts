import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";

const COMMANDS = readdirSync(join(__dirname, "../../src/cli/commands")).map((file) => basename(file, ".mts"));
const MANUAL = readFileSync(join(__dirname, "../../docs/command-line.md"), "utf8");
const folder = tempFolder();

test.each(COMMANDS)("%s has --help with an example, and the manual has all its options", async (name) => {
  const { status, stdout } = await clipbib(folder, [name, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Example:\n  .*clipbib ${name}\\b`));
  expect(MANUAL).toContain(`\`${name}`);
  expect(stdout.match(/^ {2}--[\w-]+/gm)!.filter((option) => !MANUAL.includes(option.trim()))).toEqual([]);
});

test("--help lists every command, and cb2Bib's flags", async () => {
  const { stdout } = await clipbib(folder, ["--help"]);
  for (const name of [...COMMANDS, "--txt2bib", "--citer", "--conf"]) expect(stdout).toContain(`\n  ${name} `);
  expect((await clipbib(folder, ["--doc2bib", "--help"])).stdout).toContain("Example:\n  clipbib --doc2bib");
});
