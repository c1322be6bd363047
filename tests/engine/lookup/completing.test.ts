import type { Draft } from "../../../src/engine/extract/draft";
import { agrees, sameJournal } from "../../../src/engine/lookup/agreement";
import { findMatch } from "../../../src/engine/lookup/find-match";
import { draftOfEntry, saveUpdates, updateFor } from "../../../src/engine/lookup/update-entries";
import * as replies from "../../support/replies";
import { guess, GUESSED, lookupEngine } from "./setup";

const { WORK } = replies;
const LOCATED = { journal: "J. Coast. Dyn.", volume: "41", pages: "203" };
const SEARCH = "/crossref/works?query.bibliographic=";

describe("what is sent", () => {
  const record: Partial<Draft> = { method: "ris", reliable: true };
  const withDoi = { ...GUESSED, doi: WORK.doi };

  test.each([
    ["identifiers", guess(withDoi), false, ["doi"]],
    ["identifiers", guess({ ...GUESSED, url: "https://site.example/a" }), false, []],
    ["identifiers", guess(GUESSED), true, ["title"]],
    ["identifiers", guess(withDoi, record), false, []],
    ["identifiers", guess({ doi: WORK.doi }, record), false, ["doi"]],
    ["titles", guess(GUESSED), false, ["title"]],
    ["titles", guess(GUESSED, record), false, []],
    ["on-request", guess(withDoi), false, []],
    ["on-request", guess(withDoi), true, ["doi"]],
    ["off", guess(withDoi), true, []],
  ] as const)("under %s (%#)", async (lookups, draft, titles, sent) => {
    const { services, complete } = await lookupEngine({ lookups });
    services.on("/crossref/works/", replies.crossrefWork());
    services.on(SEARCH, replies.crossrefList({}));
    const { match, said } = await complete(draft, { titles });
    expect(services.paths().map((path) => (path.includes("Tidal") ? "title" : "doi"))).toEqual(sent);
    expect([match !== undefined, said]).toEqual([sent.length > 0, ""]);
  });
});

test("a title is completed, and what the user typed stays", async () => {
  const { services, complete } = await lookupEngine();
  services.on(SEARCH, replies.crossrefList({ doi: "10.5555/x", title: "Tidal mixing in wide bays" }, {}));
  const draft = guess({ ...GUESSED, volume: "41", number: "Fjord", pages: "", note: "Read twice" }, { key: "mine" });
  const completion = await complete(draft, { titles: true, typed: new Set(["author", "pages"]) });
  expect(completion.draft).toMatchObject({
    key: "mine",
    reliable: true,
    fields: { author: GUESSED.author, pages: "", note: "Read twice" },
  });
  expect(completion.changes).toEqual([
    { field: "journal", before: "", after: WORK.journal },
    { field: "number", before: "Fjord", after: "" },
    { field: "doi", before: "", after: WORK.doi },
  ]);
});

test("journal, volume and first page are enough, and PubMed is asked when Crossref has nothing", async () => {
  const { services, complete } = await lookupEngine();
  services.on(SEARCH, replies.crossrefList());
  services.on("/pubmed/esearch", replies.pubmedIds(WORK.pmid));
  services.on("/pubmed/efetch", replies.pubmedArticles({}));
  expect((await complete(guess(LOCATED), { titles: true })).draft).toMatchObject({
    reliable: true,
    fields: { title: WORK.title },
  });
  expect(decodeURIComponent(services.paths()[1])).toContain("term=J Coast Dyn[journal] AND 41[volume] AND 203[page]");
});

test("a title is sought at arXiv too, and a book's at Open Library, whose works stay guesses", async () => {
  const { services, complete } = await lookupEngine();
  const work = { key: "/works/OL1W", title: "Cold seas", author_name: ["Ingrid Solheim"], first_publish_year: 2011 };
  services.on("/arxiv/query?search_query=ti", replies.arxivFeed({}));
  services.on("/openlibrary/search.json?q=Cold%20seas%20Solheim", JSON.stringify({ numFound: 1, docs: [work] }));
  expect(await complete(guess(GUESSED), { titles: true })).toMatchObject({
    said: "",
    draft: { fields: { eprint: WORK.eprint } },
  });
  const book = guess({ title: "Cold seas", author: "Solheim, I." }, { type: "book" });
  expect((await complete(book, { titles: true })).draft).toMatchObject({ reliable: false, fields: { year: "2011" } });
});

test("records that fit equally well are offered, and unrelated ones are not", async () => {
  const { services, complete } = await lookupEngine();
  const unrelated = { doi: "10.5555/z", title: "Bread at altitude", authors: [["Ann", "Baker"]] };
  services.on(SEARCH, replies.crossrefList({}, { doi: "10.5555/reprint" }, unrelated));
  const { changes, candidates } = await complete(guess(GUESSED), { titles: true });
  expect([changes, candidates.map(({ record }) => record.fields.doi)]).toEqual([[], [WORK.doi, "10.5555/reprint"]]);
});

test("a DOI in other text counts only if its record agrees, unless the user typed it", async () => {
  const { services, complete } = await lookupEngine();
  services.on("/crossref/works/", replies.crossrefWork());
  const citing = guess({ title: "Salinity of estuaries in spring", author: "Baker, Ann", doi: WORK.doi });
  expect(await complete(citing)).toMatchObject({ draft: citing, candidates: [{ service: "Crossref" }] });
  const corrected = { ...citing, reliable: true, fields: { ...citing.fields, pmid: "1" } };
  const { fields } = (await complete(corrected, { typed: new Set(["doi"]) })).draft;
  expect([fields.title, fields.pmid]).toEqual([WORK.title, undefined]);
});

describe("agreement", () => {
  const found = {
    type: "article",
    key: "",
    fields: { ...GUESSED, journal: WORK.journal, volume: "41", pages: "203–219" },
  };

  test.each<[string, Draft["fields"], boolean]>([
    ["case and a slip", { ...GUESSED, title: "TIDAL MIXlNG IN NARROW FJORDS UNDER SEASONAL ICE." }, true],
    ["a subtitle", { ...GUESSED, title: `${WORK.title}: a mooring study` }, true],
    ["a long title alone", { title: WORK.title }, true],
    ["a title that took in its neighbours", { title: `Solheim I ${WORK.title} J Coast Dyn` }, true],
    ["the year before", { ...GUESSED, year: "2018" }, true],
    ["its place alone", LOCATED, true],
    ["another part", { ...GUESSED, title: `${WORK.title} II` }, false],
    ["another part after a stop", { ...GUESSED, title: `${WORK.title}. II. Results` }, false],
    ["an erratum", { ...GUESSED, title: `Erratum: ${WORK.title}` }, false],
    ["a comment", { ...GUESSED, title: `Comment on “${WORK.title}”` }, false],
    ["other authors", { ...GUESSED, author: "Baker, Ann" }, false],
    ["another decade", { ...GUESSED, year: "2009" }, false],
    ["another page", { ...LOCATED, pages: "230" }, false],
    ["another journal", { ...LOCATED, journal: "J. Coast. Res." }, false],
    ["a chapter in it", { author: "Solheim, I.", title: "Moorings", booktitle: WORK.title }, false],
    ["authors and year alone", { author: GUESSED.author, year: "2019" }, false],
  ])("%s: %j", (_, fields, expected) => expect(agrees(guess(fields), found, false)).toBe(expected));

  test("a work that the page merely cites does not agree", () => {
    const text = `Salinity of estuaries in spring\nAnn Baker\nAs shown by Solheim, ${WORK.title}, 2019, the`;
    expect(
      agrees(guess({ title: "Salinity of estuaries in spring", author: "Baker, Ann" }, { text }), found, true),
    ).toBe(false);
  });

  test.each([
    ["J. Chem. Phys.", "The Journal of Chemical Physics", true],
    ["JACS", "Journal of the American Chemical Society", true],
    ["Proc Natl Acad Sci", "Proceedings of the National Academy of Sciences of the United States of America", true],
    ["Phys. Rev. A", "Physical Review B", false],
    ["Nature", "Nature Physics", false],
  ])("%s and %s are one journal: %s", (a, b, expected) => expect(sameJournal(a, b)).toBe(expected));
});

test("a saved entry takes only the chosen changes, and keeps an edit made meanwhile", async () => {
  const { engine, services } = await lookupEngine();
  const bib = (year: string) =>
    `% mine\n@article{sol,\n  title = {Tidal Mixing in narrow fjords under seasonal ice},\n  year = ${year},\n  doi = {${WORK.doi}}\n}\n`;
  engine.folder.write("references.bib", bib("2018"));
  await engine.libraries.reload("references.bib");
  services.on("/crossref/works/", replies.crossrefWork());
  const entry = engine.libraries.find("sol")!;
  const update = updateFor(entry, (await findMatch(engine, draftOfEntry(entry), { titles: true })).match!);
  engine.folder.write("references.bib", bib("2020"));
  await saveUpdates(engine, [{ ...update, changes: update.changes.filter(({ field }) => /year|volume/.test(field)) }]);
  expect(engine.folder.read("references.bib")).toBe(bib("2020").replace("}\n}", "},\n  volume = {41}\n}"));
});
