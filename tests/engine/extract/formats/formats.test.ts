import fc from "fast-check";
import { isFormatted, readFormatted, readingFormatted } from "../../../../src/engine/extract/formats";
import { readWebPage } from "../../../../src/engine/extract/formats/html";
import { plainText } from "../../../../src/engine/extract/formats/markup";
import { openLibraryAuthorKeys, openLibraryAuthorName } from "../../../../src/engine/extract/formats/open-library";
import { readPerson } from "../../../../src/engine/extract/formats/people";
import { formatNames } from "../../../../src/engine/reference/names";
import { ARTICLES, ARXIV, EDITION } from "./samples";

const drafts = (text) => readFormatted(text).drafts;
const problems = (text) => readFormatted(text).problems.map(({ line, message }) => `${line}: ${message}`);
const flat = (text) => drafts(text).map(({ type, fields }) => ({ type, ...fields }));
const lines = (text) => text.replaceAll("|", "\n");

const FIELDS = {
  author: "Lind, Ada B. and {Shore Survey Group}",
  title: "Tidal CO₂ uptake",
  journal: "Shore Botany",
  shortjournal: "Shore Bot.",
  volume: "12",
  pages: "341–349",
  year: "1987",
  month: "March",
  doi: "10.5555/sb.341",
  abstract: "We looked.",
};

describe.each(Object.entries(ARTICLES))("%s", (method, text) => {
  const article = { method, type: "article", reliable: true, fields: FIELDS };

  test("gives the article, and the places of its fields", () => {
    expect(readFormatted(text)).toMatchObject({ drafts: [article], problems: [] });
    const [draft] = drafts(text);
    const shown = (name) =>
      draft.spans.filter(({ field }) => field === name).map(({ from, to }) => draft.text.slice(from, to));
    expect([shown("journal"), shown("volume")]).toEqual([["Shore Botany"], ["12"]]);
  });

  test("is read when indented, amid other text", () => {
    expect(drafts(`Have a look:\n\n${text.replace(/^/gm, "\u00a0   ")}\n\nBest wishes`)).toMatchObject([article]);
  });

  test("keeps a quoted format in its abstract", () => {
    const abstract = "Cite @misc{k, year = 2001} or PT J";
    expect(drafts(text.replace("We looked.", abstract))).toMatchObject([{ method, fields: { abstract } }]);
  });
});

test.each(Object.entries(ARTICLES).filter(([method]) => method !== "html"))(
  "%s: many records, with their lines",
  (_, text) => {
    const step = text.split("\n").length + 1;
    const found = drafts(`${text}\n\n`.repeat(300));
    expect(found.map(({ line }) => line)).toEqual(Array.from({ length: 300 }, (_, at) => 1 + at * step));
  },
);

describe("dialects", () => {
  test.each([
    ["TY - JOUR|AU - A. B. Lind|TI - Tides|JO - Shore Bot.|ER -", { author: "Lind, A. B.", journal: "Shore Bot." }],
    ["TY - JOURAU - A. B. LindPY - 1963TI - TidesER -", { author: "Lind, A. B.", year: "1963", title: "Tides" }],
    [
      "TY  - JOUR|A1  - Lind, A.|AU  - Roe, B.|A1  - Roe, B.|TI  - Tides|ER",
      { author: "Lind, A. and Roe, B.", title: "Tides" },
    ],
    [
      "TY  - JOUR|TI  - Tides|KW  - sea|*salt|SN  - 12345679 (ISSN)|C7  - e12|ER  -",
      { keywords: "sea, salt", issn: "1234-5679", pages: "e12" },
    ],
    [
      "TY  - CHAP|TI  - Tides|T2  - Shores|A2  - Roe, B.|T3  - Seas|SN  - 978-0-306-40615-7|ER  -",
      { type: "incollection", booktitle: "Shores", editor: "Roe, B.", series: "Seas", isbn: "978-0-306-40615-7" },
    ],
    [
      "TY  - THES|TI  - Tides|PB  - Tern College|M3  - Master's thesis|ER  -",
      { type: "mastersthesis", school: "Tern College" },
    ],
    [
      "TY  - RPRT|TI  - Tides|PB  - Tern Lab|SN  - TR-7|ER  -",
      { type: "techreport", institution: "Tern Lab", number: "TR-7" },
    ],
    ["TY  - EDBOOK|AU  - Roe, B.|TI  - Shores|SP  - 300|ER  -", { type: "book", editor: "Roe, B.", pagetotal: "300" }],
    [
      "PT S|AU Lind, AB|TI Tides of|   NO origin|SO Shores|DT Proceedings Paper|ER|EF",
      { type: "inproceedings", title: "Tides of NO origin" },
    ],
    ["PT J|TI Tides|BP 7012-1|EP 7012-4|ER", { pages: "7012‐1–7012‐4" }],
    [
      "PMID- 7|TI  - Tides.|BTI - Shores|AU  - van Es AC|AB  - On|      DNA - and more.",
      { type: "incollection", booktitle: "Shores", author: "van Es, A. C.", abstract: "On DNA - and more.", pmid: "7" },
    ],
    ["PMID– 7|TI  – Tides.|AB  – Typed.", { title: "Tides", abstract: "Typed." }],
    ["PMID- 7|TI  - [Not Available].|TT  - Gezeiten.", { title: "Gezeiten" }],
    [
      "%T Tides|%0 Conference Paper|%B Shores|%X One.||Two.|%D 2001",
      { type: "inproceedings", abstract: "One. Two.", year: "2001" },
    ],
    ["%A Ada Lind|%T Tides|%J Shore Botany", { type: "article", author: "Lind, Ada" }],
    [
      '{"type": "book-chapter", "title": ["Tides"], "subtitle": ["a note"], "container-title": ["Seas", "Shores"]}',
      { title: "Tides: a note", series: "Seas", booktitle: "Shores" },
    ],
    [
      '{"id": 1, "author": [{"family": "Berg", "non-dropping-particle": "van", "given": "J"}], "issued": {"date-parts": [[-350]]}}',
      { author: "van Berg, J.", year: "-350" },
    ],
    [EDITION, { type: "book", title: "Quillworts: a guide", publisher: "Tern", year: "2019", isbn: "0306406152" }],
    [
      '<meta name="bepress_citation_title" content="Tides"><meta name="bepress_citation_dissertation_institution" content="Tern">',
      { type: "phdthesis", school: "Tern" },
    ],
    ["<html><body><pre>@book{k, title = {Salt &amp; sea}}</pre></body></html>", { type: "book", title: "Salt & sea" }],
  ])("%s", (text, expected) => expect(flat(lines(text))).toMatchObject([expected]));

  test("arXiv keeps its maths, and takes other signs as they stand", () => {
    expect(drafts(ARXIV)).toMatchObject([
      {
        fields: {
          author: "LI, Wei and van der Berg, Jan",
          eprint: "2101.00001",
          abstract: "Up 5% at z ~ 2.",
          note: "Shore Math. 3 (2022) 1",
        },
        tex: { title: String.raw`Bounds on $\frac{a}{b}$ for Erd\H{o}s \& others` },
        documentUrl: "https://arxiv.org/pdf/2101.00001v2",
      },
    ]);
  });

  test("records of several formats in one text", () => {
    const found = drafts(lines("TY  - JOUR|TI  - A|ER  -||@book{k, title = {B}}||TY  - JOUR|TI  - C|ER  -"));
    expect(found.map(({ line, fields }) => `${line} ${fields.title}`)).toEqual(["1 A", "5 B", "7 C"]);
  });

  test("Open Library's authors", () => {
    expect(openLibraryAuthorKeys(EDITION)).toEqual(["/authors/OL7A"]);
    expect(openLibraryAuthorName('{"key": "/authors/OL7A", "name": "Ada Lind"}')).toEqual({
      family: "Lind",
      given: "Ada",
    });
  });

  test("a page without citation tags is a guess at the page itself", () => {
    const page = '<html><title>Salt &amp; sea</title><meta property="og:site_name" content="Tern">';
    expect(readWebPage(page, "https://example.org/a")).toMatchObject({
      reliable: false,
      fields: { title: "Salt & sea", howpublished: "Tern", url: "https://example.org/a" },
    });
    const cited = '<meta name="citation_title" content="Tides"><meta name="citation_pdf_url" content="/a.pdf">';
    expect(readWebPage(cited, "https://example.org/x/y").documentUrl).toBe("https://example.org/a.pdf");
  });
});

test.each([
  ["Lind, Ada, Jr.", "Lind, Jr., Ada"],
  ["Lind AB 3rd", "Lind, 3rd, A. B."],
  ["LIND AB", "LIND, A. B."],
  ["LI, WEI", "LI, WEI"],
  ["Lind, Ada, 1901-1980", "Lind, Ada"],
  ["Center, David M", "Center, David M."],
  ["Tern,, Gull and Sons", "{Tern, Gull and Sons}"],
  ["Ministry of Salt, Sand and Sea", "{Ministry of Salt, Sand and Sea}"],
])("the name %s", (written, expected) => expect(formatNames([readPerson(written)])).toBe(expected));

test.each([
  ["x<y and z>w, the mean <p>", "x<y and z>w, the mean <p>"],
  ["&lt;i&gt;Isoetes&lt;/i&gt; &amp;amp; Ca<SUP>2+</SUP>", "Isoetes & Ca²⁺"],
  ["<mml:math><mml:msub>\n<mml:mi>H</mml:mi> <mml:mn>2</mml:mn></mml:msub></mml:math>O", "H₂O"],
  ["<i>a<b>b</i></b>", "ab"],
])("the markup %s", (markup, expected) => expect(plainText(markup)).toBe(expected));

test.each([
  "[]",
  "{}",
  '{"status": "failed", "message-type": "validation-failure", "message": [{"type": "x"}]}',
  '{"type": "about:blank", "title": "Not Found", "status": 404}',
  '{"key": "/authors/OL7A", "name": "Ada Lind", "title": "Dr", "type": {"key": "/type/author"}}',
  "<eSearchResult><IdList><Id>7</Id></IdList></eSearchResult>",
  "<feed><entry><id>https://arxiv.org/api/errors#bad_2101.00001</id><title>Error</title></entry></feed>",
  "<html><title>Not found</title></html>",
])("no reference in %s", (text) => expect(readFormatted(text)).toEqual({ drafts: [], problems: [] }));

test.each([
  "[1] A. Lind, Tides, Shore Bot. 12, 341 (1987). PMID- 123",
  "PT Barnum wrote this.\nAU revoir.",
  "TY - thanks for the paper, see you!\nOK - bye",
  "% A comment\n%T he end",
  '{Lind} A., "Tides": a note, ada@example.org <b>12</b>',
])("no format in %s", (text) => expect(isFormatted(text)).toBe(false));

describe("faults", () => {
  const item = '{"id": "a", "title": "A"}';
  const entry = "<entry><id>arxiv.org/abs/2101.00001</id><title>A</title></entry>";
  test.each([
    [`[${item},\n{"id": "b", "title": "B`, "2: the JSON is cut off"],
    [`[${item},\n\n{"id" "b"}]`, '3: the JSON has "\\"b\\"}]" where a colon should be'],
    [`[${item},\n${"[".repeat(5000)}`, "2: the JSON nests deeper than 200 levels"],
    [`<feed>${entry}\n<entry><id>`, "2: the XML is cut off: <entry> is not closed"],
    [`<feed>${entry}\n<entry><id></entry></feed>`, "2: the XML element <id> is not closed"],
    [`<feed>${entry}\n${"<a>".repeat(5000)}`, "2: the XML nests deeper than 200 levels"],
    [
      lines("TY  - JOUR|TI  - A|ER  -|TY  - JOUR|PY  - 2001|ER  -"),
      "4: this record has no title, author or identifier",
    ],
  ])("case %# keeps the record before the fault", (text, problem) => {
    expect(problems(text)).toEqual([problem]);
    expect(flat(text)).toMatchObject([{ title: "A" }]);
  });

  test("a tagged record that is cut off is a guess", () => {
    const text = `${ARTICLES.ris}\nTY  - JOUR\nTI  - Hal`;
    expect(drafts(text).map(({ reliable }) => reliable)).toEqual([true, false]);
    expect(problems(text)).toEqual(["14: this record is cut off: it has no ER line"]);
  });

  test("a declared entity is not expanded", () => {
    const text = `<!DOCTYPE feed [<!ENTITY big "text">]>\n<feed>${entry.replace(">A<", ">&big;<")}</feed>`;
    expect(flat(text)).toMatchObject([{ title: "&big;" }]);
  });

  test("damaged records never throw, and their spans stay inside their text", () => {
    const sample = fc.constantFrom(...Object.values(ARTICLES), ARXIV, EDITION);
    const noise = fc.oneof(fc.string(), fc.constantFrom("\n", "\n\n", '"', "<", "</", "]", "}", "\\", "\nER  -\n"));
    fc.assert(
      fc.property(sample, fc.nat(900), fc.nat(60), noise, (text, at, length, inserted) => {
        const damaged = text.slice(0, at) + inserted + text.slice(at + length);
        for (const draft of readFormatted(damaged)?.drafts ?? []) {
          expect(damaged).toContain(draft.text);
          expect(draft.spans.filter(({ from, to }) => from < 0 || to < from || to > draft.text.length)).toEqual([]);
        }
      }),
      { numRuns: 1500 },
    );
  });
});

test.each(Object.entries(ARTICLES).filter(([name]) => !/html|page/i.test(name)))(
  "hundreds of %s records are read with pauses, and each as it is alone",
  (_name, record) => {
    const work = readingFormatted(`${record}\n\n`.repeat(300));
    let [pauses, step] = [0, work.next()];
    for (; !step.done; step = work.next()) pauses++;
    const essence = ({ fields, text, spans }) => ({ fields, text, spans });
    expect(step.value.drafts.map(essence)).toEqual(Array(300).fill(essence(drafts(record)[0])));
    expect(pauses).toBeGreaterThan(300);
  },
);

test.each([
  ["TY  - JOUR|TI  - Tides|PY  - in press|ER  - ", "in press"],
  ["TY  - JOUR|TI  - Tides|PY  - in press|DA  - 2031/03|ER  - ", "2031"],
  ["TY  - JOUR|TI  - Tides|PY  - n.d.|ER  - ", undefined],
  ["%0 Book|%T Tides|%D Forthcoming", "Forthcoming"],
  ['[{"type": "book", "title": "Tides", "issued": {"literal": "to appear"}}]', "to appear"],
])("the year of %s is %s", (record, year) => expect(flat(lines(record)).map((draft) => draft.year)).toEqual([year]));
