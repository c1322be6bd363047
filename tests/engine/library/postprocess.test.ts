import { postprocess } from "../../../src/engine/library/postprocess";
import { testEngine } from "../../support/engine";
import { tempFolder } from "../../support/folder";
import { LIBRARY } from "../../support/samples";

const BIB = "my $(refs).bib";

async function run(script, postprocessorExtension = "bib") {
  const program = tempFolder({ "p.cjs": `const fs = require("fs"), [, , input, output] = process.argv; ${script}` });
  const postprocessorCommand = `"${process.execPath}" "${program.path("p.cjs")}" %finput %foutput`;
  const engine = await testEngine({
    files: { [BIB]: LIBRARY },
    settings: { targetLibrary: BIB },
    device: { postprocessorCommand, postprocessorExtension },
  });
  return { engine, result: await postprocess(engine, BIB).catch((error) => error) };
}

test("a .bib that it makes replaces the library, as a step to undo", async () => {
  const { engine, result } = await run(
    'fs.writeFileSync(output, fs.readFileSync(input, "utf8").replace("2001", "2002")); console.log("done")',
  );
  expect(result).toMatchObject({ succeeded: true, log: "done" });
  expect(engine.folder.read(BIB)).toBe(LIBRARY.replace("2001", "2002"));
  await engine.libraries.undo();
  expect(engine.folder.read(BIB)).toBe(LIBRARY);
});

test("other output goes beside the library", async () => {
  const { engine } = await run('fs.writeFileSync(output, "made")', "html");
  expect([engine.folder.read("my $(refs).html"), engine.folder.read(BIB)]).toEqual(["made", LIBRARY]);
});

test.each([
  ['fs.writeFileSync(input, ""); console.error("oops"); process.exit(3)', { succeeded: false, log: "oops" }],
  ['fs.writeFileSync(output, "")', { message: expect.stringContaining("the result has no entries") }],
])("after %s the .bib is as it was", async (script, expected) => {
  const { engine, result } = await run(script);
  expect(result).toMatchObject(expected);
  expect(engine.folder.read(BIB)).toBe(LIBRARY);
});
