import { LOCALES } from "../../../src/engine/cite/built-in-styles";
import { toCslItem } from "../../../src/engine/cite/csl-item";
import { runCsl } from "../../../src/engine/cite/csl-processor";
import { styledTitle } from "../../../src/engine/cite/csl-title";
import { formatCitations, referenceAsText, referencesAsMarkdown } from "../../../src/engine/cite/format";
import { librariesOfNote, readNoteOptions, styleOfNote } from "../../../src/engine/cite/note-setup";
import { parseCitations } from "../../../src/engine/cite/parse";
import { plainTextOf } from "../../../src/engine/cite/rich-text";
import { describeProblem } from "../../../src/engine/problem";
import { latexToUnicode } from "../../../src/engine/reference/latex-to-unicode";
import { CITED_LIBRARY, TITLE_STYLE } from "../../support/cited-library";
import { testEngine } from "../../support/engine";

async function format(text: string, frontMatter = {}, files = {}) {
  const engine = await testEngine({ files: { "references.bib": CITED_LIBRARY, ...files } });
  const options = readNoteOptions(frontMatter);
  const libraries = await librariesOfNote(engine, "notes/a.md", options);
  const { style, problems } = await styleOfNote(engine, "notes/a.md", options);
  const { texts, references } = await formatCitations(parseCitations(text), libraries, style, runCsl);
  return {
    citations: texts.map((each) => each && plainTextOf(each)),
    list: references.map(referenceAsText),
    markdown: referencesAsMarkdown(references),
    problems: [...libraries.problems, ...problems].map(describeProblem),
  };
}

test.each([
  ["[@ash2001tides]", "(Ash & Birch, 2001)", "[1]"],
  ["[see @ash2001tides, pp. 3-5, *passim*]", "(see Ash & Birch, 2001, pp. 3–5, passim)", "[see 1, pp. 3–5, passim]"],
  ["[@cole2010salt; @ash2001tides; @berg1999maps]", "(Ash & Birch, 2001; Cole, 2010; van der Berg, 1999)", "[1–3]"],
  ["[-@cole2010salt]", "(2010)", "[1]"],
  ["@cole2010salt [chap. 2]", "Cole (2010, Chapter 2)", "Cole [1, chap. 2]"],
  ["\\citep[see][p.~4]{cole2010salt}", "(see Cole, 2010, p. 4)", "[see 1, p. 4]"],
  ["\\citeauthor{cole2010salt}", "Cole", "Cole"],
  ["\\citeyear{cole2010salt}", "2010", "2010"],
  ["[[@Cole2010Salt]]", "(Cole, 2010)", "[1]"],
  ["[@cole2010salt; @nobody]", undefined, undefined],
])("%s in APA and in numbers", async (text, apa, numeric) => {
  expect((await format(text)).citations).toEqual([apa]);
  expect((await format(text, { csl: "numeric" })).citations).toEqual([numeric]);
});

test("year suffixes come and go with the other entry", async () => {
  expect((await format("[@cole2010wind]")).citations).toEqual(["(Cole, 2010)"]);
  expect((await format("[@cole2010wind] [@cole2010salt]")).citations).toEqual(["(Cole, 2010b)", "(Cole, 2010a)"]);
  expect((await format("[@cole2010wind]")).citations).toEqual(["(Cole, 2010)"]);
});

test("numbers follow first use, also after the order changes", async () => {
  await format("[@ash2001tides] [@berg1999maps]", { csl: "vancouver" });
  expect(await format("[@berg1999maps] [@ash2001tides] [@berg1999maps]", { csl: "vancouver" })).toMatchObject({
    citations: ["(1)", "(2)", "(1)"],
    markdown:
      "1. van der Berg J. Maps and their makers. 2nd ed. Leiden: Quay Press; 1999.\n" +
      "2. Ash M, Birch T. Tides of the Baltic shelf. Coastal Letters. 2001;12(3):101–18.",
  });
});

test("an edited entry is formatted anew", async () => {
  await format("[@cole2010salt]");
  const files = { "references.bib": CITED_LIBRARY.replace("Cole, Ida", "Coles, Ida") };
  expect((await format("[@cole2010salt]", {}, files)).citations).toEqual(["(Coles, 2010)"]);
});

test("a Markdown list keeps italics and addresses, and escapes an entry's own signs", async () => {
  expect((await format("[@ash2001tides; @{odd+}]")).markdown.split("\n\n")).toEqual([
    "Ash, M., & Birch, T. (2001). Tides of the Baltic shelf. *Coastal Letters*, *12*(3), 101–118. <https://doi.org/10.5555/tides>",
    "Müller, Z. (2020). *On \\<img src=x onerror=alert(1)> & \\*stars\\**.",
  ]);
});

test.each([
  ["apa", "(Ash et al., 2001)", "Ash, M. et al. (2001). T."],
  ["vancouver", "(1)", "1. Ash M, et al. T. Bern; Wien; 2001."],
])("a list of authors that ends with others, in %s", async (csl, citation, reference) => {
  const files = {
    "references.bib": "@book{k, author = {Ash, M and others}, title = {T}, location = {Bern and Wien}, year = 2001}",
  };
  expect(await format("[@k]", { csl }, files)).toMatchObject({ citations: [citation], list: [reference] });
});

test("nocite adds entries to the list only", async () => {
  const { citations, list } = await format("\\nocite{*}", { csl: "numeric" });
  expect([citations, list.length]).toEqual([[undefined], 5]);
});

test("a note style gets its positions, and stands in parentheses", async () => {
  const layout = `<choose><if position="ibid"><text term="ibid"/></if><else><text variable="title"/></else></choose>`;
  const style = TITLE_STYLE.replace("in-text", "note").replace(
    /<citation>.*/,
    `<citation><layout>${layout}</layout></citation>`,
  );
  const { citations } = await format("[@cole2010salt] [@cole2010salt]", { csl: "n.csl" }, { "n.csl": style });
  expect(citations[0]).toBe("(Salt in the marsh)");
  expect(citations[1]).toMatch(/^\(ibid\.\)$/i);
});

describe("front matter", () => {
  const bib = (name: string) => `@book{${name.toLowerCase()}, author = {${name}, A}, title = {T}, year = 1990}`;

  test("bibliography is looked for beside the note first, and replaces the open libraries", async () => {
    const files = { "notes/x.bib": bib("Near"), "x.bib": bib("Far"), "y.bib": bib("Top") };
    const { citations, problems } = await format(
      "[@near] [@far] [@top] [@cole2010salt]",
      { bibliography: ["x.bib", "/y.bib", "z.bib"] },
      files,
    );
    expect(citations).toEqual(["(Near, 1990)", undefined, "(Top, 1990)", undefined]);
    expect(problems).toEqual(["notes/a.md: its bibliography z.bib was not found"]);
  });

  test.each([
    [{ csl: "t.csl" }, TITLE_STYLE],
    [{ "citation-style": "t" }, TITLE_STYLE.replace(/"/g, "'")],
    [
      { csl: "[[t.csl]]" },
      TITLE_STYLE.replace(/ (\w+=)/g, "\r\n\t$1")
        .replace("\r\n\t", " ")
        .replace("\r\n\t", " "),
    ],
    [{ csl: "https://www.zotero.org/styles/t" }, `\ufeff${TITLE_STYLE}`],
  ])("%j names a style file", async (frontMatter, style) => {
    expect((await format("[@cole2010salt]", frontMatter, { "notes/t.csl": style })).citations).toEqual([
      "{Salt in the marsh}",
    ]);
  });

  test("a dependent style uses its parent", async () => {
    const link = `<link href="http://www.zotero.org/styles/vancouver" rel="independent-parent"/>`;
    const style = TITLE_STYLE.replace(/<citation>[^]*<\/bibliography>/, "").replace("</info>", `${link}</info>`);
    expect((await format("[@cole2010salt]", { csl: "j.csl" }, { "j.csl": style })).citations).toEqual(["(1)"]);
  });

  test.each([
    [undefined, /^t\.csl: there is no such style \(built in: apa, /],
    ["<html></html>", /^t\.csl: this is not a CSL style/],
    [TITLE_STYLE.replace("</layout>", ""), /^t\.csl:4: the XML element <layout> is not closed/],
  ])("a style that cannot be used is named, and the default stands in", async (style, problem) => {
    const result = await format("[@cole2010salt]", { csl: "t.csl" }, style ? { "t.csl": style } : {});
    expect(result).toMatchObject({ citations: ["(Cole, 2010)"], problems: [expect.stringMatching(problem)] });
  });

  test.each([{ lang: "de" }, { lang: "de-AT" }, { "citation-language": "de_DE" }])(
    "%j gives German terms",
    async (frontMatter) => {
      const { citations } = await format("[@cole2010salt, p. 3]", { ...frontMatter, csl: "numeric" });
      expect(citations).toEqual(["[1, S. 3]"]);
    },
  );

  test("another language takes a locale file, and says so when there is none", async () => {
    const locale = LOCALES.get("de-DE")!.replace("de-DE", "sv-SE").replace(/>S\.</g, ">s.<");
    const frontMatter = { lang: "sv", csl: "numeric" };
    const text = "[@cole2010salt, p. 3]";
    expect((await format(text, frontMatter, { "locales-sv-SE.xml": locale })).citations).toEqual(["[1, s. 3]"]);
    expect(await format(text, frontMatter)).toMatchObject({
      citations: ["[1, p. 3]"],
      problems: [expect.stringContaining('"sv"')],
    });
  });
});

test.each([
  ["A Study of {Fermi} Liquids: The {Teachers}' View of DNA", "A study of Fermi liquids: The Teachers' view of DNA"],
  ["A study of Fermi liquids", "A study of Fermi liquids"],
  ["Coulomb and Hartree energies", "Coulomb and Hartree energies"],
  ["Growth of \\emph{E. coli} cells", "Growth of <i>E. coli</i> cells"],
])("the title %s", (tex, expected) => {
  const title = latexToUnicode(tex);
  expect(styledTitle(title, { type: "book", key: "k", fields: { title }, tex: { title: tex } })).toBe(expected);
});

test.each([
  [
    "inproceedings",
    {
      title: "T",
      subtitle: "S",
      booktitle: "B",
      editor: "de la Rue, Ann and {Acme Ltd}",
      date: "2020-03-15/2020-03-17",
      pages: "1–9",
    },
    {
      type: "paper-conference",
      title: "T: S",
      "container-title": "B",
      editor: [{ family: "Rue", given: "Ann", "non-dropping-particle": "de la" }, { literal: "Acme Ltd" }],
      issued: {
        "date-parts": [
          [2020, 3, 15],
          [2020, 3, 17],
        ],
      },
      page: "1-9",
    },
  ],
  [
    "phdthesis",
    { school: "U", year: "1999", month: "May" },
    { type: "thesis", genre: "PhD thesis", publisher: "U", issued: { "date-parts": [[1999, 5]] } },
  ],
  ["techreport", { number: "7", year: "in press" }, { type: "report", number: "7", issued: { literal: "in press" } }],
  [
    "misc",
    { eprint: "2101.00001" },
    { type: "article", publisher: "arXiv", number: "arXiv:2101.00001", URL: "https://arxiv.org/abs/2101.00001" },
  ],
  ["misc", { howpublished: "https://example.org" }, { type: "document", URL: "https://example.org" }],
])("a %s as CSL-JSON", (type, fields, expected) => {
  expect(toCslItem({ type, key: "k", fields })).toEqual({ id: "k", ...expected });
});
