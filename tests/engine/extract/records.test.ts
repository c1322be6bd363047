import { guessReferences } from "../../../src/engine/extract/free-text";

const TITLE = "Salt tolerance of quillworts in northern estuaries";
const AUTHORS = "Quill, Ada and Marsh, Bo";
const SOURCE = { volume: "12", number: "3", pages: "45–67", year: "2020" };
const PROSE =
  "Quillworts grow where the tide reaches them only twice a month, and little is known of how they bear salt. " +
  "We grew plants from three estuaries at five salinities. Those from the outer estuary bore twice the salt of the others.";

describe("labelled blocks", () => {
  test("an alert, with labels on lines of their own or run on", async () => {
    const drafts = await guessReferences(`Dear reader,

Title: ${TITLE}
Author(s): Quill, Ada; Marsh, Bo
Source: Tidal Research Volume: 12 Issue: 3 Pages: 45-67 Published: MAR 2020

Title: Mud. Authors: D. Reed. Journal: Mud Letters. Year: 1999

Unsubscribe at https://example.org/stop`);
    expect(drafts).toMatchObject([
      {
        method: "labels",
        line: 3,
        reliable: true,
        fields: { ...SOURCE, title: TITLE, author: AUTHORS, month: "March" },
      },
      { type: "article", line: 7 },
    ]);
    expect(drafts[1].fields).toEqual({ title: "Mud", author: "Reed, D.", journal: "Mud Letters", year: "1999" });
  });

  test("records that start with their authors", async () => {
    const record = (author: string, title: string) => `Author: ${author}\nTitle: ${title}\nPublisher: Tarn Press\n`;
    expect(await guessReferences(record("Ada Quill", "Salt") + record("Bo Marsh", "Mud"))).toMatchObject([
      { type: "book", fields: { author: "Quill, Ada", title: "Salt" } },
      { type: "book", fields: { author: "Marsh, Bo", title: "Mud" } },
    ]);
  });

  test("arXiv's mail", async () => {
    const record = (id: string, year: number, more = "") => String.raw`----------
\\
arXiv:${id}
Date: Mon, 4 Jan ${year} 19:00:00 GMT   (123kb)

Title: Salt tolerance of quillworts
  in northern estuaries
Authors: Ada Quill (Tarn University) and Bo Marsh
Categories: q-bio.PE${more}
\\
  We grew plants.
\\ ( https://arxiv.org/abs/${id} ,  123kb)
`;
    const text =
      record("1901.01234", 2019, "\nJournal-ref: Tidal Res. 12(3), 45-67 (2020)") + record("2101.01235", 2021);
    const common = { title: TITLE, author: AUTHORS, abstract: "We grew plants." };
    expect(await guessReferences(text)).toMatchObject([
      { type: "article", fields: { ...common, ...SOURCE, eprint: "1901.01234" } },
      { type: "misc", fields: { ...common, year: "2021", eprint: "2101.01235" } },
    ]);
  });

  test("the head of a note is not reliable", async () => {
    expect(await guessReferences("title: Plans\nauthor: Ada Quill\ndate: 2021-03-04")).toMatchObject([
      { reliable: false },
    ]);
  });
});

describe("a title above its authors", () => {
  test("a publisher's page", async () => {
    const drafts = await guessReferences(`Journal of Tidal Research
Volume 12, Issue 3, March 2020, Pages 45-67
Research article
${TITLE}
Ada Quill 1, Bo Marsh 2,*
1 Department of Botany, Tarn University
2 Institute of Mud
https://doi.org/10.1000/jtr.12
Abstract
We grew 120 plants from 1998 to 2001.

Keywords: salt marsh; tides`);
    expect(drafts).toMatchObject([{ type: "article", method: "layout", reliable: false }]);
    expect(drafts[0].fields).toEqual({
      ...{ ...SOURCE, title: TITLE, author: AUTHORS, journal: "Journal of Tidal Research", month: "March" },
      ...{ doi: "10.1000/jtr.12", abstract: "We grew 120 plants from 1998 to 2001.", keywords: "salt marsh, tides" },
    });
  });

  test("PubMed's abstract text", async () => {
    const record = (number: number) => `${number}. J Tidal Res. 2020 Mar;12(3):45-67. doi: 10.1000/jtr.${number}.

Salt tolerance of quillworts in
northern estuaries.

Quill AM(1), Marsh B(2).

Author information:
(1)Department of Botany, Tarn University, Tarn, Norway.
(2)Institute of Mud, Leeds, UK.

${PROSE.replace(/(.{60,80}) /g, "$1\n")}

PMID: 3123456${number}

`;
    const fields = {
      ...SOURCE,
      title: TITLE,
      author: "Quill, A. M. and Marsh, B.",
      journal: "J Tidal Res",
      abstract: PROSE,
    };
    expect(await guessReferences(record(1) + record(2))).toMatchObject([
      { fields: { ...fields, pmid: "31234561" } },
      { fields: { ...fields, pmid: "31234562" } },
    ]);
  });

  test("arXiv's page", async () => {
    const text = `[Submitted on 12 Jun 2017]\nTides Are All You Need\nAda Quill, Bo Marsh\n${PROSE}\nCite as:\tarXiv:1706.01234`;
    const fields = {
      title: "Tides Are All You Need",
      author: AUTHORS,
      year: "2017",
      eprint: "1706.01234",
      abstract: PROSE,
    };
    expect(await guessReferences(text)).toMatchObject([{ fields }]);
  });

  test("search results", async () => {
    const drafts = await guessReferences(`[PDF] ${TITLE}
A Quill, B Marsh - Tidal Research, 2020 - example.org
Quillworts grow where the tide reaches them …

Mud and its uses
D Reed - Mud Letters, 1999 - example.org`);
    expect(drafts.map(({ fields }) => fields)).toEqual([
      { title: TITLE, author: "Quill, A. and Marsh, B.", journal: "Tidal Research", year: "2020" },
      { title: "Mud and its uses", author: "Reed, D.", journal: "Mud Letters", year: "1999" },
    ]);
  });
});
