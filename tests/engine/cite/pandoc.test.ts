import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { NoteSyntax } from "../../../src/engine/cite/citation";
import { citeCommand } from "../../../src/engine/cite/command";
import { parseCitations } from "../../../src/engine/cite/parse";
import { describeWith } from "../../support/programs";

const READERS = { markdown: "markdown", tex: "latex" };

function pandocKeys(text: string, syntax: NoteSyntax = "markdown") {
  const json = execFileSync("pandoc", ["--quiet", "-f", READERS[syntax], "-t", "json"], {
    input: text,
    maxBuffer: 1e8,
  });
  const keys: string[] = [];
  JSON.parse(json.toString(), (name, value) => (name === "citationId" && keys.push(value), value));
  return keys.sort();
}

const ourKeys = (text: string, syntax?: NoteSyntax) =>
  parseCitations(text, syntax)
    .flatMap(({ items }) => items.map(({ key }) => key))
    .sort();

const INLINES = [
  ...[
    "@K",
    "[@K]",
    "[-@K]",
    "[see @K, p. 3]",
    "[@K; @K]",
    "[*cf.* @K, 4-5; -@K]",
    "@K [p. 2]",
    "@{K(x)}",
    "@K.",
    "@K's",
  ],
  ...[
    "(see @K)",
    "*by @K too*",
    "**[@K]**",
    "[@K](u)",
    "[t](http://x.org/@K)",
    "<http://x.org/@K>",
    "me@K.org",
    "\\@K",
  ],
  ...["`@K`", "``x`@K``", "$a@K$", "$$b @K$$", "$3 @K", "<!-- @K -->", '<b title="@K">x</b>', "^[@K says]", "[x]"],
  ...["[@K; no key]", "[a [@K] b]", "words", "and; more", "@K:sub/x", "é@K", "“@K”"],
];
const BLOCKS = [
  ...[
    "T",
    "T\nT",
    "## T",
    "> T\n> T",
    "> T\nT",
    "- T\n- T",
    "1. T\n\n    T",
    "- T\n    - T",
    "- T\n\n        T",
    "> - T",
  ],
  ...["```\nT\n```", "~~~ x\nT\n\nT\n~~~", "    T", "\tT", "> ```\n> T\n> ```", "| h | i |\n|---|---|\n| T | T |"],
];

/** A document of random blocks of random inlines, in which no key repeats. */
function randomDocument(seed: number) {
  const line = fc.array(fc.constantFrom(...INLINES), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(" "));
  const block = fc.tuple(fc.constantFrom(...BLOCKS), fc.array(line, { minLength: 2, maxLength: 2 }));
  const blocks = fc
    .sample(block, { seed, numRuns: 600 })
    .map(([shape, lines]) => shape.replace(/T/g, () => `so ${lines.pop()}`));
  let count = 0;
  return blocks.join("\n\nBetween.\n\n").replace(/K/g, () => `key${count++}`);
}

describeWith(["pandoc"], "the parser beside Pandoc", () => {
  test.each([
    ["varied.md", "markdown", "\n"],
    ["varied.md", "markdown", "\r\n"],
    ["varied.tex", "tex", "\n"],
  ] as const)("finds the same keys in %s (%s, %j)", (name, syntax, lineEnd) => {
    const text = readFileSync(join(__dirname, "fixtures", name), "utf8").replace(/\n/g, lineEnd);
    const expected = pandocKeys(text, syntax);
    expect(expected.length).toBeGreaterThan(20);
    expect(ourKeys(text, syntax)).toEqual(expected);
  });

  test.each([1, 2])("finds the same keys in generated document %i", (seed) => {
    const text = randomDocument(seed);
    const expected = pandocKeys(text);
    expect(expected.length).toBeGreaterThan(500);
    expect(ourKeys(text)).toEqual(expected);
  });

  test("Pandoc reads back every key that a cite command writes", () => {
    const key = fc.string({ unit: fc.constantFrom(..."aZ9é_:.#$%&-+?<>~/()*'!;,=@"), minLength: 1, maxLength: 6 });
    const keys = fc.sample(key, { seed: 1, numRuns: 300 });
    const text = keys.map((each) => citeCommand("[<<@|citeids|;>>]", [each])).join("\n\n");
    expect(pandocKeys(text)).toEqual([...keys].sort());
    expect(ourKeys(text)).toEqual([...keys].sort());
  });
});
