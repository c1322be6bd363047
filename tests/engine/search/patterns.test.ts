import fc from "fast-check";
import { Refusal } from "../../../src/engine/problem";
import { compilePattern, type SingleType } from "../../../src/engine/search/patterns/compile";
import { cleanPages, cleanText } from "../../../src/engine/search/text/clean";

const OPTIONS = { matchCase: false, simplify: false, contextWindow: 50 };
const gap = (length: number) => ` ${"x".repeat(length - 2)} `;

function found(type: SingleType, pattern: string, text: string, options = {}) {
  const clean = cleanText(text);
  const matches = compilePattern(pattern, type, { ...OPTIONS, ...options }).find(clean, Infinity);
  return matches.map(({ from, to }) => clean.slice(from, to));
}

/** A type, a pattern, texts that it finds, and texts that it does not. */
const CASES: [SingleType, string, string[], string[]][] = [
  [
    "context",
    "contextual search",
    ["a search that is contextual", `search${gap(90)}contextual`],
    [`search${gap(120)}contextual`, "search"],
  ],
  ["context", "contextual search|matching", ["contextual match", "contextual searches"], ["contextual"]],
  ["context", "contextual search|+matching", ["contextual matching."], ["contextual match", "contextual rematching"]],
  ["context", "contextual_search", [`contextual${gap(25)}search`], [`contextual${gap(26)}search`, "search contextual"]],
  ["context", "non-parametric", ["nonparametric", "non parametrical", "non–parametrized"], ["non, parametric"]],
  ["context", "naïve search", ["naive search", "naïve search", "nai\u0308ve search"], []],
  ["context", "naive", ["Naive"], ["naïve"]],
  ["context", "kendall tau", ["Kendall's τ", "Kendall tau"], []],
  ["context", "τ", ["τ"], ["tau"]],
  ["context", "epsilon phi", ["ε φ", "ϵ ϕ"], []],
  ["context", "analyze", ["analyse", "analysis", "analyzing"], ["analog"]],
  ["context", "aluminum", ["aluminium"], ["alumni"]],
  ["context", "aluminium colour centres", ["aluminum color center"], []],
  ["context", "optimisation studies", ["optimized study"], []],
  ["context", "C++ -O2", ["-O2 in C++"], ["O2 in C++"]],
  ["fixed-context", "analyze data", ["data we analyzed"], ["data we analyse"]],
  ["phrase", "density functional", ["Density\n functional", "density-functionals"], ["functional density"]],
  ["phrase", "self-consistent", ["selfconsistent", "self consistent", "self‐consistent"], []],
  ["phrase", "Hund's field", ["Hund’s ﬁeld"], []],
  ["phrase", "H2O (l)", ["H₂O (l)"], ["H2O l"]],
  ["approximate", "spin", ["spin"], ["span"]],
  ["approximate", "electron", ["elektron", "electon", "elecctron", "alectron", "electrom"], ["elektrom", "positron"]],
  ["approximate", "densty functonal theory", ["density functional theory"], ["theory of functional density"]],
  ["approximate", "theory of the liquid", ["theory of tne liqu id"], ["theory of the solid"]],
  ["approximate", "spin wave", ["spin wove"], ["span wove"]],
  ["wildcard", "colo*r m?p", ["colour map", "color mop"], ["color mp"]],
  ["wildcard", "gr[ae]y [!b]at", ["grey cat"], ["grey bat", "groy cat"]],
  ["regex", "\\bH\\dO\\b|D2O", ["h2o", "D₂O"], ["H2O2"]],
];

test.each(CASES)("%s: %s", (type, pattern, finds, misses) => {
  expect([...finds, ...misses].filter((text) => found(type, pattern, text).length > 0)).toEqual(finds);
});

test("the options", () => {
  expect(found("phrase", "AIDS", "aids AIDS", { matchCase: true })).toEqual(["AIDS"]);
  expect(found("regex", "\\bMoller\\b", "Straße, Møller", { simplify: true })).toEqual(["Møller"]);
  expect(found("phrase", "Møller Plesset", "Moller, (Plesset)", { simplify: true })).toEqual(["Moller, (Plesset"]);
  expect(found("context", "near far", `near${gap(40)}far`, { contextWindow: 10 })).toEqual([]);
});

test("any pattern compiles or is refused with a cause", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab é|+_-*?[]()\\{}^$.\u0301\u00ad"), minLength: 1 });
  const type = fc.constantFrom(...new Set(CASES.map(([type]) => type)));
  fc.assert(
    fc.property(type, text, fc.boolean(), (type, pattern, simplify) => {
      try {
        expect(found(type, pattern, `ab ${pattern}`, { simplify })).not.toContain("");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }),
    { numRuns: 2000 },
  );
});

describe("cleaning pages", () => {
  test("mends words that a line or a page breaks", () => {
    expect(cleanPages(["an exam-\nple of self-\nconsistent per-\n", "turbation theory", "", "ﬁn"])).toEqual([
      "an example of self-consistent perturbation ",
      "theory ",
      "",
      "fin ",
    ]);
  });

  test("drops page numbers and repeats of a running head, and keeps numbered headings", () => {
    const body = (name: string) => `${name}1\n${name}2\n${name}3\n${name}4`;
    const pages = ["a", "b", "c"].map((name, at) => `The Journal\nTable ${at + 1}\n${body(name)}\n\n${at + 101}\n`);
    expect(cleanPages(pages).join("")).toBe("The Journal Table 1 a1 a2 a3 a4 Table 2 b1 b2 b3 b4 Table 3 c1 c2 c3 c4 ");
  });
});
