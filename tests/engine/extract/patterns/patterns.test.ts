import fc from "fast-check";
import { matchRegex } from "../../../../src/cli/host/regex.mts";
import { extractReferences, hasUserPatterns, matchUserPatterns } from "../../../../src/engine/extract/extract";
import { compileExpression, missingLandmark } from "../../../../src/engine/extract/patterns/expression";
import { appendPattern, parsePatternsFile } from "../../../../src/engine/extract/patterns/patterns-file";
import { TaggedText } from "../../../../src/engine/extract/patterns/tagged-text";
import { userPatterns } from "../../../../src/engine/extract/patterns/user-patterns";
import { describeProblem } from "../../../../src/engine/problem";
import { testEngine } from "../../../support/engine";

const block = (name: string, fields: string, expression: string) => `${name}\narticle\n${fields}\n${expression}\n`;
const ROW = block("Row", "author title year", String.raw`^(.+) \| (.+) \| (\d{4})$`);
const setUp = (patterns: string, setup: Parameters<typeof testEngine>[0] = {}) =>
  testEngine({
    ...setup,
    files: { "p.txt": patterns, ...setup.files },
    settings: { patternsFile: "p.txt", ...setup.settings },
  });
const fieldsBy = async (fields: string, expression: string, text: string) =>
  (await matchUserPatterns(await setUp(block("One", fields, expression)), text)).drafts[0]?.fields;

describe("tagged text", () => {
  test.each([
    ["\n a\n\nb \n", "a<NewLine1><NewLine2>b"],
    ["a  \t\tb\u00a0c \n  d", "a <Tab1><Tab2>b c <NewLine1> d"],
    [`a${" ".repeat(9)}b${" ".repeat(10)}c`, "a b<Tab1>c"],
  ])("%j", (text, tagged) => expect(new TaggedText(text).text).toBe(tagged));

  test("every word can be carried there and back", () =>
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom("a", "bc", " ", "     ", "\t", "\n") }), (text) => {
        const tagged = new TaggedText(text);
        for (const { 0: word, index: from } of text.matchAll(/\S+/g)) {
          const span = tagged.toTagged({ from, to: from + word.length });
          expect(tagged.text.slice(span.from, span.to)).toBe(word);
          expect(tagged.toSource(span)).toEqual({ from, to: from + word.length });
        }
      }),
    ));
});

describe("matching", () => {
  test("repeats are lazy, captures are cleaned, and repeated ones are appended", async () => {
    const expression = String.raw`^(.+), (.+)<NewLine1>(.+)<NewLine3>(.+)<NewLine4>.+<NewLine5>(.+)<Tab1>(.+)$`;
    const text =
      "Tides, Part two, revised\nMixing under sea-\nsonal ice\nINGRID SOLHEIM1\nBergen\nT. Okafor\tpp. 341-9";
    expect(await fieldsBy("journal title title author author pages", expression, text)).toEqual({
      journal: "Tides",
      title: "Part two, revised: Mixing under seasonal ice",
      author: "Solheim, Ingrid and Okafor, T.",
      pages: "341–349",
    });
  });

  test("Qt's \\w and \\x take in all of Unicode", async () => {
    expect(await fieldsBy("address title", String.raw`^(\w+) \x2013 ([\w ]+)$`, "Tromsø – Über Eis")).toEqual({
      address: "Tromsø",
      title: "Über Eis",
    });
  });

  test("spaces outside the anchors do not count, and others do", async () => {
    expect(await fieldsBy("title", " ^By (.+)$ \t", "By the sea")).toEqual({ title: "the sea" });
    expect(await fieldsBy("title", " (.+) ", "By the sea")).toEqual({ title: "the" });
  });

  test("a lone DOI and a labelled address need no capture", async () => {
    const read = (rest: string) => fieldsBy("title", "^(.+)<NewLine1>", `Tides\n${rest}`);
    expect(await read("doi:10.5555/a URL: https://example.org/a")).toEqual({
      title: "Tides",
      doi: "10.5555/a",
      url: "https://example.org/a",
    });
    expect(await read("10.5555/a 10.5555/b https://example.org/a")).toEqual({ title: "Tides" });
  });

  test("landmarks never rule out a text that matches", () => {
    const parts = [
      "ab",
      "b",
      " ",
      "(",
      ")",
      "|",
      "?",
      "*",
      "+",
      "{0,1}",
      "[ab]",
      ".",
      "\\.",
      "(?:",
      "(?!",
      "\\x61",
      "\\b",
    ];
    const source = fc.string({ unit: fc.constantFrom(...parts), maxLength: 7 });
    const text = fc.string({ unit: fc.constantFrom("a", "b", "ab", " ", "."), maxLength: 8 });
    fc.assert(
      fc.property(source, text, (source, text) => {
        let expression;
        try {
          expression = compileExpression(source);
        } catch (error) {
          return expect(error.message).toMatch(/^the expression is not valid: /);
        }
        if (expression.regex.test(text)) expect(missingLandmark(expression, text)).toBeUndefined();
      }),
      { numRuns: 3000 },
    );
  });
});

describe("the patterns file", () => {
  test("each fault is named with its line, and the sound patterns are kept", () => {
    const text = ["# Mine", block("Open", "title", "^(.+"), block("Count", "title", "(a)(b)"), "Short\nbook\n", ROW];
    const { patterns, problems } = parsePatternsFile(text.join("\n"));
    expect(patterns).toMatchObject([{ name: "Row", line: 15 }]);
    expect(problems.map(describeProblem)).toEqual([
      "Line 2: the pattern “Open” is skipped: the expression is not valid: unterminated group",
      expect.stringContaining("Line 7: the pattern “Count” is skipped: the expression has 2 captures for 1 field"),
      expect.stringMatching(/^Line 12: .*fourth line, is missing/),
    ]);
  });

  test("a pattern that lacks a line does not swallow the next", () => {
    expect(parsePatternsFile(`Short\narticle\n^(.+)$\n\n${ROW}`).patterns).toMatchObject([{ name: "Row" }]);
  });

  test("any text can be read", () =>
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.string(), fc.constantFrom("", "book", "title", "(.+)"))), (lines) => {
        for (const { line } of parsePatternsFile(lines.join("\n")).problems)
          expect(lines[line! - 1].trim()).not.toBe("");
      }),
    ));

  test("appending keeps the file's bytes and line ends, and takes effect at once", async () => {
    const old = block("Old", "title", "^Old: (.+)$").trim().replace(/\n/g, "\r\n");
    const engine = await setUp(old);
    expect((await matchUserPatterns(engine, "New: Tides")).drafts).toEqual([]);
    await appendPattern(engine.host.files, "p.txt", {
      name: "# New",
      type: "book",
      fields: "title",
      expression: "^New: (.+)$",
    });
    expect(engine.folder.read("p.txt")).toBe(`${old}\r\n\r\nNew\r\nbook\r\ntitle\r\n^New: (.+)$\r\n`);
    expect((await matchUserPatterns(engine, "New: Tides")).drafts).toMatchObject([{ type: "book", reliable: true }]);
  });

  test("a missing file is told once", async () => {
    expect(await hasUserPatterns(await testEngine())).toBe(false);
    const engine = await testEngine({ settings: { patternsFile: "gone.txt" } });
    expect(await hasUserPatterns(engine)).toBe(true);
    expect((await matchUserPatterns(engine, "a")).problems).toEqual([
      { file: "gone.txt", message: "there is no such file" },
    ]);
    expect((await matchUserPatterns(engine, "a")).problems).toEqual([]);
  });
});

describe("the pipeline", () => {
  test("formats and identifiers come before patterns, and the first pattern wins", async () => {
    const engine = await setUp(`${ROW}\n${block("Anything", "note", "^(.+)$")}`);
    const read = async (text: string) => (await extractReferences(engine, text)).drafts[0];
    expect(await read("@book{a, title = {A | B | 2001}}")).toMatchObject({ method: "bibtex" });
    expect(await read("10.5555/tides")).toMatchObject({ method: "identifier" });
    expect(await read("I. Solheim | Tides | 2019")).toMatchObject({ method: "pattern", remarks: ["Pattern: Row"] });
  });

  test("the replace list is plain text, and comes before formats", async () => {
    const engine = await testEngine({ settings: { replacements: ["{dagger}||a mark", "a.c|$&"] } });
    const { drafts } = await extractReferences(engine, "TY  - BOOK\nTI  - abc a.c{dagger}\nER  -");
    expect(drafts[0].fields.title).toBe("abc $&");
  });

  test("a list is read row by row, and guesses fill in for the rows that match nothing", async () => {
    const engine = await setUp(ROW);
    const read = async (text: string) =>
      (await extractReferences(engine, text)).drafts.map(
        ({ line, method, fields }) => `${line} ${method} ${fields.title}`,
      );
    expect(await read("I. Solheim | Tides | 2019\n\nT. Okafor | Ice | 2020\n")).toEqual([
      "1 pattern Tides",
      "3 pattern Ice",
    ]);
    const other = "Lind, P. (2011). Brine channels in young sea ice. Polar Research, 30(2), 11-19.";
    expect(
      await read(`I. Solheim | Tides in narrow fjords | 2019\n\n${other}\n\nT. Okafor | Ice on cold lakes | 2020`),
    ).toEqual([
      "1 pattern Tides in narrow fjords",
      "3 tagger Brine channels in young sea ice",
      "5 pattern Ice on cold lakes",
    ]);
  });

  test("a runaway is named once and skipped until the next batch", async () => {
    const run: string[] = [];
    const stopping: typeof matchRegex = async (regex, text) =>
      regex.source.includes("x") ? (run.push(text), "timeout") : matchRegex(regex, text);
    const engine = await setUp(`\n${block("Slow", "title", "^(x+)+$")}\n${ROW}`, { host: { matchRegex: stopping } });
    const read = () => extractReferences(engine, "A. Lind | One | 2001\nB. Lind | Two | 2002", { eachLine: true });
    const { drafts, problems } = await read();
    expect(drafts.map(({ fields }) => fields.title)).toEqual(["One", "Two"]);
    expect(problems.map(describeProblem)).toEqual([
      expect.stringMatching(/^p.txt:2: the pattern “Slow” ran for more than 2 s/),
    ]);
    expect((await read()).problems).toEqual([]);
    expect(run).toHaveLength(1);
    userPatterns(engine).startBatch();
    expect((await read()).problems).toHaveLength(1);
  });
});

describe("the preparser", () => {
  const withScript = async (body: string, preparseAlways = true) => {
    const script = `const fs = require("fs"), [option, input, output] = process.argv.slice(2), text = fs.readFileSync(input, "utf8"); ${body}`;
    const engine = await setUp(ROW, { files: { "my tool.cjs": script }, settings: { replacements: ["YEAR|2019"] } });
    const preparserCommand = `"${process.execPath}" "${engine.folder.path("my tool.cjs")}" '$HOME; x'`;
    return { ...engine, device: { ...engine.device, preparserCommand, preparseAlways } };
  };
  const REWRITE = "fs.writeFileSync(output, `${text} | ${option} | YEAR`)";

  test("it runs first, with no shell, always or on request", async () => {
    const fields = { author: "Møller, C.", title: "$HOME; x", year: "2019" };
    expect((await extractReferences(await withScript(REWRITE), "C. Møller")).drafts[0].fields).toEqual(fields);
    const engine = await withScript(REWRITE, false);
    expect((await extractReferences(engine, "C. Møller")).drafts[0]?.method).not.toBe("pattern");
    expect((await extractReferences(engine, "C. Møller", { preparse: true })).drafts[0].fields).toEqual(fields);
  });

  test("it may turn a document's page into a record", async () => {
    const engine = await withScript("fs.writeFileSync(output, `@book{a, title = {${text}}}`)");
    expect((await matchUserPatterns(engine, "Tides")).drafts).toMatchObject([{ fields: { title: "Tides" } }]);
  });

  test.each([
    ["writes nothing", "", []],
    ["fails", "console.error('no luck'); process.exit(3)", [expect.stringMatching(/failed with status 3: no luck$/)]],
  ])("if it %s, the text goes on as it was", async (_, body, messages) => {
    const { drafts, problems } = await extractReferences(await withScript(body), "A. Lind | Ice | 2001");
    expect(drafts[0].fields.title).toBe("Ice");
    expect(problems.map(describeProblem)).toEqual(messages);
  });
});
