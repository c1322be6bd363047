import fc from "fast-check";
import { Refusal } from "../../../src/engine/problem";
import { DocumentSearch } from "../../../src/engine/search/document-search";
import { compilePattern } from "../../../src/engine/search/patterns/compile";
import { PATTERN_TYPES } from "../../../src/engine/search/patterns/matcher";
import { mapTerms, patternQuery } from "../../../src/engine/search/query";
import { Searcher } from "../../../src/engine/search/searcher";
import { cleanPages } from "../../../src/engine/search/text/clean";
import { indexOf } from "./memory-store";

const RUNS = Number(process.env.SEARCH_RUNS ?? 12);

// Few words, which are parts of each other and differ in all the ways that the vocabulary folds away.
const WORDS =
  `ion ions Ion lion million analyze analyse analysis naive naïve NAÏVE Møller Moller straße strasse tau τ ΟΔΟΣ
  οδος a of ab abab aaa H₂O H2O x2 ﬁeld field fields non parametric nonparametric non-parametric it's it’s 密度 度 e\u0301te
  counterrevolutionaryanalysis ${"long".repeat(20)}ion ${"ï".repeat(40)}tau f(x) C++ 𝑥 😀`.split(/\s+/);
const JOINTS = [" ", " ", " ", " ", "\n", ", ", "-", "-\n", "_", " – ", "", ` ${". ".repeat(9)}`];

const word = fc.constantFrom(...WORDS);
const filler = fc.nat(45).map((count) => "qq ".repeat(count));
const page = fc
  .array(fc.tuple(fc.oneof({ arbitrary: word, weight: 5 }, filler), fc.constantFrom(...JOINTS)), {
    maxLength: 25,
    size: "max",
  })
  .map((parts) => parts.flat().join(""));
const documents = fc.array(fc.array(page, { maxLength: 4 }), { minLength: 3, maxLength: 6 });
const joined = (part: fc.Arbitrary<string>, joints: string[], maxLength: number) =>
  fc
    .array(fc.tuple(fc.constantFrom(...joints), part), { minLength: 1, maxLength })
    .map((parts) => parts.flat().slice(1).join(""));

/** Patterns of a type. Many are cut out of `text`, so that they do match. */
function patternsOf(type: string, text: string): fc.Arbitrary<string> {
  const stretch = fc
    .tuple(fc.nat(text.length), fc.integer({ min: 1, max: 24 }))
    .map(([from, length]) => text.slice(from, from + length));
  const edited = (insert: fc.Arbitrary<string>) =>
    fc
      .tuple(stretch, fc.nat(12), fc.nat(1), insert)
      .map(([given, at, cut, added]) => given.slice(0, at) + added + given.slice(at + cut));
  const words = joined(word, [" "], 3);
  if (type.endsWith("context")) return fc.oneof(words, stretch, joined(word, [" ", " ", "|", " +", "|+", "_", "-"], 4));
  if (type === "approximate") return fc.oneof(words, edited(fc.constantFrom("", "z", " ")));
  if (type === "wildcard")
    return fc.oneof(joined(word, ["*", "?", " "], 3), edited(fc.constantFrom("*", "?", "[a-o]")));
  if (type !== "regex") return fc.oneof(words, stretch);
  const syntax = [
    ".",
    "?",
    "*",
    "+",
    "{0,2}",
    "|",
    "\\b",
    "\\s",
    "[io]",
    "(on|ab)",
    "(?:x)?",
    "\\x61",
    "\\.",
    "^",
    "$",
  ];
  return fc.oneof(joined(word, [" ", ...syntax], 3), edited(fc.constantFrom(...syntax, "(?!a)", "\\p{L}", "(a)\\1")));
}

test.each(PATTERN_TYPES)("the index gives just what a plain scan does: %s", async (type) => {
  let matched = 0;
  const cases = documents.chain((all) => {
    const options = fc.record({
      matchCase: fc.constantFrom(false, false, true),
      simplify: fc.constantFrom(false, false, true),
      contextWindow: fc.constantFrom(10, 23, 50),
    });
    const searches = fc.tuple(patternsOf(type, cleanPages(all.flat()).join("")), options);
    return fc.tuple(fc.constant(all), fc.array(searches, { minLength: 25, maxLength: 25 }));
  });

  await fc.assert(
    fc.asyncProperty(cases, async ([all, searches]) => {
      const { index } = await indexOf({ ...all } as object as Record<string, string[]>, 2500);
      const texts = all.map((pages) => cleanPages(pages).join("").slice(0, -1));
      const records = all.map((_, at) => ({
        key: "",
        type: "",
        library: "",
        fields: {},
        links: [],
        documents: [`${at}`],
      }));
      const searcher = new Searcher(index, records, (task) => task());

      for (const [pattern, options] of searches) {
        const scans: boolean[][] = [];
        let query;
        try {
          query = mapTerms(patternQuery(pattern, type, "documents"), (term) => {
            const matcher = compilePattern(term.pattern, term.type, options);
            const search = new DocumentSearch(index.segments, matcher);
            const scanned = texts.map((text) => matcher.find(text, Infinity).map(({ from, to }) => [from, to]));
            const found = texts.map((_, at) => {
              const document = index.documents.get(`${at}`)!;
              return search
                .matches(document, Infinity)
                .map(({ from, to }) => [from - document.from, to - document.from]);
            });
            expect({ pattern, options, found }).toEqual({ pattern, options, found: scanned });
            scans.push(scanned.map((matches) => matches.length > 0));
            return term;
          });
        } catch (error) {
          if (error instanceof Refusal) continue;
          throw error;
        }
        const expected = [...all.keys()].filter((at) =>
          scans[type === "any-word" ? "some" : "every"]((scan) => scan[at]),
        );
        const { records: found, results } = searcher.search({ query, options, limit: 10, hits: 2 });
        expect({ pattern, options, found: [...found].sort() }).toEqual({ pattern, options, found: expected });
        expect(results.filter(({ hits }) => !hits[0]?.page)).toEqual([]);
        matched += Number(expected.length > 0);
      }
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
  expect(matched).toBeGreaterThan(RUNS * 3);
});

test("at every distance and alignment, the postings prove no more than is there", async () => {
  const dots = (count: number) => ".".repeat(count);
  const texts: string[] = [];
  for (let shift = 0; shift < 32; shift++) {
    for (let gap = 1; gap < 140; gap++) {
      texts.push(`${dots(shift)}alpha${dots(gap)}${"x".repeat(gap % 12)}omega${dots(gap >> 1)}.delta`);
    }
  }
  const { index } = await indexOf(Object.fromEntries(texts.map((text) => [text, [text]])));
  for (const [pattern, contextWindow] of [
    ["alpha omega", 17],
    ["alpha omega", 50],
    ["omega alpha delta", 50],
  ] as const) {
    const matcher = compilePattern(pattern, "context", { matchCase: false, simplify: false, contextWindow });
    const search = new DocumentSearch(index.segments, matcher);
    const found = texts.filter((text) => search.weight(index.documents.get(text)!) > 0);
    expect(found).toEqual(texts.filter((text) => matcher.find(text, 1).length > 0));
    expect(found.length).toBeLessThan(texts.length);
  }
});
