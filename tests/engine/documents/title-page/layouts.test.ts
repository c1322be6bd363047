import { BODY, read, TITLE } from "./typeset";

const TITLE_CASE = "Tidal Zonation of Quillworts in Northern Lakes";

test("a masthead that is larger than the title, and an information column beside the abstract", () => {
  const page = `7 ~300 | Shore Botany 12 (2019) 101–109
    8 ~300 +14 | Contents lists available at ScienceDirect
    15 ~300 +10 | Aquatic Plant Ecology and Management
    8 ~300 +14 | journal homepage: www.example.org/locate/shore
    10 +24 | Research paper
    13.5 +6 | ${TITLE}^{☆}
    10.5 +8 | Åse Ødegård^{a,*}, Jan van der Berg^{b}, Mei-Ling Chen^{a,1}
    6.5i +4 | ^{a}Department of Botany, University of Bergen, Norway
    7 =260 | A R T I C L E I N F O
    6.5i +10 | Keywords:
    6.5 | Isoetes
    6.5 | Water level
    7 @220 =260 | A B S T R A C T
    7 @220 +10 | We describe where the plants grow along the shore, and why their dis-
    7 @220 | tribution follows the height of the water in spring.
    8b =400 | 1. Introduction
    8 | …
    8 | …
    6.5 =740 | https://doi.org/10.1016/j.shore.2018.11.004
    6.5 | Received 2 May 2018; Accepted 9 November 2018`;
  expect(read(page)).toMatchObject({
    type: "article",
    title: TITLE,
    author: "Ødegård, Åse and van der Berg, Jan and Chen, Mei-Ling",
    journal: "Shore Botany",
    volume: "12",
    pages: "101–109",
    year: "2019",
    doi: "10.1016/j.shore.2018.11.004",
    keywords: "Isoetes, Water level",
    abstract: expect.stringMatching(/^We describe .* their distribution follows .* spring\.$/),
    reliable: true,
  });
});

test("a running head in capitals, and memberships among the names", () => {
  const page = `7 | IEEE TRANSACTIONS ON SHORE SENSING, VOL. 31, NO. 4, APRIL 2012
    24 ~300 +20 | Tidal Zonation of Quillworts in
    24 ~300 | Northern Lakes
    11 ~300 +10 | Anna Berg, Student Member, IEEE, Peter K. Marsh, Senior Member, IEEE, and
    11 ~300 | Wei Li, Fellow, IEEE
    9b +30 | Abstract—We describe where the plants grow on the shore,
    9b | and why they follow the height of the water in spring.
    9b +8 | Index Terms—Lakes, remote sensing.
    10 +20 | …
    8 =720 | Digital Object Identifier 10.1109/TSS.2011.2170001`;
  expect(read(page)).toMatchObject({
    title: TITLE_CASE,
    families: "Berg, Marsh, Li",
    journal: "IEEE Transactions on Shore Sensing",
    volume: "31",
    number: "4",
    year: "2012",
    doi: "10.1109/TSS.2011.2170001",
    keywords: "Lakes, remote sensing",
  });
});

const cell = (centre: number, top: number, name: string, place: string[], font = "10i") =>
  [`11 ~${centre} =${top} | ${name}`, ...place.map((line) => `${font} ~${centre} | ${line}`)].join("\n");

test.each([
  ["their own type", "10i"],
  ["the type of the names", "11"],
])("a grid of authors, with affiliations in %s", (_, font) => {
  const page = `20 ~300 +40 | ${TITLE_CASE}
    ${cell(120, 140, "1^{st} Anna Berg", ["Dept. of Botany", "Bergen, Norway", "anna@example.org"], font)}
    ${cell(300, 140, "2^{nd} Peter Marsh", ["Acme Robotics", "Palo Alto, CA", "marsh@example.org"], font)}
    ${cell(480, 140, "3^{rd} Wei Li", ["Tongji University", "Shanghai, China"], font)}
    ${cell(200, 215, "4^{th} Omar El Amrani", ["Bell Labs", "Murray Hill"], font)}
    ${cell(400, 215, "5^{th} Eva Novak", ["Charles University", "Prague"], font)}
    ${BODY}`;
  expect(read(page)).toMatchObject({
    title: TITLE_CASE,
    families: "Berg, Marsh, Li, El Amrani, Novak",
    reliable: true,
  });
});

test("names and addresses in one type, as LaTeX's article class sets them", () => {
  const page = `17 ~300 +80 | ${TITLE_CASE}
    12 ~300 +20 | Anna Berg
    12 ~300 | Blue Heron
    12 ~300 | Santa Barbara, California
    12 ~300 +14 | March 3, 2021
    ${BODY}
    20 turned | arXiv:2103.01234v2 [q-bio.PE] 4 Mar 2021`;
  expect(read(page)).toMatchObject({ families: "Berg", eprint: "2103.01234", year: "2021", type: "misc" });
});

test("groups of authors between their affiliations, and an abstract with no heading", () => {
  const page = `10 ~300 | PHYSICAL REVIEW E 71, 036101 (2005)
    12b ~300 +20 | ${TITLE}
    10 ~300 +12 | A. Berg^{*} and P. K. Marsh
    9i ~300 | Department of Physics, University of Bergen, Norway
    10 ~300 +10 | W. Li
    9i ~300 | Institute of Theoretical Physics, Beijing, China
    9 ~300 | (Received 2 May 2004; published 3 March 2005)
    9 @120 +10 | We describe where the plants grow along the shore, and why they
    9 @110 | follow the height of the water in spring, with a model that has one
    9 @110 | free parameter and fits all of the lakes that we have seen.
    9 @110 +10 | DOI: 10.1103/PhysRevE.71.036101
    10 +20 | …
    10 | …`;
  expect(read(page)).toMatchObject({
    title: TITLE,
    families: "Berg, Marsh, Li",
    journal: "Physical Review E",
    pages: "036101",
    abstract: expect.stringMatching(/^We describe .* seen\.$/),
  });
});

test("capitals throughout, with each affiliation on its author's line", () => {
  const page = `14b +50 | DNA REPAIR IN THE QUILLWORTS OF NORWAY: A SURVEY
    11 +14 | ANNA BERG and PETER McDONALD, University of Bergen, Norway
    11 | WEI LI, Tongji University, China
    10b +20 | Abstract
    10 | We show that DNA is mended faster in Norway than in any lake to the south.
    10 | …`;
  expect(read(page)).toMatchObject({
    title: "DNA repair in the quillworts of Norway: A survey",
    author: "Berg, Anna and McDonald, Peter and Li, Wei",
  });
});

test("a title in the size of the text, in a manuscript with numbered lines", () => {
  const rows = [
    "12b | Tidal zonation of quillworts in the northern",
    "12b | lakes of Norway",
    "12 | Anna Berg^{1}, Peter Marsh^{2}",
  ]
    .concat(["12 | ^{1}University of Bergen, Norway", "12 | ^{2}University of Leeds, UK", "12b | Abstract"])
    .concat(Array(6).fill("12 | we describe where the plants grow along the shore and why"));
  const page = rows.map(
    (row, index) => `10 @28 =${80 + 26 * index} | ${index + 1}\n${row.replace("|", `=${80 + 26 * index} |`)}`,
  );
  expect(read(page.join("\n"))).toMatchObject({
    title: "Tidal zonation of quillworts in the northern lakes of Norway",
    families: "Berg, Marsh",
  });
});

test("authors above the title, and a subtitle", () => {
  const page = `12 +50 | Jürgen Weiß und Anna von Berg
    20b +8 | Die Brachsenkräuter des Nordens
    14 +4 | Eine Geschichte der Seen und ihrer Ufer
    10 +30 | …
    10 | …`;
  expect(read(page)).toMatchObject({
    title: "Die Brachsenkräuter des Nordens: Eine Geschichte der Seen und ihrer Ufer",
    families: "Weiß, von Berg",
    reliable: false,
  });
});

test.each(["16i +2", "13 +8"])("a translation under the title (%s) is no part of it", (type) => {
  const page = `16b ~300 +50 | Zonación de las plantas en los lagos del norte
    ${type} ~300 | Zonation of the plants in the lakes of the north
    11 ~300 +16 | María García López^{1} y Juan de la Cruz^{2}
    ${BODY}`;
  expect(read(page)).toMatchObject({
    title: "Zonación de las plantas en los lagos del norte",
    families: "García López, de la Cruz",
  });
});

test("editors in a side column are not authors", () => {
  const page = `20b @200 +60 | Tidal zonation of quillworts
    10b @200 +14 | Anna Berg and Peter Marsh
    8 @200 +4 | Department of Botany, University of Bergen
    10b =130 | Edited by:
    10b | Eva M. Novak
    10b +8 | Reviewed by:
    10b | Wei Li
    ${BODY}`;
  expect(read(page).families).toBe("Berg, Marsh");
});

test("authors in a column beside the title", () => {
  const page = `20b @240 +80 | Tidal Zonation of Quillworts
    20b @240 | in Northern Lakes
    9i @240 +10 | …
    12b =130 | A. Berg
    8 | University of Bergen
    12b +14 | P. K. Marsh
    8 | University of Leeds
    10 =400 | …
    10 | …`;
  expect(read(page)).toMatchObject({ title: TITLE_CASE, families: "Berg, Marsh" });
});

test("a standfirst between the title and the names", () => {
  const page = `26b +60 | Quillworts on the move
    13i +30 | The plants of the northern lakes are climbing their shores, and
    13i | nobody is sure of how far they will be able to go.
    10b +14 | By Anna Berg and Peter Marsh
    9 +20 | …
    9 | …`;
  expect(read(page)).toMatchObject({ title: "Quillworts on the move", families: "Berg, Marsh" });
});

test("a thesis, whose supervisor is no author", () => {
  const page = `16 ~300 +30 | University of Bergen
    12 ~300 | Faculty of Natural Sciences
    20b ~300 +90 | ${TITLE_CASE}
    12 ~300 +30 | by
    14 ~300 +10 | Anna Berg
    12 ~300 +40 | A thesis submitted for the degree of Doctor of Philosophy
    12 ~300 +30 | Supervisor:
    14 ~300 | Prof. Peter K. Marsh
    12 ~300 +60 | June 2015`;
  expect(read(page)).toMatchObject({
    type: "phdthesis",
    title: TITLE_CASE,
    families: "Berg",
    school: "University of Bergen",
    year: "2015",
  });
});

test("a collaboration as the only author", () => {
  const page = `18b ~300 +60 | ${TITLE}
    12 ~300 +20 | The SHORE Collaboration^{*}
    ${BODY}`;
  expect(read(page).author).toBe("{The SHORE Collaboration}");
});

describe("cover sheets", () => {
  const titlePage = `16b +50 | ${TITLE}
    11 +10 | Anna Berg^{1}, Peter Marsh^{1}, Wei Li^{1} and Eva Novak^{1}
    8i +4 | ^{1}University of Bergen
    ${BODY}`;

  test("an archive's, in one size of type, in front of a scan", () => {
    const cover = `11 +100 | ${TITLE_CASE}
      11 +4 | Author(s): Anna Berg and Peter K. Marsh
      11 +4 | Source: Shore Botany, Vol. 12, No. 3 (Jun., 1987), pp. 101-109
      11 +4 | Published by: The Shore Society
      11 +4 | Stable URL: https://www.example.org/stable/123
      11 +4 | Accessed: 02-05-2020 10:00 UTC`;
    expect(read(cover)).toMatchObject({
      title: TITLE_CASE,
      families: "Berg, Marsh",
      journal: "Shore Botany",
      number: "3",
      pages: "101–109",
      year: "1987",
    });
  });

  test("one that names only some of the authors, and other works", () => {
    const cover = `6 | See discussions, stats, and author profiles for this publication at: https://example.org/1
      18 +20 | ${TITLE}
      7 +14 | Article in Shore Botany · June 2015
      6 | DOI: 10.1000/shore.15
      7 +40 | 4 authors, including:
      7 +10 | Anna Berg
      7 | University of Bergen
      7 +30 | Some of the authors of this publication are also working on these related projects:`;
    expect(read([cover, titlePage])).toMatchObject({
      families: "Berg, Marsh, Li, Novak",
      doi: "10.1000/shore.15",
      year: "2015",
      remarks: expect.stringContaining("page 2"),
    });
  });

  test("a repository's, with its name in larger type than any title", () => {
    const cover = `30b +20 | Northern Open Repository
      10 +40 | This is a repository copy of a paper. Take down policy: write to us.
      10 | …`;
    expect(read([cover, titlePage])).toMatchObject({ title: TITLE, families: "Berg, Marsh, Li, Novak" });
  });

  test("a publisher's, which recommends other papers", () => {
    const cover = `16b +60 | ${TITLE}
      9 +14 | To cite this article: Anna Berg et al 2015 J. Shore Bot. 12 101
      9b +40 | You may also like
      9 | Pondweeds of the south
      9 | K. Jones, L. Smith and M. Brown
      9 | https://doi.org/10.1000/other.7`;
    const found = read([cover, titlePage]);
    expect(found).toMatchObject({ families: "Berg, Marsh, Li, Novak", year: "2015" });
    expect(found.doi).toBeUndefined();
  });
});

test.each([
  ["Зональность полушника в северных озёрах", "© 2015 г. А. Б. Иванов^{1}, В. Г. Петрова^{2}", "Иванов, Петрова"],
  ["Зональность полушника в северных озёрах", "Иванов А.Б., Петрова В.Г.", "Иванов, Петрова"],
  ["北方湖泊水韭的分带研究", "王小明^{1}，李 华^{2}，张伟^{1}", "王, 李, 张"],
  ["北方湖沼におけるミズニラの帯状分布", "山田 太郎^{1}・佐藤 花子^{2}", "山田, 佐藤"],
  ["북부 호수의 물부추 분포 연구", "김민수 이영희 박지훈", "김, 이, 박"],
  ["Η ζώνωση των φυτών στις λίμνες", "Γ. Παπαδόπουλος, Μ. Νικολάου", "Παπαδόπουλος, Νικολάου"],
])("another script: %s by %s", (title, byline, families) => {
  expect(read(`18b ~300 +60 | ${title}\n11 ~300 +14 | ${byline}\n${BODY}`)).toMatchObject({ title, families });
});
