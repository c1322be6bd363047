import fc from "fast-check";
import { guessReferences } from "../../../src/engine/extract/free-text";

const one = async (text: string) => (await guessReferences(text, { single: true }))[0];
const titles = async (text: string) => (await guessReferences(text)).map(({ fields }) => fields.title);

const TITLE = "Salt tolerance of quillworts in northern estuaries";
const ARTICLE = { title: TITLE, volume: "12", pages: "341–349", year: "2020" };
const INITIALS = "Quill, A. M. and Marsh, B.";
const FULL = "Quill, Ada M. and Marsh, Bo";

describe("a reference string", () => {
  test.each([
    ["APA", `Quill, A. M., & Marsh, B. (2020). ${TITLE}. Tidal Research, 12(3), 341–349.`, INITIALS],
    ["MLA", `Quill, Ada M., and Bo Marsh. “${TITLE}.” Tidal Research, vol. 12, no. 3, 2020, pp. 341-49.`, FULL],
    ["Chicago", `Quill, Ada M., and Bo Marsh. 2020. “${TITLE}.” Tidal Research 12 (3): 341–49.`, FULL],
    ["Harvard", `Quill, A.M. and Marsh, B. (2020) ‘${TITLE}’, Tidal Research, 12(3), pp. 341–349.`, INITIALS],
    ["Vancouver", `7. Quill AM, Marsh B. ${TITLE}. Tidal Research. 2020;12(3):341-9.`, INITIALS],
    ["IEEE", `[7] A. M. Quill and B. Marsh, "${TITLE}," Tidal Research, vol. 12, no. 3, pp. 341-349, 2020.`, INITIALS],
    ["ACS", `Quill, A. M.; Marsh, B. ${TITLE}. Tidal Research 2020, 12 (3), 341–349.`, INITIALS],
    ["Google Scholar", `Quill, Ada M., and Bo Marsh. "${TITLE}." Tidal Research 12.3 (2020): 341-349.`, FULL],
    ["GB/T 7714", `Quill A M, Marsh B. ${TITLE}[J]. Tidal Research, 2020, 12(3): 341-349.`, INITIALS],
    ["Markdown", `- Quill, A. M., & Marsh, B. (2020). ${TITLE}. *Tidal Research*, *12*(3), 341–349.`, INITIALS],
  ])("in %s style", async (_, text, author) => {
    const draft = await one(text);
    expect(draft.fields).toEqual({ ...ARTICLE, author, journal: "Tidal Research", number: "3" });
    expect(draft).toMatchObject({ type: "article", method: "tagger", reliable: true });
  });

  test.each([
    [
      "A. M. Quill and B. Marsh, Phys. Rev. Lett. 116, 061102 (2016).",
      "article",
      { author: INITIALS, journal: "Phys. Rev. Lett.", volume: "116", pages: "061102", year: "2016" },
    ],
    [
      "Quill, A. (2019). The ecology of salt marshes (2nd ed.). London: Tarn Press. ISBN 978-0-306-40615-7.",
      "book",
      {
        title: "The ecology of salt marshes",
        edition: "2",
        address: "London",
        publisher: "Tarn Press",
        isbn: "978-0-306-40615-7",
      },
    ],
    [
      "Quill, A. (2019). Life in mud. In B. Marsh & C. Fenn (Eds.), The ecology of shores (pp. 3–19). Tarn Press.",
      "incollection",
      { editor: "Marsh, B. and Fenn, C.", booktitle: "The ecology of shores", pages: "3–19", publisher: "Tarn Press" },
    ],
    [
      'A. Quill, "Predicting tides," in Proceedings of the Conference on Coasts, Oslo, Norway, Jun. 2019, pp. 3-9.',
      "inproceedings",
      { booktitle: "Proceedings of the Conference on Coasts", address: "Oslo, Norway", month: "June" },
    ],
    ["A. Quill. Life in mud. PhD thesis, University of Tarn, 2011.", "phdthesis", { school: "University of Tarn" }],
    ["A. Quill. Life in mud. Master's thesis, University of Tarn, 2011.", "mastersthesis", { year: "2011" }],
    [
      "A. Quill. Predicting tides. Technical Report TR-11-04, University of Tarn, 2011.",
      "techreport",
      { number: "TR-11-04", institution: "University of Tarn" },
    ],
    [
      'Quill, Ada, et al. "Tides are all you need." arXiv preprint arXiv:2101.01234 (2021).',
      "misc",
      { author: "Quill, Ada and others", title: "Tides are all you need", eprint: "2101.01234" },
    ],
    [
      "World Tide Organization. (2018). The state of the coasts. Retrieved from https://example.org/coasts",
      "misc",
      { author: "{World Tide Organization}", url: "https://example.org/coasts" },
    ],
    [
      "Иванов И. И. Теория приливов // Вестник океанологии. 2010. Т. 12, № 3. С. 45–67.",
      "article",
      { title: "Теория приливов", journal: "Вестник океанологии", volume: "12", number: "3", pages: "45–67" },
    ],
    [
      "王小明, 李华. 潮汐预测方法研究[J]. 海洋学报, 2017, 40(6): 12-25.",
      "article",
      { author: "王小明 and 李华", title: "潮汐预测方法研究", journal: "海洋学报", volume: "40" },
    ],
  ])("%s", async (text, type, fields) => {
    const draft = await one(text);
    expect(draft).toMatchObject({ type, fields });
    expect(draft.confidence).toBeGreaterThanOrEqual(0.5);
  });

  test.each([
    ["Quill AM, Marsh B, et al. for the Tidal Study Group.", `${INITIALS} and {Tidal Study Group} and others`],
    ["Quill AM, Marsh B, on behalf of the Tidal Study Group.", `${INITIALS} and {Tidal Study Group}`],
    ["A. M. Quill and B. Mar- sh.", INITIALS],
  ])("the authors in %j", async (names, author) => {
    const { fields } = await one(`${names} ${TITLE}. Tidal Research. 2020;12(3):341-9.`);
    expect(fields).toMatchObject({ ...ARTICLE, author });
  });

  test("the date of a visit is not the year", async () => {
    const { fields } = await one("Quill, A. (n.d.). Tides. Retrieved March 3, 2021, from https://example.org/tides");
    expect(fields).toEqual({ author: "Quill, A.", title: "Tides", url: "https://example.org/tides" });
  });

  test("a link to the DOI gives no URL", async () => {
    const { fields } = await one(`Quill, A. (2020). ${TITLE}. Tidal Research, 12, 3–9. https://doi.org/10.1000/tr.12.`);
    expect([fields.doi, fields.url]).toEqual(["10.1000/tr.12", undefined]);
  });

  test("spans point into the wrapped text, and every field has a confidence", async () => {
    const { text, spans, fields, fieldConfidence } = await one(
      "Quill, A. (2020). Salt toler-\nance of wind-\ndriven quillworts. Tidal Re-\nsearch, 12, 3–9. doi:10.1000/tr-\n12",
    );
    expect(fields).toMatchObject({ title: "Salt tolerance of wind-driven quillworts", doi: "10.1000/tr-12" });
    const marked = Object.fromEntries(spans.map(({ field, from, to }) => [field, text.slice(from, to)]));
    expect(marked).toMatchObject({ year: "2020", journal: "Tidal Re-\nsearch", pages: "3–9", doi: "10.1000/tr-\n12" });
    expect(Object.keys(fieldConfidence)).toEqual(Object.keys(fields));
  });

  test("with no punctuation to go by, it is doubtful", async () => {
    const { reliable, fieldConfidence } = await one("Ada Quill Salt Marsh Tarn Notes Mud Society Oslo 1999 4");
    expect(reliable).toBe(false);
    expect(Math.min(...Object.values(fieldConfidence))).toBeLessThan(0.8);
  });

  test("two references taken as one are not reliable", async () => {
    const draft = await one("A. Quill, Phys. Rev. B 12, 345 (1990); B. Marsh, J. Chem. Phys. 3, 4 (1991).");
    expect(draft).toMatchObject({ reliable: false, remarks: [expect.stringContaining("more than one reference")] });
  });

  test("an abstract and keywords below it are kept", async () => {
    const text = `Quill A. ${TITLE}. Tidal Res. 2020;12:341-9.\nAbstract\nWe grew plants. They did well.\n\nKeywords: salt; mud`;
    const fields = { ...ARTICLE, abstract: "We grew plants. They did well.", keywords: "salt, mud" };
    expect(await guessReferences(text)).toMatchObject([{ fields }]);
  });
});

describe("a bibliography", () => {
  const ITEMS = [
    `Fenn, C., Quill, A. M., Marsh, B., Reed, D., Sedge, E., Rush, F., & Weed, G. (2020). ${TITLE}. Tidal Research, 12(3), 341–349.`,
    "Marsh, B. (1999). Mud and its uses in the building of coastal houses. In A. Quill & C. Fenn (Eds.), The ecology of shores (pp. 3–19). London: Tarn Press.",
    "van der Meer, J. (2004). The turning of the tide. Oxford University Press.",
  ];
  const TITLES = [TITLE, "Mud and its uses in the building of coastal houses", "The turning of the tide"];
  const wrap = (text: string, indent = "") => text.replace(/(?=.{56})(.{1,55}) /g, `$1\n${indent}`);

  test.each([
    ["one a line", ITEMS.join("\n")],
    ["between empty lines", ITEMS.map((item) => wrap(item)).join("\n\n")],
    ["wrapped, with no markers", `References\n${ITEMS.map((item) => wrap(item)).join("\n")}`],
    ["with a hanging indent", ITEMS.map((item) => wrap(item, "    ")).join("\n")],
    ["numbered", ITEMS.map((item, index) => wrap(`${index + 11}. ${item}`)).join("\n")],
    ["with bare numbers", ITEMS.map((item, index) => wrap(`${index + 1} ${item}`)).join("\n")],
    ["with keys", ITEMS.map((item, index) => wrap(`[Fe0${index}] ${item}`)).join("\n")],
    ["run on in one line", ITEMS.map((item, index) => `[${index + 1}] ${item}`).join(" ")],
    [
      "bulleted in a note",
      `# Reading\nI should read these.\n\n${ITEMS.map((item) => `- ${item}\n`).join("")}- buy milk`,
    ],
    ["quoted in a mail", ITEMS.map((item) => `> ${wrap(item, "> ")}`).join("\n>\n")],
  ])("%s", async (_, text) => expect(await titles(text)).toEqual(TITLES));

  test("one that was pasted together from lists with different markers", async () => {
    const list = `146. Marsh B, Quill AM. Salt tolerance of quillworts. Tidal Res. 2020;12(3):341-9.
[175] A. Berg and S. Lind, Ice on ponds, Phys. Rev. B 12, 345 (1999).
Chen, S. (2001). Waves in basins. Journal of Basins, 3(2), 1-9.
12. Elm E. A remark on tides. Shore Bot. 2004;1:2-3.
[3] F. Fir, Rings of firs, Forest Sci. 8, 11 (1987).`;
    expect(await titles(list)).toEqual([
      "Salt tolerance of quillworts",
      "Ice on ponds",
      "Waves in basins",
      "A remark on tides",
      "Rings of firs",
    ]);
  });

  test("each draft has its own text and line", async () => {
    const drafts = await guessReferences(`\n${ITEMS[0]}\n\n\n${ITEMS[2]}\n`);
    expect(drafts).toMatchObject([
      { line: 2, text: ITEMS[0] },
      { line: 5, text: ITEMS[2] },
    ]);
  });

  test("a dash stands for the authors before", async () => {
    const drafts = await guessReferences(
      "Quill, Ada. Tides. Oslo: Tarn Press, 1990.\n———. More Tides. Oslo: Tarn Press, 1994.",
    );
    expect(drafts[1].fields).toMatchObject({ author: "Quill, Ada", title: "More Tides" });
  });

  test("an item that cannot be read is kept as a guess", async () => {
    const drafts = await guessReferences(`1. ${ITEMS[0]}\n2. Tide tables for the northern coast\n3. ${ITEMS[2]}`);
    expect(drafts.map(({ confidence }) => confidence >= 0.5)).toEqual([true, false, true]);
  });
});

describe("text that is no reference", () => {
  test.each([
    "Hi Bo,\n\nI read the draft on 3 March 2021. See pp. 3-5 of vol. 2.\n\nBest wishes,\nAda Quill\nTarn University, Oslo",
    "Quill et al. (2019) showed that tides are higher in spring, see p. 4.",
    "The first tables were printed in 1833, and Kelvin built his machine in 1872.",
    "Project meeting\nAda Quill, Bo Marsh\n12 March 2021\n\nWe agreed on a plan.",
    "Ada Quill, 12 Shore Road, Springfield, IL 62704",
    "Copyright (c) 2019 Ada M. Quill. All rights reserved.",
    'const tide = read("Quill, A.", 2020);\nif (tide) {\n  show(tide.height);\n}',
    "2021-03-04 12:00:01 ERROR Server.start: port 8080 is taken",
    "https://example.org/2020/tides",
  ])("%j", async (text) => {
    for (const single of [false, true]) {
      const drafts = await guessReferences(text, { single });
      expect(drafts.filter(({ reliable, confidence }) => reliable || confidence >= 0.3)).toEqual([]);
    }
  });

  test("the field rules give a guess", async () => {
    const text =
      "Abstract: We grew plants. They did well.\nKey words: salt, mud\nVol. 3, No. 2, pp. 10-19, 1987.\n" +
      "ISBN 978-0-306-40615-7, doi:10.1000/x1, arXiv:2101.01234, https://example.org/a";
    const [draft] = await guessReferences(text);
    expect(draft).toMatchObject({ method: "rules", reliable: false });
    expect(draft.fields).toEqual({
      ...{
        abstract: "We grew plants. They did well.",
        keywords: "salt, mud",
        volume: "3",
        number: "2",
        pages: "10–19",
      },
      ...{
        year: "1987",
        isbn: "978-0-306-40615-7",
        doi: "10.1000/x1",
        eprint: "2101.01234",
        url: "https://example.org/a",
      },
    });
  });

  test.each(["", " \n ", "thanks, see you", "!?"])("%j gives nothing", async (text) => {
    expect(await guessReferences(text)).toEqual([]);
  });
});

test("any text gives drafts whose spans lie in their text", async () => {
  const part = fc.constantFrom(
    ..."Quill, A.|(2020).|Title: |Authors: |Abstract|\n|\n\n|-\n|[1] |2. |- |“|”|In |pp. 3-9|, |. |Bo Marsh|———|10.1000/x|😀".split(
      "|",
    ),
  );
  const texts = fc.array(fc.oneof({ arbitrary: part, weight: 5 }, fc.string({ unit: "binary" })), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(texts, fc.boolean(), async (parts, single) => {
      const input = parts.join("");
      const drafts = await guessReferences(input, { single });
      expect(drafts.length).toBeLessThanOrEqual(single ? 1 : input.length);
      for (const { text, spans, confidence } of drafts) {
        expect(input).toContain(text);
        expect(confidence >= 0 && confidence <= 1).toBe(true);
        expect(spans.filter(({ from, to }) => !(0 <= from && from < to && to <= text.length))).toEqual([]);
      }
    }),
    { numRuns: 400 },
  );
});

describe("APA's description of a work", () => {
  test.each([
    [" [Doctoral dissertation, Tarn University]. ProQuest.", "phdthesis", { school: "Tarn University" }],
    [
      " (Publication No. 1016) [Master's thesis, Tarn University]. Open Archive.",
      "mastersthesis",
      { school: "Tarn University" },
    ],
    [" [Unpublished doctoral dissertation]. Tarn University.", "phdthesis", { school: "Tarn University" }],
    [
      " (Version 2) [Data set]. Shore Archive. https://doi.org/10.5555/a.1",
      "misc",
      { note: "Version 2", howpublished: "Data set", institution: "Shore Archive", doi: "10.5555/a.1" },
    ],
    [
      " [Poster presentation]. Shore Days, Oslo, Norway.",
      "inproceedings",
      { note: "Poster presentation", booktitle: "Shore Days", address: "Oslo, Norway" },
    ],
  ])("%s", async (rest, type, fields) => {
    const draft = await one(`Quill, A. (2020). ${TITLE}${rest}`);
    expect([draft.type, draft.fields]).toEqual([type, { author: "Quill, A.", year: "2020", title: TITLE, ...fields }]);
  });

  test("does not apply to a style with the date last", async () => {
    const { fields } = await one(`Quill A. ${TITLE} [video]. Tidal Research. 2020;12(3):341-9.`);
    expect(fields).toMatchObject({ journal: "Tidal Research", year: "2020", volume: "12" });
  });
});

test.each([
  [`Quill, A. (2020). ${TITLE}. Tidal Research, 15(3), Article e0229987.`, { pages: "e0229987", number: "3" }],
  [
    `Ada Quill and Bo Marsh. 2016. ${TITLE}. In Proceedings of the 22nd International Conference on Tides and Data Mining (TDM '16). Association for Computing Machinery, New York, NY, USA, 785–794.`,
    {
      booktitle: "Proceedings of the 22nd International Conference on Tides and Data Mining (TDM '16)",
      publisher: "Association for Computing Machinery",
    },
  ],
  [
    "T Core Team (2023). T: A language and environment for tidal computing. T Foundation for Tidal Computing, Vienna, Austria.",
    { publisher: "T Foundation for Tidal Computing", address: "Vienna, Austria" },
  ],
  [
    "National Shore Institute. (2019). Taking time: Support for wardens (NSI Publication No. 18-2059). U.S. Department of Coasts.",
    { author: "{National Shore Institute}" },
  ],
])("article numbers and organisations have their own fields: %s", async (text, fields) => {
  expect((await one(text)).fields).toMatchObject(fields);
});
