import fc from "fast-check";
import { JOURNAL_FORMS } from "../../../src/engine/reference/journals/journal";
import { loadJournals, withJournalsAsSet } from "../../../src/engine/reference/journals/journals";
import { parseJournalsFile } from "../../../src/engine/reference/journals/journals-file";
import { commonJournals } from "../../../src/engine/reference/journals/sources";
import { testEngine } from "../../support/engine";

const load = async (text = "", files = {}) =>
  loadJournals(await testEngine({ files: { "j.txt": text, ...files }, settings: { journalsFile: "j.txt" } }));

describe("the built-in names", () => {
  test.each([
    ["j chem phys", "The Journal of Chemical Physics", "J. Chem. Phys."],
    ["Phys.Rev.A", "Physical Review A", "Phys. Rev. A"],
    ["ASTRONOMY AND ASTROPHYSICS", "Astronomy & Astrophysics", "Astron. Astrophys."],
    ["Amer. J. Phys.", "American Journal of Physics", "Am. J. Phys."],
    [
      "J. Phys. B: At. Mol. Opt. Phys.",
      "Journal of Physics B: Atomic, Molecular and Optical Physics",
      "J. Phys. B At. Mol. Opt. Phys.",
    ],
    ["Zeitschrift fur Physik", "Zeitschrift für Physik", "Z. Phys."],
    ["JACS", "Journal of the American Chemical Society", "J. Am. Chem. Soc."],
    ["Japanese Journal of Soil Ecology", "Japanese Journal of Soil Ecology", "Jpn. J. Soil Ecol."],
    ["IEEE Transactions on Marine Robotics", "IEEE Transactions on Marine Robotics", "IEEE Trans. Mar. Robot."],
  ])("%s", async (name, full, abbreviated) => {
    const names = await load();
    expect([names.convert(name, "full"), names.convert(name, "abbreviated")]).toEqual([full, abbreviated]);
  });

  test.each([
    "Journal of Fjord Studies",
    "J. Phys.",
    "Ann. Phys.",
    "JASA",
    "Geophysics",
    "constructor",
    "",
    "物理学报",
  ])("%j is unknown or ambiguous, and stays", async (name) => {
    const names = await load();
    for (const form of JOURNAL_FORMS) expect(names.convert(name, form)).toBe(name);
  });

  test("every listed journal converts both ways, unless two share the abbreviation", async () => {
    const names = await load();
    const failing = [...commonJournals()].filter(
      ({ titles: [title], abbreviations: [short] }) =>
        names.convert(title, "abbreviated") !== short || names.convert(short, "full") !== title,
    );
    expect(failing.map(({ titles }) => titles[0])).toEqual(["Annals of Physics"]);
  });

  test("typed letters are expanded by acronym or initials, and a real name is not", async () => {
    const names = await load();
    expect(names.expandAcronym("ijqc", "abbreviated")).toBe("Int. J. Quantum Chem.");
    expect(names.expandAcronym("jcp")).toBe("The Journal of Chemical Physics");
    expect(names.expandAcronym("nrmcb")).toBe("Nature Reviews Molecular Cell Biology");
    for (const typed of ["Cell", "JAMA", "jasa", "qqq"]) expect(names.expandAcronym(typed)).toBeUndefined();
  });
});

describe("the user's names", () => {
  test("they have alternates, and come before the built-in ones", async () => {
    const names = await load(
      "JCP|J. Coast. Proc.=J. Coastal Pr.|Journal of Coastal Processes=Coastal Processes\n|PRL|Physical Review Letters",
    );
    expect(JOURNAL_FORMS.map((form) => names.convert("coastal processes", form))).toEqual([
      "Journal of Coastal Processes",
      "Coastal Processes",
      "J. Coast. Proc.",
      "J. Coastal Pr.",
    ]);
    expect(names.expandAcronym("jcp")).toBe("Journal of Coastal Processes");
    expect(names.convert("Physical Review Letters", "alternate-abbreviated")).toBe("PRL");
    expect(names.namesOf("J Coast Proc")).toEqual(
      expect.arrayContaining(["Coastal Processes", "J. Coastal Pr.", "JCP"]),
    );
  });

  test("they convert a name that only the built-in list knows", async () => {
    const names = await load("|Phys Rev Let|Physical Review Letters");
    expect(names.convert("Phys. Rev. Lett.", "abbreviated")).toBe("Phys Rev Let");
  });

  test.each([
    '"Ice, Snow \\& Brine","Ice Snow Br."',
    "Ice, Snow & Brine;Ice Snow Br.;ISB",
    "sep=;\n;;\nIce Snow Br.;Ice, Snow & Brine",
    "Ice, Snow & Brine\tIce Snow Br.",
    "Ice, Snow & Brine = Ice Snow Br.",
    " ISB | Ice Snow Br. | Ice, Snow & Brine ",
  ])("%j", (row) => {
    expect(parseJournalsFile(`# Mine\n\n${row}\n`)).toMatchObject({
      journals: [{ titles: ["Ice, Snow & Brine"], abbreviations: ["Ice Snow Br."] }],
      problems: [],
    });
  });

  test("a faulty row is named, and the rest are used", async () => {
    const names = await load('Fjord\n"The ""Fjord"" Letters",Fj. Lett.');
    expect(names.problems).toMatchObject([{ file: "j.txt", line: 1 }]);
    expect(names.convert("Fj. Lett.", "full")).toBe('The "Fjord" Letters');
  });

  test("every row that holds any text is a journal or a problem", () =>
    fc.assert(
      fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'a|=",;\t\\{ ') })), (rows) => {
        const { journals, problems } = parseJournalsFile(["# Only a first line can be a heading.", ...rows].join("\n"));
        expect(journals.length + problems.length).toBe(rows.filter((row) => /[a=\\{]/.test(row)).length);
      }),
    ));
});

describe("pairs in records", () => {
  const article = (fields) => ({ type: "article", key: "", fields });

  test("a saved entry teaches its pair", async () => {
    const names = await load("", {
      "references.bib": "@article{a, journal = {Fjord Letters}, shortjournal = {Fj Lett}}",
    });
    expect(names.convert("Fj. Lett.", "full")).toBe("Fjord Letters");
  });

  test.each([
    ["as-given", [{ journal: "Fjord Letters", shortjournal: "Fj Lett" }, { journal: "Fj. Lett." }]],
    ["full", [{ journal: "Fjord Letters", shortjournal: "Fj Lett" }, { journal: "Fjord Letters" }]],
    ["abbreviated", [{ journal: "Fj Lett" }, { journal: "Fj Lett" }]],
  ] as const)("so does an imported one, with journals %s", async (journals, expected) => {
    const given = [article({ journal: "Fjord Letters", shortjournal: "Fj Lett" }), article({ journal: "Fj. Lett." })];
    const { references } = await withJournalsAsSet(await testEngine({ settings: { journals } }), given);
    expect(references.map(({ fields }) => fields)).toEqual(expected);
  });
});
