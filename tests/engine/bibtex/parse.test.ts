import fc from "fast-check";
import { parseBib } from "../../../src/engine/bibtex/parse";
import { Resolver } from "../../../src/engine/bibtex/resolve";
import { applyEdits } from "../../../src/engine/text/edit";
import { LineIndex } from "../../../src/engine/text/lines";

function read(text) {
  const bib = parseBib(text);
  const resolver = new Resolver(bib);
  const lines = new LineIndex(text);
  return {
    entries: bib.entries.map((entry) => ({ key: entry.key, ...resolver.reference(entry).fields })),
    problems: bib.problems.map(({ from, message }) => `${lines.lineAt(from)}: ${message}`),
  };
}

const NEXT = "\n\n@book{next,\n  title = {Whole}\n}\n";

describe("well-formed input", () => {
  test.each([
    [
      "braces, quotes and numbers",
      '@article{a, title={T}, journal="J {"}x{"}", year=1999}',
      { title: "T", journal: 'J "x"', year: "1999" },
    ],
    ["parentheses", "@ARTICLE(a, TITLE = {T (one)},)", { title: "T (one)" }],
    ["macros and #", '@string{j = "J"}@STRING(k = j # "K")@misc{a, note = K # { x } # 3}', { note: "JK x 3" }],
    ["a macro defined further down", '@misc{a, note = late}@string{late = "L"}', { note: "L" }],
    [
      "month and journal macros",
      "@misc{a, month = Aug, journal = cacm}",
      { month: "August", journal: "Communications of the ACM" },
    ],
    ["an ADS journal", "@misc{a, journal = {\\apj}}", { journal: "The Astrophysical Journal" }],
    ["an unknown macro", "@misc{a, address = ffm}", { address: "ffm" }],
    [
      "comments",
      "% @misc{x, a={1}}\n@comment{@misc{y, a={1}}}\n@Comment z\n@misc{a, % c\n note={n} % d\n}",
      { note: "n" },
    ],
    ["a preamble", '@preamble{"\\def\\x{y}" # {z}}\n@misc{a, note={n}}', { note: "n" }],
    ["mail addresses and prose", "ann@example.org (Ann), @bob (2019)\n@misc{a, note={n}}", { note: "n" }],
    ["a repeated field", "@misc{a, note={first}, note={second}}", { note: "first" }],
    ["a space in a field's name", "@misc{a, funding_text\u00a01={F}}", { "funding_text\u00a01": "F" }],
    ["BibTeX quoted in a value", "@misc{a, note={Cite:\n@misc{b, x={y}}\n}}", { note: "Cite: @miscb, x=y" }],
    ["a path that ends in a backslash", "@misc{a, file={C:\\a\\}}", { file: "C:\\a\\" }],
    [
      "BibLaTeX's names for fields",
      "@article{a, date={2020-03-04}, journaltitle={J}}",
      { date: "2020-03-04", year: "2020", month: "March", journaltitle: "J", journal: "J" },
    ],
    [
      "escaped addresses",
      "@misc{a, doi={https://doi.org/10.1/a\\_b}, url={http://x/a{\\_}b~c}}",
      { doi: "10.1/a_b", url: "http://x/a_b~c" },
    ],
  ])("%s", (_, text, fields) => {
    expect(read(text)).toEqual({ entries: [{ key: "a", ...fields }], problems: [] });
  });

  test("a macro means its last definition above", () => {
    const { entries } = read('@string{s="1"}@misc{a,note=s}@string{s="2"}@misc{b,note=s}');
    expect(entries.map(({ note }) => note)).toEqual(["1", "2"]);
  });

  test("crossref and xdata fill what is missing, and a book's title becomes booktitle", () => {
    const { entries } = read(`@incollection{a, title={Part}, crossref={B}} @xdata{x, publisher={P}}
      @book{b, title={Whole}, year=2001, xdata={x}, ids={c}}`);
    expect(entries[0]).toEqual({
      key: "a",
      title: "Part",
      crossref: "B",
      booktitle: "Whole",
      year: "2001",
      publisher: "P",
    });
  });

  test("entries that name each other resolve", () => {
    expect(read("@misc{a, crossref={b}, year=1}@misc{b, crossref={a}, note={n}}").entries[0]).toMatchObject({
      year: "1",
      note: "n",
    });
  });

  test("repeated keys are all kept", () => {
    expect(read("@misc{a,year=1}@misc{a,year=2}").entries.map(({ year }) => year)).toEqual(["1", "2"]);
  });
});

describe("a broken entry is read, reported, and costs no other", () => {
  const whole = { key: "a", title: "T", year: "1" };
  test.each([
    ["@misc{a,\n title={T}\n year={1}}", whole, '3: a comma is missing before "year"'],
    ["@misc{a\n title={T},\n year={1}}", whole, '2: a comma is missing before "title"'],
    ["@misc{a,\n title={{T},\n year={1}\n}", whole, '2: the braces of "title" do not match'],
    ["@misc{a,\n title={T}},\n year={1}\n}", whole, '2: one "}" too many ends this entry early'],
    ['@misc{a,\n title="T,\n year="1"\n}', whole, '2: the quotation marks of "title" do not match'],
    ["@misc{a,\n title={T},\n year={1}", whole, "1: this entry is not closed"],
    ["@misc a,\n title={T},\n year={1}}", whole, "1: a brace is missing after @misc"],
    ["@misc{a,\n note=,\n title={T}, year=1}", whole, '2: "note" lacks a value'],
    ["@misc{a,\n oops,\n title={T}, year=1}", whole, '2: expected "name = value" but found "oops"'],
    ["@misc{,\n title={T}, year=1}", { ...whole, key: "" }, "1: this entry has no key"],
    ["@misc{title={T}, year=1}", { ...whole, key: "" }, "1: this entry has no key"],
    ["@misc{a,\n title=T U,\n year=1}", { ...whole, title: "T U" }, '2: the value of "title" needs braces round it'],
    [
      '@misc{a,\n title="M\\"uller", year=1}',
      { ...whole, title: "Müller" },
      expect.stringMatching(/^2: "title" has an unmatched/),
    ],
    ["@misc{a, year=1,\n title={Cut of", { ...whole, title: "Cut of" }, '2: the braces of "title" do not match'],
    [
      `@misc{a,\n title=${"{".repeat(300)}T${"}".repeat(300)},\n year=1}`,
      whole,
      expect.stringContaining("limit of 200"),
    ],
  ])("%j", (text, entry, problem) => {
    const { entries, problems } = read(text + NEXT);
    expect(entries).toEqual([entry, { key: "next", title: "Whole" }]);
    expect(problems[0]).toEqual(problem);
  });
});

describe("any text", () => {
  const pieces = [
    "@misc",
    "@string",
    "@comment",
    "@preamble",
    "title",
    "crossref",
    ...'{{}}(),="#%\\@$ \n\r\ta1é',
    "k,",
    "a = {b},",
  ];
  const anyText = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" }).map((parts) => parts.join(""));

  test("is parsed into spans that, written back, change nothing", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const { entries } = parseBib(text);
        const delimited = { braced: (value) => `{${value}}`, quoted: (value) => `"${value}"`, bare: (value) => value };
        const isSound = parseBib(text).problems.length === 0;
        const edits = entries.flatMap((entry) => [
          { ...entry.keySpan, insert: entry.key },
          ...entry.fields.flatMap(({ parts }) =>
            parts.map((part) => ({
              ...part,
              insert: isSound ? delimited[part.kind](part.text) : text.slice(part.from, part.to),
            })),
          ),
        ]);
        expect(applyEdits(text, edits)).toBe(text);
      }),
      { numRuns: 3000 },
    );
  });

  test("leaves an entry after it whole", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        expect(read(text + NEXT).entries.pop()).toEqual({ key: "next", title: "Whole" });
      }),
      { numRuns: 3000 },
    );
  });

  test.each(["@misc{a,", "@misc{a,b={", '@misc{a,b="', "\n@misc{a,b={x\n", "@comment{", "@", "a={\\},", "@a(", "%"])(
    "ends, even with %j 20,000 times over",
    (piece) => {
      expect(read(piece.repeat(20_000) + NEXT).entries.pop()).toMatchObject({ key: "next" });
    },
  );
});
