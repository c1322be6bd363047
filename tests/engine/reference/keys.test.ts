import { KeyDispenser, wantedKey } from "../../../src/engine/reference/keys";
import { normalizePages } from "../../../src/engine/reference/pages";
import { fillPlaceholders, placeholderProblem } from "../../../src/engine/reference/placeholders";

const reference = {
  type: "article",
  key: "k1",
  fields: {
    author: "van der Bérg, Jan P. and Møller, Åse",
    title: "On the naïve use of X-rays: a review",
    journal: "J. Phys. Chem. A",
    volume: "12",
    pages: "341–349",
    year: "1996",
  },
};

test.each([
  ["author_first", "vanderBerg"],
  ["author_first_lowercase", "vanderberg"],
  ["author_all_abbreviated", "bermol"],
  ["author_all_initials", "JPBAM"],
  ["citeid", "k1"],
  ["journal_initials", "JPCA"],
  ["pages_first", "341"],
  ["ppages_first", "p341"],
  ["title", "On the naive use of X rays a review"],
  ["title_13", "On the naive"],
  ["title_underscored", "On_the_naive_use_of_X_rays_a_review"],
  ["title_underscored_6", "On_the"],
  ["title_first_word", "naive"],
  ["volume", "12"],
  ["year_abbreviated", "96"],
  ["year_full", "1996"],
])("<<%s>>", (name, value) => expect(fillPlaceholders(`<<${name}>>`, reference)).toBe(value));

test("editors and the book's title stand in", () => {
  const fields = { editor: "Lee, Ann", booktitle: "Ferns" };
  expect(wantedKey({ type: "book", key: "", fields }, "<<author_first>>:<<title>><<ppages_first>>")).toBe("Lee:Ferns");
});

test("a key holds nothing that breaks BibTeX, and is never empty", () => {
  expect(wantedKey({ ...reference, key: "" }, "a,{b} <<title_6>>")).toBe("abOnthe");
  expect(wantedKey({ type: "misc", key: "", fields: {} }, "<<title>>-")).toBe("ref");
});

test("an unknown placeholder is named", () => expect(placeholderProblem("<<yaer>>")).toContain("<<yaer>>"));

test("a taken key gains a letter, ignoring case", () => {
  const keys = new KeyDispenser((key) => key === "xa");
  expect(["x", "X", "x"].map((key) => keys.take(key))).toEqual(["x", "Xa", "xb"]);
  expect(Array.from({ length: 25 }, () => keys.take("x")).pop()).toBe("xaa");
});

test.each([
  ["341-9", "341–349"],
  ["S12 -- 19", "S12–S19"],
  ["7, 41-3", "7, 41–43"],
  ["1759-1764.e6", "1759–1764.e6"],
  ["e1002", "e1002"],
])("the pages %s", (pages, usual) => expect(normalizePages(pages)).toBe(usual));
