import fc from "fast-check";
import { matchRegex } from "../../../../src/cli/host/regex.mts";
import type { Draft } from "../../../../src/engine/extract/draft";
import { tagField, withUsersWork } from "../../../../src/engine/extract/patterns/hand-tagging";
import { applyPattern, compilePattern } from "../../../../src/engine/extract/patterns/pattern";
import { proposePattern } from "../../../../src/engine/extract/patterns/propose";
import { TaggedText } from "../../../../src/engine/extract/patterns/tagged-text";
import { tryPattern } from "../../../../src/engine/extract/patterns/try-pattern";
import { testEngine } from "../../../support/engine";

const tag = (draft: Draft, field: string, piece: string, appends = false) => {
  const from = draft.text.indexOf(piece);
  return tagField(draft, { field, appends, span: { from, to: from + piece.length } })!;
};

/** A draft tagged by hand, from text in which `{field piece}` marks each selection. */
function taught(marked: string): Draft {
  const MARK = /\{(\w+) ([^{}]*)\}/g;
  const plain = (part: string) => part.replace(MARK, "$2");
  const blank = { type: "misc", key: "", fields: {}, method: "manual", confidence: 0, reliable: false, line: 1 };
  return [...marked.matchAll(MARK)].reduce<Draft>(
    (draft, { 1: field, 2: piece, index }) => {
      const from = plain(marked.slice(0, index)).length;
      return tagField(draft, { field, appends: true, span: { from, to: from + piece.length } })!;
    },
    { ...blank, text: plain(marked) },
  );
}

const readBy = async (sample: Draft, text: string) =>
  ((await applyPattern(matchRegex, compilePattern(proposePattern(sample)), new TaggedText(text))) as Draft)?.fields;

describe("tagging by hand", () => {
  test("the value is cleaned, and a field that held the selection gives it up", () => {
    const draft = tag(taught("{title “Tides.” In Polar Notes}, pp. 341-9"), "journal", "In Polar Notes");
    expect(tag(draft, "pages", "pp. 341-9")).toMatchObject({
      type: "article",
      fields: { title: "Tides", journal: "Polar Notes", pages: "341–349" },
    });
    const { type, fields } = tag(draft, "booktitle", "Polar Notes");
    expect([type, fields]).toEqual(["inproceedings", { title: "Tides", booktitle: "Polar Notes" }]);
  });

  test("a typed value, an identifier and the text round a selection keep all they have", () => {
    const draft = taught("{title The flood of 1953 in Zeeland} {doi 10.5555/flood.41}");
    expect(tag(tag(draft, "year", "1953"), "volume", "41").fields).toEqual({
      ...draft.fields,
      year: "1953",
      volume: "41",
    });
    expect(tag({ ...draft, fields: { title: "Mine" } }, "address", "Zeeland").fields.title).toBe("Mine");
  });

  test("authors are replaced or added to, and an empty selection is turned down", () => {
    const draft = taught("{author I. Solheim et al.}; T. Okafor");
    expect(tag(draft, "author", "T. Okafor", true).fields.author).toBe("Solheim, I. and Okafor, T.");
    expect(tag(draft, "author", "T. Okafor").spans).toEqual([{ field: "author", from: 19, to: 28 }]);
    expect(tag(draft, "title", "; ")).toBeUndefined();
  });

  test("recognising again keeps what the user set", () => {
    const fresh = taught("{title Tides 2019} {journal Ice}");
    const kept = withUsersWork(
      fresh,
      { ...taught("1. {title Tides} {year 2019} Ice"), key: "mine" },
      new Set(["title", "key"]),
    );
    expect([kept.key, kept.fields]).toEqual(["mine", { title: "Tides", journal: "Ice" }]);
    expect(kept.spans).toContainEqual({ field: "title", from: 0, to: 5 });
  });
});

describe("a proposed pattern reads the next text of its layout", () => {
  test.each([
    [
      "[1] {author A. Lind}, {journal Phys. Rev. B} {volume 12}, {pages 345} {year (1999).}",
      "[22] {author A. B. Lind, C. Doe, and E. Roe}, {journal J. Appl. Phys.} {volume 7}, {pages L12-L15} ({year 2004}).",
    ],
    [
      "{author Ingrid Solheim.} {title Tides.} {journal Polar Notes}, {volume vol. 4}, {pages pp. 1–9}, March {year 2019}",
      "{author T. Okafor and A. B. Lind}. {title Ice, brine and snow}. {journal J. Ice}, vol. {volume 41}, pp. {pages 17}, May {year 2020}",
    ],
    [
      "{author Solheim, I.} ({year 2019}). {title Tides}. {journal Polar Notes}, {volume 4}({number 2}), {pages 1-9}. https://doi.org/{doi 10.5555/a.1}",
      "{author Lind, A. B., & Doe, C.} ({year 2001}). {title Ice, again}. {journal J. Ice}, {volume 40}({number 2-3}), {pages 11-19}. https://doi.org/{doi 10.5555/(b)2}",
    ],
    [
      "{author Solheim I, Lind AB}. {title Tides}. {journal Polar Res}. {year 2019} Jan;{volume 4}:{pages 1-9}.",
      "{author Doe C}. {title Ice, again}. {journal J Ice}. {year 2020} Dec;{volume 14}:{pages e12}.",
    ],
    [
      "New in {journal Polar Notes} on 3 May {year 2019}\n\nTitle: {title Tides}\nBy: {author I. Solheim} \nInstitute of the Sea, Bergen\nSummary: {abstract Water moves.}",
      "New in {journal Ice} on 12 June {year 2021}\n\nTitle: {title A title so long that\nit wraps}\nBy: {author A. Lind, C. Doe}\nOslo\nSummary: {abstract Ice melts.\nOften.}",
    ],
    [
      "{title Tides}\t{author I. Solheim}\t{year 2019}\nUnsubscribe here",
      "{title Ice}\t{author Lind, A.}\t{year 2020}\nSent to you\nby the library",
    ],
  ])("%j", async (first, second) => {
    for (const { text, fields } of [taught(first), taught(second)])
      expect(await readBy(taught(first), text)).toEqual(fields);
  });

  test("and leaves alone one that it would misread", async () => {
    const sample = taught("{title Tides}\n{author I. Solheim}\n{journal Polar Notes} {year 2019}");
    expect(await readBy(sample, "A title that\nwraps\nA. Lind\nIce 2020")).toBeUndefined();
  });

  test.each([
    ["a journal for a publisher", "A. Lind. Ice. Polar Notes 16: 491-497, 2001."],
    ["a further sentence", "A. Lind. Ice vs. snow. Oslo: Fram, 2001."],
  ])("or that has %s", async (_, text) => {
    const sample = taught("{author I. Solheim}. {title Tides}. {address Bergen}: {publisher Havbok}, {year 2019}.");
    expect(await readBy(sample, text)).toBeUndefined();
    expect(await readBy(sample, "A. B. Lind. Ice. New York: Fram, 2001.")).toMatchObject({ address: "New York" });
  });

  test("whatever is tagged, the proposal is valid and matches its sample", () => {
    const piece = fc.string({
      unit: fc.constantFrom("Ice", "May", "é", "1999", ..." \n\t.,:;()[]<>|$\\-"),
      maxLength: 8,
    });
    const field = fc.constantFrom("title", "author", "year", "pages", "note");
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(piece, field, piece), { minLength: 1, maxLength: 3 }),
        piece,
        async (parts, end) => {
          const sample = taught(parts.map(([gap, name, value]) => `${gap}{${name} Lind${value}}`).join("") + end);
          expect(await readBy(sample, sample.text)).toBeDefined();
        },
      ),
      { numRuns: 300 },
    );
  });
});

describe("a trial names what is wrong", () => {
  const sample = taught("{title Tides} by {author I. Solheim}, {year 2019}");
  const trial = async (expression: string, fields = "title author year", files = {}) =>
    tryPattern(
      await testEngine({ files, settings: { patternsFile: "p.txt" } }),
      { name: "", type: "book", fields, expression },
      sample,
    );

  test.each([
    ["^(.+) by (.+), (\\d+", "not valid: unterminated group"],
    ["^(.+) by (.+)$", "2 captures for 3 fields"],
    ["^(.+) from (.+), (\\d+)$", "the text has no “ from ”"],
    ["^(.+) by (.+), (\\d)$", "fails after the capture of year"],
    ["^(\\d+) by (.+), (\\d+)$", "fails before or in the capture of title"],
  ])("%s", async (expression, fault) =>
    expect(await trial(expression)).toEqual({ fault: expect.stringContaining(fault) }),
  );

  test("and warns of a misreading, a catch-all and an earlier pattern", async () => {
    expect(await trial(proposePattern(sample).expression)).toMatchObject({ warnings: [] });
    expect(await trial("^(.+)$", "title", { "p.txt": "First\nbook\ntitle\n^(.+) by" })).toMatchObject({
      warnings: [
        "the title differs from yours, “Tides”",
        expect.stringContaining("unrelated text"),
        expect.stringContaining("“First” comes first"),
      ],
    });
  });
});
