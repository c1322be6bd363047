import { fileInput, readInput } from "../../src/engine/capture/read-input";
import { CitationIndex } from "../../src/engine/cite/citation-index";
import { parseQueriesFile } from "../../src/engine/lookup/queries-file";
import { describeProblem, messageOf } from "../../src/engine/problem";
import { parseSettingsFile } from "../../src/engine/settings/settings";
import { readText } from "../../src/engine/text/text-file";
import { testEngine } from "../support/engine";
import { ris } from "../support/samples";
import { ARTICLES } from "./extract/formats/samples";

type Content = string | Uint8Array;

const utf16 = (text: string) => Buffer.from(text, "utf16le");

const WAYS: Record<string, (text: string) => Content> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16 BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "Windows-1252": (text) => Buffer.from(text.replaceAll("–", "\x96"), "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a heading": (text) => `My references\n\n${text}`,
  indentation: (text) => text.replace(/^(?=.)/gm, "  "),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "decomposed accents": (text) => text.normalize("NFD"),
};

async function extracted(files: Record<string, Content>, settings = {}) {
  const { drafts, problems } = await readInput(await testEngine({ files, settings }), fileInput("input"));
  return { found: drafts.map(({ type, fields, reliable }) => ({ type, fields, reliable })), problems };
}

const asInput = (input: Content) => extracted({ input });

async function asLibrary(content: Content) {
  const { libraries } = await testEngine({ files: { "references.bib": content } });
  const found = libraries.entries.map(({ reference }) => reference.fields);
  return { found, hasKey: libraries.find("müller87") !== undefined, problems: libraries.all[0].problems };
}

async function asText(content: Content) {
  return readText((await testEngine({ files: { file: content } })).host.files, "file");
}

async function asNote(content: Content) {
  const { host } = await testEngine({ files: { "note.md": content } });
  const index = new CitationIndex();
  const problems = await index.read(host.files, ["note.md"]);
  return { found: index.uses.map(({ key }) => key.normalize()), problems };
}

const BIBTEX = "@article{müller87,\n  author = {Müller, Åse and Lind, Bo},\n  title = {Tidal zonation}\n}\n";

/** Each kind of text file: a sample that mentions Müller, and what reading it comes to. */
const KINDS: [string, string, (content: Content) => Promise<{ found: unknown; problems: readonly unknown[] }>][] = [
  ...Object.entries({ ...ARTICLES, bibtex: BIBTEX }).map(([name, text]): (typeof KINDS)[number] => [
    name,
    text.replaceAll("Lind", "Müller").replace("₂", "2"),
    asInput,
  ]),
  [
    "free text",
    "Müller, A. and Pérez, B. (1987). Tidal zonation of quillworts. Shore Botany, 12(3), 45–67.\n",
    asInput,
  ],
  ["a library", BIBTEX, asLibrary],
  ["a note", "See [@Müller87, p. 3; @lind] and `@code`.\n\nAs @berg says.\n", asNote],
  [
    "settings",
    '{\n  "documentsFolder": "Müller",\n  "checkDuplicates": false\n}\n',
    async (content) => ({ found: parseSettingsFile(await asText(content), "file"), problems: [] }),
  ],
  [
    "patterns",
    "Library slip\narticle\nyear title author\n^Étagère (\\d{4}) (.+) held for (.+)$\n",
    (rules) => extracted({ rules, input: "Étagère 1987 Tidal zonation held for A. Müller" }, { patternsFile: "rules" }),
  ],
  [
    "text for a pattern",
    "Étagère 1987 Tidal zonation held for A. Müller",
    (input) =>
      extracted(
        { input, rules: "Slip\nbook\nyear title author\nÉtagère (\\d{4}) (.+) held for (.+)$" },
        { patternsFile: "rules" },
      ),
  ],
  [
    "journals",
    "MSB|Müll. Sh. Bot.|Müller Shore Botany\n",
    (rules) =>
      extracted(
        { rules, input: ris({ extra: ["JO  - Müll. Sh. Bot."] }) },
        { journalsFile: "rules", journals: "full" },
      ),
  ],
  [
    "queries",
    "# Müller\njournal=Müller Shore Botany|\nquery=http://127.0.0.1/?doi=<<doi>>\ncapture_from_query=\naction=\n",
    async (content) => {
      const { queries, problems } = parseQueriesFile(await asText(content));
      return { found: queries.map(({ url, journals }) => ({ url, journals })), problems };
    },
  ],
];

describe.each(KINDS)("%s gives the same", (_kind, sample, read) => {
  test.each(Object.keys(WAYS))("with %s", async (way) => {
    const expected = await read(sample);
    expect([JSON.stringify(expected.found), expected.problems]).toEqual([expect.stringContaining("Müller"), []]);
    expect(await read(WAYS[way](sample))).toEqual(expected);
  });
});

describe.each([
  ["windows-1251", "cff0e8ebe8e2fb", "Приливы"],
  ["gbk", "b3b1cfabd1d0bebf", "潮汐研究"],
  ["windows-1250", "5a61b36f67616e", "Załogan"],
])("a file in %s", (encoding, hex, title) => {
  const encoded = (text: string) =>
    Buffer.from(text.replace("TITLE", Buffer.from(hex, "hex").toString("latin1")), "latin1");
  const cause = (line: number) =>
    expect.stringMatching(new RegExp(`:${line}: the encoding is not UTF-8.*save the file`));

  test("that does not say so is named with its line, and is not saved unattended", async () => {
    const input = await asInput(encoded(ris({ author: "Lind, Bo", title: "TITLE" })));
    expect(input.problems.map(describeProblem)).toEqual([cause(3)]);
    expect(input.found).toMatchObject([{ reliable: false }]);
    expect((await asLibrary(encoded("@misc{a,\n title = {TITLE}}"))).problems.map(describeProblem)).toEqual([cause(2)]);
    expect(await asText(encoded("TITLE")).catch(messageOf)).toEqual(cause(1));
  });

  test("that says so is read", async () => {
    const text = `% Encoding: ${encoding}\n${ris({ author: "Lind, Bo", title: "TITLE" })}`;
    expect(await asInput(encoded(text))).toMatchObject({
      found: [{ fields: { title }, reliable: true }],
      problems: [],
    });
  });
});

test("Western text in Windows-1252 raises no doubt", async () => {
  const text = "«\u00a0Été\u00a0» jäääär, Þórðarson, ações, 5 cm³ ½×¼¾ ····";
  expect(await asText(Buffer.from(text, "latin1"))).toBe(text);
});

test("a date in JSON may be written with decimal points", async () => {
  const { found } = await asInput('[{"type": "book", "title": "Tides", "issued": {"date-parts": [[1987.0, 3.0]]}}]');
  expect(found).toMatchObject([{ fields: { year: "1987", month: "March" } }]);
});
