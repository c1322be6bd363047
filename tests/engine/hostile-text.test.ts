import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { parse as parseYaml } from "yaml";
import { fileInput, readInput } from "../../src/engine/capture/read-input";
import { saveDrafts } from "../../src/engine/capture/save-drafts";
import { splitLocator } from "../../src/engine/cite/locator";
import { richTextOf } from "../../src/engine/cite/rich-text";
import { parseFileField } from "../../src/engine/documents/file-field";
import { splitCommand } from "../../src/engine/host/programs";
import { readLibrary } from "../../src/engine/library/read-library";
import { fillUrl, placeholderValues } from "../../src/engine/lookup/templates";
import { noteContent } from "../../src/engine/notes/literature-note";
import { Refusal } from "../../src/engine/problem";
import { parseNames } from "../../src/engine/reference/names";
import { parseSettingsFile } from "../../src/engine/settings/settings";
import { decodeText } from "../../src/engine/text/encoding";
import { editBytes } from "../../src/engine/text/text-file";
import { activeContentOf, renderer } from "../annote/support";
import { testEngine } from "../support/engine";
import { ris } from "../support/samples";

describe.each([
  "a}, note = {b}} @misc{other, title = {c\\",
  "a\" # 'b': [c, *d] --- !!js/function",
  '"><script>alert(1)</script><img src=x onerror=alert(1)>',
  "../../outside/a?b=c&d#e%2f",
  "--help; $(touch made) `touch made` | touch made",
])("%s stays text", (text) => {
  const reference = { type: "article", key: text, fields: { title: text, year: "1987" } };

  test("as a title, a key and a file's name, in the library, its folder and a page", async () => {
    const settings = { citeKeyPattern: "<<title>>", documentNamePattern: "<<title>>" };
    const engine = await testEngine({ files: { "a.ris": ris() }, settings });
    const [draft] = (await readInput(engine, fileInput("a.ris"))).drafts;
    const document = { name: `${text}.pdf`, content: new TextEncoder().encode("%PDF-1.7") };
    await saveDrafts(engine, [{ ...draft, ...reference, tex: undefined, document }]);

    const { entries, problems } = engine.libraries.all[0];
    const file = expect.stringMatching(/^papers\/[^/.][^/]*\.pdf$/);
    expect([entries.map((entry) => entry.reference.fields), problems]).toEqual([[{ ...reference.fields, file }], []]);
    expect(engine.folder.files()).toEqual(["a.ris", file, "references.bib"]);

    const render = await renderer({ "references.bib": engine.folder.read("references.bib") });
    const { whole } = await render(`[@{${entries[0].key}}]`, "note.md");
    expect(DomUtils.textContent(parseDocument(whole))).toContain(text);
    expect(activeContentOf(whole)).toEqual([]);
  });

  test("in YAML", async () => {
    const note = await noteContent("---\ntitle: {{title}}\nkey: '{{citekey}}'\n---\n", reference);
    expect(parseYaml(note.split(/^---$/m)[1])).toEqual({ title: text, key: text });
  });

  test("in an address", () => {
    const url = new URL(
      fillUrl("http://127.0.0.1/find?q=<<excerpt>>", placeholderValues(reference, { excerpt: text })),
    );
    expect([url.pathname, [...url.searchParams], url.hash]).toEqual(["/find", [["q", text]], ""]);
  });

  test("as the name of a document for the converter", async () => {
    const name = `${text.replace(/[/\\]/g, "_")}.djvu`;
    const converter = "const fs = require('fs'); fs.writeFileSync(process.argv[3], fs.readFileSync(process.argv[2]));";
    const engine = await testEngine({ files: { [name]: `AT&TFORM\n${ris()}`, "converter.cjs": converter } });
    engine.device.converterCommand = `"${process.execPath}" "${engine.folder.path("converter.cjs")}"`;
    const run = jest.fn(engine.host.programs.run);
    engine.host.programs = { ...engine.host.programs, run };
    await readInput(engine, fileInput(name));
    expect(run.mock.calls[0][1]).toEqual(Array(3).fill(expect.stringMatching(/^\//)));
    expect(await run.mock.results[0].value).toMatchObject({ status: 0 });
    expect(engine.folder.files()).toEqual([name, "converter.cjs"].sort());
  });
});

const PIECES = [..."{}[]\"'\\:;,<>/& \n\0é", " and ", "p. 3", "<i>", "</i>", '"id":', '"author":', "null", "1", "ab"];
const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));

test.each<[string, (text: string) => unknown]>([
  ["names", (text) => parseNames(text)],
  ["a file field", parseFileField],
  ["a locator", splitLocator],
  ["a style's output", richTextOf],
  ["a command", splitCommand],
  ["settings", (text) => parseSettingsFile(text, "data.json")],
  ["a CSL-JSON library", (text) => readLibrary("a.json", new TextEncoder().encode(`[{${text}}]`))],
])("any text is read as %s, or refused", async (_kind, parse) => {
  const property = fc.asyncProperty(noise, async (text) => {
    try {
      await parse(text);
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
    }
  });
  await fc.assert(property, { numRuns: 300 });
});

test("any bytes decode, and an edit at either end keeps them", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 40, size: "max" }), (bytes) => {
    const file = decodeText(bytes);
    const added = [...file.encoding.encode("x")];
    const edited = (at: number) => [...editBytes(file, [{ from: at, to: at, insert: "x" }])];
    expect(edited(file.text.length)).toEqual([...bytes, ...added]);
    if (file.text) expect(edited(0)).toEqual([...bytes].toSpliced(file.markLength, 0, ...added));
  });
  fc.assert(property, { numRuns: 500 });
});
