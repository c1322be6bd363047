import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { readLibrary } from "../../../src/engine/library/read-library";
import { characterEdits, journalEdits, rewritingCharacters } from "../../../src/engine/library/rewrite";
import { loadJournals } from "../../../src/engine/reference/journals/journals";
import { applyEdits } from "../../../src/engine/text/edit";
import { atOnce } from "../../../src/engine/work";
import { testEngine } from "../../support/engine";
import { KEPT_LIBRARY } from "../../support/kept-library";
import { describeWith } from "../../support/programs";

const read = (text: string, encoding: BufferEncoding = "utf8") => readLibrary("a.bib", Buffer.from(text, encoding));

async function rewritten(text: string, form, all = false, encoding: BufferEncoding = "utf8") {
  return applyEdits(text, atOnce(rewritingCharacters(await read(text, encoding), form, { all })).edits);
}

const cases = (table: string) =>
  table
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" | "));

describe("rewriting characters", () => {
  test.each(
    cases(String.raw`
      unicode | note = {M{\"u}ller, \c{C}a\u{g}, Mart\'{\i}n, Gro\ss e} | note = {Müller, Çağ, Martín, Große}
      unicode | title = {{M\"uller} and $\hat{a}\o$} | title = {{Müller} and $\hat{a}\o$}
      unicode | title = {{\'E}cole of the {\'E}tang} | title = {École of the {É}tang}
      unicode | note = {{\em\"Uber} \emph {\"o}} | note = {{\em Über} \emph {ö}}
      unicode | note = {http://example.org/\~anna} | note = {http://example.org/\~anna}
      unicode | author = {{\'E}va Roux and Roux, {\'E}va} | author = {{\'E}va Roux and Roux, Éva}
      latex | note = {Müller’s “ice” – 5 °C} | note = {M{\"u}ller{\textquoteright}s ${"``"}ice'' -- 5 °C}
      latex | title = {Île of the Île Øst, {Île}} | title = {{\^I}le of the \^Ile \O{}st, {{\^I}le}}
      latex | title = "The Über case" | title = "The Über case"
      latex | note = {a––b –-c} | note = {a--{}--b --{}-c}
      latex | note = {$é$ 冰 é} | note = {$é$ 冰 {\'e}}
      latex | url = {é}, doi = {é}, file = {é.pdf}, groups = {é} | url = {é}, doi = {é}, file = {é.pdf}, groups = {é}`),
  )("to %s: %s", async (form, before, after) => {
    expect(await rewritten(`@misc{é, ${before}}`, form)).toBe(`@misc{é, ${after}}`);
  });

  test("signs are listed as left, and converted on request or in a selection", async () => {
    const text = "@misc{a, note = {é α é °}}";
    const library = await read(text);
    expect(atOnce(rewritingCharacters(library, "latex")).left).toEqual(["α", "°"]);
    expect(await rewritten(text, "latex", true)).toContain(String.raw`{{\'e} {$\alpha$} {\'e} {\textdegree}}`);
    const span = { from: text.indexOf("α"), to: text.indexOf("°") };
    expect(applyEdits(text, characterEdits(library, "latex", span))).toContain(String.raw`{é {$\alpha$} {\'e} °}`);
  });

  test("a macro changes unless an address uses it, and comments never do", async () => {
    const text = "% é\n@string{a = {é}}\n@string{b = {é}}\n@string{c = b}\n@misc{k, note = a, url = c}";
    expect(await rewritten(text, "latex")).toBe(text.replace("a = {é}", String.raw`a = {{\'e}}`));
  });

  test("a letter that the file's encoding lacks keeps its command", async () => {
    const text = String.raw`@misc{a, note = {é {\"u} {\l}}}`;
    expect(await rewritten(text, "unicode", true, "latin1")).toBe(String.raw`@misc{a, note = {é ü {\l}}}`);
  });

  test("any value reads the same afterwards, and the file still parses", async () => {
    const pieces = String.raw`é É ß α ° – “ ” ’ - ' $ { } a \"o {\"O} \ss \c \emph \\ ~ , and`.split(" ");
    const value = fc.array(fc.constantFrom(...pieces, " "), { maxLength: 12 }).map((parts) => parts.join(""));
    const property = fc.asyncProperty(value, fc.constantFrom("latex", "unicode"), async (tex, form) => {
      const before = await read(`@misc{a, title = {${tex}}, note = "${tex}"}`);
      fc.pre(before.problems.length === 0);
      const after = await read(await rewritten(before.text, form, true));
      expect(after.problems).toEqual([]);
      expect(after.entries[0].reference.fields).toEqual(before.entries[0].reference.fields);
    });
    await fc.assert(property, { numRuns: 1000 });
  });
});

describeWith(["pandoc"], "Pandoc", () => {
  const items = (input: string) =>
    JSON.parse(execFileSync("pandoc", ["-f", "biblatex", "-t", "csljson"], { input }).toString());

  test.each(["latex", "unicode"])("reads the same references after a rewrite to %s", async (form) => {
    const after = await rewritten(KEPT_LIBRARY, form);
    expect(after).toContain(form === "latex" ? String.raw`N{\'u}{\~n}ez, Jos{\'e}` : "Dvořák, Věra");
    expect(items(after)).toEqual(items(KEPT_LIBRARY));
  });
});

describe("rewriting journals", () => {
  const text = `@string{b = {Physical Review B}}
@article{a, journal = b}
@article{c, journaltitle = "Physical Review Letters", note = {Physical Review Letters}}
@article{d, journal = jacm}`;

  test("a macro changes where it is defined, and the style's own stay", async () => {
    const edits = journalEdits(await read(text), await loadJournals(await testEngine()), "abbreviated");
    expect(applyEdits(text, edits)).toBe(
      text.replace("Physical Review B", "Phys. Rev. B").replace("Physical Review Letters", "Phys. Rev. Lett."),
    );
  });

  test("in a selection, a macro gives way to the name", async () => {
    const span = { from: text.indexOf("@article{a"), to: text.indexOf("@article{c") };
    const edits = journalEdits(await read(text), await loadJournals(await testEngine()), "abbreviated", span);
    expect(applyEdits(text, edits)).toBe(text.replace("journal = b", "journal = {Phys. Rev. B}"));
  });
});
