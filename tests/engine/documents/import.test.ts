import { importDocuments } from "../../../src/engine/documents/import";
import { testEngine } from "../../support/engine";
import { makePaper, openPdf } from "../../support/pdf";

const source = (path: string) => ({ name: path, load: async () => ({ name: path, path }) });

async function setUp(count: number) {
  const settings = { lookups: "off" as const, checkDuplicates: false };
  const engine = await testEngine({ host: { openPdf }, settings });
  const names = Array.from({ length: count }, (_, index) => `${index + 10}.pdf`);
  for (const [index, name] of names.entries()) engine.folder.write(name, await makePaper({ year: `${1980 + index}` }));
  return { engine, names, options: { unattended: true, review: jest.fn() } };
}

test("an import of many is one step to undo, which keeps one copy of the library", async () => {
  const { engine, names, options } = await setUp(12);
  expect(await importDocuments(engine, names.map(source), options)).toMatchObject({ saved: 12, failures: [] });
  expect(engine.libraries.lastSave.files).toHaveLength(1);
  await engine.libraries.undo();
  expect(engine.folder.files()).toEqual([...names, "references.bib"]);
  expect(engine.libraries.entries).toEqual([]);
});

test("a cancel keeps what was read, and running it again adds only the rest", async () => {
  const { engine, names, options } = await setUp(3);
  engine.settings.documentFiling = "copy";
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 2 && stop.abort();
  const cancelled = await importDocuments(engine, names.map(source), { ...options, signal: stop.signal, onProgress });
  expect(cancelled).toMatchObject({ done: 2, saved: 2 });
  const again = await importDocuments(engine, names.map(source), options);
  expect(again).toMatchObject({ saved: 1, known: [{ key: "odegard1980tidal" }, { key: "odegard1981tidal" }] });
  expect(options.review).not.toHaveBeenCalled();
});
