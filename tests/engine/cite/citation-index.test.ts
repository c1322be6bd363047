import { CitationIndex, listNotes } from "../../../src/engine/cite/citation-index";
import { testEngine } from "../../support/engine";

test("it knows which notes cite a key, as they change", async () => {
  const files = { "n/a.md": "x\r\n[@k; @j]", "n/b/c.tex": "\\cite{K} @j", "n/d.txt": "@k", "n/.trash/e.md": "@k" };
  const { host } = await testEngine({ files });
  const index = new CitationIndex();
  const problems = await index.read(host.files, [...(await listNotes(host.files, "n")), "gone.md"]);
  expect(problems).toEqual([{ file: "gone.md", message: "there is no such file" }]);
  expect(index.usesOf("k")).toEqual([
    { key: "k", file: "n/a.md", line: 2 },
    { key: "K", file: "n/b/c.tex", line: 1 },
  ]);

  index.set("n/a.md", "@j");
  index.delete("n/b/c.tex");
  expect([index.usesOf("k"), index.uses]).toEqual([[], [{ key: "j", file: "n/a.md", line: 1 }]]);
  await expect(listNotes(host.files, "none")).rejects.toThrow("none: there is no such file or folder");
});
