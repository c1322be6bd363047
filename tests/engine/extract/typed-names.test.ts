import { doubtfulFamily, typedNames } from "../../../src/engine/extract/typed-names";

test.each([
  ["Jane Doe, John Smith, Ann Lee", "Doe, Jane and Smith, John and Lee, Ann"],
  ["Doe, J., & Smith, J.", "Doe, J. and Smith, J."],
  ["Doe, Jane; Smith, John", "Doe, Jane and Smith, John"],
  ["Jane Doe, John Smith and Ann Lee", "Doe, Jane and Smith, John and Lee, Ann"],
  ["Doe J, Smith JK", "Doe, J. and Smith, J. K."],
  ["Food and Agriculture Organization", "{Food and Agriculture Organization}"],
])("%s is read as %s", (typed, names) => expect(typedNames(typed)).toBe(names));

test.each([
  "García Márquez, Gabriel José",
  "King, Jr., Martin Luther and Jane Doe",
  "{Barnes & Noble} and Doe, Jane",
  "Jane Doe and John Smith and others",
])("%s is in BibTeX's form, and stays", (typed) => expect(typedNames(typed)).toBe(typed));

test.each([
  ["Jane Doe, John Smith", "Jane Doe"],
  ["Maynard Smith, John M.", undefined],
  ["van der Berg, Jan Willem", undefined],
  ["Jane Doe, John Smith, Ann Lee", undefined],
])("in %s the doubtful family name is %s", (typed, family) => expect(doubtfulFamily(typed)).toBe(family));

test("a saved name with two family names stays one person when another is added", () => {
  const saved = "García Márquez, Gabriel José";
  const typed = `${saved} and Jane Doe`;
  expect([typedNames(typed, saved), doubtfulFamily(typed, saved)]).toEqual([typed, undefined]);
});
