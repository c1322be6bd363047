import fc from "fast-check";
import { changeEntry } from "../../../src/engine/bibtex/edit";
import { parseBib } from "../../../src/engine/bibtex/parse";
import { Resolver } from "../../../src/engine/bibtex/resolve";
import { formatEntry, formatValue } from "../../../src/engine/bibtex/write";
import { DEFAULT_SETTINGS } from "../../../src/engine/settings/settings";
import { applyEdits } from "../../../src/engine/text/edit";
import { tidy } from "../../../src/engine/text/fold";

const tex = String.raw;

function first(text) {
  const bib = parseBib(text);
  return { bib, entry: bib.entries[0], reference: new Resolver(bib).reference(bib.entries[0]) };
}

test.each([
  ["title", "R&D of mRNA: 5% {off", {}, tex`{R\&D of {mRNA}: 5\% \{\vphantom{\}}off}`],
  ["title", "The DNA", { doubleBraces: true }, "{{The DNA}}"],
  ["url", "http://x/a_b%20#c}", {}, "{http://x/a_b%20#c%7D}"],
  ["author", "Møller, Jean-Paul and {A & B}", {}, tex`{Møller, Jean-Paul and {A \& B}}`],
  [
    "author",
    "Møller, Jean-Paul",
    { characters: "latex", names: "abbreviated", nameOrder: "given-first" },
    tex`{J.-P. M{\o}ller}`,
  ],
  ["pages", "3–9", {}, "{3--9}"],
  ["year", "1999-2000", { numberSeparator: " - " }, "{1999 - 2000}"],
  ["number", "TR-93", {}, "{TR-93}"],
  ["month", "April", {}, "apr"],
  ["month", "April 1", {}, '"1~" # apr'],
  ["month", "April", { monthMacros: false }, "{April}"],
  ["month", "Frühling", {}, "{Frühling}"],
])("%s %j with %j", (name, value, settings, written) => {
  expect(formatValue(name, value, { ...DEFAULT_SETTINGS, ...settings })).toBe(written);
});

test("a source that carries TeX keeps its maths and braces, also through an edit", () => {
  const { reference } = first(tex`@misc{a, title={{Bose} gas of M{\o}ller & $\frac{a}{b}$ in H$_2$O}}`);
  expect(formatEntry(reference, DEFAULT_SETTINGS)).toContain(tex`{{Bose} gas of Møller \& $\frac{a}{b}$ in H$_2$O}`);
  reference.fields.title += " 5%";
  expect(formatEntry(reference, DEFAULT_SETTINGS)).toContain(
    tex`{{Bose} gas of Møller \& $\frac{a}{b}$ in H$_2$O 5\%}`,
  );
});

test("any field text survives writing and reading", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."\\{}$-`'~^_%&#\"@,=\n aB", "@misc{x,"),
    fc.string({ unit: "grapheme", maxLength: 1 }),
  );
  const style = fc.record({ characters: fc.constantFrom("unicode", "latex"), doubleBraces: fc.boolean() });
  fc.assert(
    fc.property(fc.string({ unit }), style, (text, settings) => {
      const fields = { title: text, note: text, url: text, author: text, year: "1" };
      const { bib, reference } = first(
        formatEntry({ type: text, key: `k${text}`, fields }, { ...DEFAULT_SETTINGS, ...settings }),
      );
      expect(bib.problems).toEqual([]);
      expect(bib.entries).toHaveLength(1);
      const { title = "", note = "", year } = reference.fields;
      expect([title, note, year]).toEqual([tidy(text), tidy(text), "1"]);
    }),
    { numRuns: 2000 },
  );
});

describe("changing an entry touches only what differs", () => {
  test.each([
    ["a value", '@Misc{a,\n\tTitle = "T",\n\tYear = 1\n}', { year: "2" }, '@Misc{a,\n\tTitle = "T",\n\tYear = {2}\n}'],
    ["a new field", "@misc{a,\n\tyear = 1\n}", { note: "n" }, "@misc{a,\n\tyear = 1,\n\tnote = {n}\n}"],
    ["a new field on one line", "@misc(a, year=1,)", { note: "n" }, "@misc(a, year=1, note = {n},)"],
    ["a first field", "@misc{a}", { note: "n" }, "@misc{a,\n  note = {n}}"],
    ["a removed field", "@misc{a,\n note={n},\n year=1\n}", { note: "" }, "@misc{a,\n year=1\n}"],
    ["a removed field after a comment", "@misc{a, % c\n note={n}}", { note: "" }, "@misc{a, % c\n }"],
    [
      "the last field for another",
      "@misc{a,\n year=1,\n note={n}\n}",
      { note: "", url: "u" },
      "@misc{a,\n year=1,\n url = {u},\n}",
    ],
    [
      "BibLaTeX's twins",
      "@misc{a,date={2001-02},journaltitle={J}}",
      { year: "2002", journal: "K" },
      "@misc{a,date={2002-02},journaltitle={K}}",
    ],
  ])("%s", (_, text, changes, expected) => {
    const { entry, reference } = first(text);
    const after = { ...reference, fields: { ...reference.fields, ...changes } };
    expect(applyEdits(text, changeEntry(text, entry, reference, after, DEFAULT_SETTINGS))).toBe(expected);
  });

  test.each([
    ["date={2019-03-15}", { year: "2018" }, "date={2018-03-15}"],
    ["date={2019-03-15}", { month: "May" }, "date={2019-05}"],
    ["date={2019-03-15}", { month: "" }, "date={2019}"],
    ["date={2019-03-15}", { month: "mar" }, "date={2019-03-15}"],
    ["date={2019}", { month: "Spring" }, "date={2019},month = {Spring}"],
    ["note={x},date={2019-03-15}", { year: "in press" }, "note={x},year = {in press},"],
    ["year={2019},date={2019-03}", { year: "2020" }, "year={2020},date={2020-03}"],
    ["year={2019},month=mar,date={2019-03}", { date: "2020-04-01" }, "year={2020},month=apr,date={2020-04-01}"],
    [
      tex`author={{\relax Th}om Young and Per {Brinch Hansen} and M{\"u}ller, A. and Doe, Jane}`,
      { author: "Young, Thom and Brinch Hansen, Per and Müller, A. and Janet Doe" },
      tex`author={{\relax Th}om Young and Per {Brinch Hansen} and M{\"u}ller, A. and Doe, Janet}`,
    ],
    ["abstract={One.\n\n  Two.}", { abstract: "Uno. Two." }, "abstract={Uno.\n\nTwo.}"],
  ])("%s, with the change %j", (fields, change, expected) => {
    const text = `@misc{k,${fields}}`;
    const { entry, reference } = first(text);
    const after = { ...reference, fields: { ...reference.fields, ...change } };
    expect(applyEdits(text, changeEntry(text, entry, reference, after, DEFAULT_SETTINGS))).toBe(`@misc{k,${expected}}`);
  });

  test("a key for a keyless entry, and a type", () => {
    const text = "@Misc{title={T}}";
    const { entry, reference } = first(text);
    const edits = changeEntry(text, entry, reference, { ...reference, key: "k", type: "book" }, DEFAULT_SETTINGS);
    expect(applyEdits(text, edits)).toBe("@book{k,title={T}}");
  });
});
