import fc from "fast-check";
import { readImprint } from "../../../../src/engine/documents/title-page/imprint";
import { BODY, draftFrom, read, TITLE } from "./typeset";

const front = (byline = "Anna Berg^{1}, Peter Marsh^{1}", title = TITLE) =>
  `16b =120 | ${title.replace(/\n/g, "\n16b | ")}
  11 +10 | ${byline.replace(/\n/g, "\n11 | ")}
  8i +4 | ^{1}Department of Botany, University of Bergen
  ${BODY}`;

describe("authors", () => {
  test.each([
    ["Anna Berg^{a} · Peter Marsh^{b} · Wei Li^{a,b}", "Berg, Marsh, Li"],
    ["Anna Berg^{1} | Peter Marsh^{2} | Wei Li^{1}", "Berg, Marsh, Li"],
    ["Anna Berg, MD, PhD; Peter Marsh, MPH; Wei Li, MBBS, FRACP", "Berg, Marsh, Li"],
    ["Anna Berg, M.D., Peter Marsh, Ph.D., and Wei Li, M.Sc.", "Berg, Marsh, Li"],
    ["Anna Berg MD^{1} | Peter Marsh MD, PhD^{2}", "Berg, Marsh"],
    ["Anna Berg, M.B., Ch.B., Peter Marsh, M.D., M.P.H., and Wei Li, B.A.", "Berg, Marsh, Li"],
    ["Anna Berg Æ Peter Marsh Æ Wei Li", "Berg, Marsh, Li"],
    ["Anna Berg,⊥ Peter Marsh,◆ and Wei Li∇", "Berg, Marsh, Li"],
    ["Jose´ Garcı´a, Ana Pe´rez and Jo¨rg Mu¨ller", "García, Pérez, Müller"],
    ["A Berg, PK Marsh and W Li", "Berg, Marsh, Li"],
    ["Berg, A.; Marsh, P. K.; de Vries, J.", "Berg, Marsh, de Vries"],
    ["Berg, Anna; Marsh, Peter", "Berg, Marsh"],
    ["Berg A, Marsh PK, Li W", "Berg, Marsh, Li"],
    ["Anna Berg1,2*, Peter Marsh3† and Wei Li1", "Berg, Marsh, Li"],
    ["^{1}Anna Berg, ^{2}Peter Marsh", "Berg, Marsh"],
    ["Anna BergID^{1}, Peter M^{c}Donald, Jr.^{2}", "Berg, McDonald"],
    ["Anna Berg (anna@example.org), Xin (Cindy) Li", "Berg, Li"],
    ["Anna Berg, Peter\nMarsh, Wei Li and Eva K.\nNovak", "Berg, Marsh, Li, Novak"],
    ["Anna Berg, Peter Marsh\nWei Li, Eva Novak", "Berg, Marsh, Li, Novak"],
    ["Anna Berg, Peter Marsh, Wei Li,\nand Eva Novak", "Berg, Marsh, Li, Novak"],
    ["Anna Berg^{1}, Peter Mar-\nshall^{1}, Eva Novak-\nSmith^{1}", "Berg, Marshall, Novak-Smith"],
    ["Anna Berg and Peter Marsh, on behalf of the\nNorthern Shore Investigators", "Berg, Marsh"],
    ["Laura Del Bosco, Will Low and Jean d’Alembert", "Del Bosco, Low, d’Alembert"],
    ["Jo˜ao M¨uller and Ren´ee Fran¸cois", "Müller, François"],
    ["Jean DUPONT et Marie LE GALL", "Dupont, Le Gall"],
    ["Yang Yang, Long Ma, Jie He, Thi Do and Wei An", "Yang, Ma, He, Do, An"],
    ["Anna Berg, Peter Street, Michael Jordan and April March", "Berg, Street, Jordan, March"],
    ["Anna Berg^{1}, Suharto^{1} and Wei Li^{1}", "Berg, Suharto, Li"],
  ])("%j", (byline, families) => {
    expect(read(front(byline)).families).toBe(families);
  });

  test("a family name of two words is divided as the running head divides it", () => {
    const next = `8 | L. Holm Berg et al.\n10 +40 | …`;
    expect(read([front("Lise Holm Berg^{1}, Peter Marsh^{1}"), next]).families).toBe("Holm Berg, Marsh");
    expect(read(front("Lise Holm Berg^{1}, Peter Marsh^{1}")).families).toBe("Berg, Marsh");
  });
});

describe("the title", () => {
  test.each([
    ["The eﬀect of ﬂooding on dis-\ntribution", "The effect of flooding on distribution"],
    ["A study of the self-\nconsistent shore^{*}", "A study of the self-consistent shore"],
    ["Uptake of Ca^{2+} by quillworts^{1}", "Uptake of Ca2+ by quillworts"],
    ["Quillworts and Their\nNorthern Relatives", "Quillworts and Their Northern Relatives"],
    ["Original Article\nQuillworts of the north", "Quillworts of the north"],
    ["Abstract interpretation of tidal models", "Abstract interpretation of tidal models"],
    ["Stress in university hospital nurses", "Stress in university hospital nurses"],
    ["WHY DO\nPLANTS KEPT LOW, DARK AND DRY GROW?^{1}", "Why do plants kept low, dark and dry grow?"],
    ["Quillworts", "Quillworts"],
  ])("%j", (printed, title) => {
    expect(read(front(undefined, printed))).toMatchObject({ title, families: "Berg, Marsh" });
  });
});

describe("metadata", () => {
  const wrong = { titles: ["Microsoft Word - final2.doc"], authorLists: ["Tom Typesetter"], doi: "10.1000/template" };

  test("is ignored where the page does not agree", () => {
    const found = read(front(), { ...wrong, journal: "Other Journal", volume: "9", keywords: "cats, dogs" });
    expect(found).toMatchObject({ title: TITLE, families: "Berg, Marsh" });
    expect([found.doi, found.journal, found.volume, found.keywords]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("completes a page that agrees with it", () => {
    const claims = { titles: [TITLE], doi: "10.1000/shore.15", journal: "Shore Botany", volume: "9", year: "2015" };
    expect(read(front(), claims)).toMatchObject({ doi: "10.1000/shore.15", journal: "Shore Botany", year: "2015" });
  });

  test("restores the case and the letters that the page lost", () => {
    const title = "Uptake of β-carotene by the quillworts of Lake Mjøsa";
    const page = front("Anna Berg^{1}, Jiri Dvorak^{1}", "UPTAKE OF b-CAROTENE BY THE QUILLWORTS OF LAKE MJOSA");
    expect(read(page, { titles: [title], authorLists: ["Anna Berg; Jiří Dvořák"] })).toMatchObject({
      title,
      families: "Berg, Dvořák",
    });
  });
});

describe("identifiers", () => {
  test.each([
    ["8 =770 | DOI: 10.1000/own.1", "10.1000/own.1"],
    ["8 =700 | https://doi.org/10.1000/shore.\n8 | 2015.001", "10.1000/shore.2015.001"],
    ["8 =700 | doi: 10.1000 / own.1.", "10.1000/own.1"],
    ["8 =600 | DOI: 10.1000/own.1.001\n8 =770 | DOI: 10.1000/own.1", "10.1000/own.1"],
    ["8 =700 | ^{1}K. Jones, Pondweeds, Shore Bot. 3, 1 (1999), doi:10.1000/cited.1", undefined],
    ["10 | as was shown for the pondweeds of the south (doi:10.1000/cited.1) some years ago", undefined],
    ["10b +10 | References\n8 | Jones K (1999) Pondweeds.\n8 | doi:10.1000/cited.1", undefined],
    ["8 =700 | Supplementary data are available at\n8 | https://doi.org/10.1000/data.1", undefined],
    ["8 =700 | Correction to: https://doi.org/10.1000/cited.1\n8 =40 | DOI 10.1000/own.1", "10.1000/own.1"],
    ["8 =700 | https://doi.org/10.1145/nnnnnnn.nnnnnnn", undefined],
  ])("%j", (rows, doi) => {
    expect(read(`${front()}\n${rows}`).doi).toBe(doi);
  });

  test("a list of references on the next page gives no identifier and no journal", () => {
    const cited = Array(8).fill("8 | Jones K. Shore Bot. 3, 1-9 (1999). doi:10.1000/cited.1 arXiv:1901.00001");
    const found = read([front(), cited.join("\n")]);
    expect([found.doi, found.eprint, found.journal, found.year]).toEqual([undefined, undefined, undefined, undefined]);
  });
});

test.each([
  ["Shore Bot (2015) 12:101–109", "Shore Bot|12||101–109|2015"],
  ["J. Shore Bot. 2015, 12, 101−109", "J. Shore Bot.|12||101–109|2015"],
  ["Shore Botany 2015;12(3):101-9", "Shore Botany|12|3|101-9|2015"],
  ["SHORE BOTANY 12, 101–109 (2015)", "Shore Botany|12||101–109|2015"],
  ["Berg et al. / Shore Botany 12 (2015) 101e109", "Shore Botany|12||101–109|2015"],
  ["The Shore Journal, 12:101–109, 2015 June 1", "The Shore Journal|12||101–109|2015"],
  ["Shore Botany, 2015, Vol. 12, No. 3, 101–109", "Shore Botany|12|3|101–109|2015"],
  ["SHORE | VOL 12 | 4 JUNE 2015", "Shore|12|||2015"],
  ["Received 12 May 2015, 10:30", undefined],
  ["Bergen 5020, Norway", undefined],
])("the imprint %j", (line, expected) => {
  const found = readImprint(line);
  expect(found && [found.journal, found.volume, found.number, found.pages, found.year].join("|")).toBe(expected);
});

test.each([
  ["Received 2 May 2014; accepted 9 December 2014; published 3 March 2015", "2015"],
  ["Downloaded on 2 May 2020\n8 | © 2015 The Authors", "2015"],
  ["2015-03-02", "2015"],
  ["Downloaded on 2 May 2020", undefined],
])("the year in %j", (rows, year) => {
  expect(read(`${front()}\n8 =770 | ${rows}`).year).toBe(year);
});

describe("reliability", () => {
  test("needs signs that agree", () => {
    expect(read(front()).reliable).toBe(true);
    expect(read(`12b =120 | ${TITLE}\n12 +30 | Anna Berg\n12 +30 | …`)).toMatchObject({
      families: "Berg",
      reliable: false,
    });
  });

  test.each([
    ["No authors", front("for discussion only")],
    ["may be incomplete", front("Anna Berg^{1}, Peter Marsh^{1},")],
    ["where the family name starts", front("Ana Ruiz Soler^{1}, Peter Marsh^{1}")],
    ["misread characters", front(undefined, "Growth at T ¼ 4 K in northern lakes")],
  ])("is withheld with a remark: %s", (remark, page) => {
    expect(read(page)).toMatchObject({ reliable: false, remarks: expect.stringContaining(remark) });
  });
});

test("spans point at the fields in the page's text", () => {
  const { text, spans } = draftFrom(`8 | Shore Botany 12 (2012) 101–109\n${front()}`)!;
  expect(Object.fromEntries(spans!.map(({ field, from, to }) => [field, text.slice(from, to)]))).toMatchObject({
    journal: "Shore Botany",
    volume: "12",
    year: "2012",
    pages: "101–109",
    title: TITLE,
    author: "Anna Berg1, Peter Marsh",
  });
});

test("any page gives a draft with spans inside its text, or none", () => {
  const word = fc.oneof(
    fc.constantFrom(
      "Anna",
      "Berg,",
      "and",
      "A.",
      "^{1}",
      "Abstract",
      "Keywords:",
      "doi:10.1000/x",
      "Vol.",
      "2015",
      "(",
      "王",
    ),
    fc.string({ unit: "grapheme", maxLength: 6 }).map((text) => text.replace(/[\n\r\u2028\u2029]/g, "")),
  );
  const row = fc
    .tuple(fc.constantFrom(6, 10, 10, 18), fc.integer({ min: 1, max: 500 }), fc.array(word, { maxLength: 9 }))
    .map(([size, left, words]) => `${size} @${left} | x ${words.join(" ")}.`.replace("x A", "A"));
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 15 }), (rows) => {
      const draft = draftFrom(rows.join("\n"));
      for (const { from, to } of draft?.spans ?? []) expect(from < to && to <= draft!.text.length).toBe(true);
    }),
    { numRuns: 150 },
  );
});
