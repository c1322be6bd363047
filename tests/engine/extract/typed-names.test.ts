import { typedNames } from "../../../src/engine/extract/typed-names";

test.each([
  ["Jane Doe, John Smith, Ann Lee", "Doe, Jane and Smith, John and Lee, Ann"],
  ["Doe, J., & Smith, J.", "Doe, J. and Smith, J."],
  ["Doe, Jane; Smith, John", "Doe, Jane and Smith, John"],
  ["Doe J, Smith JK", "Doe, J. and Smith, J. K."],
  ["Food and Agriculture Organization", "{Food and Agriculture Organization}"],
])("%s is read as %s", (typed, names) => expect(typedNames(typed)).toBe(names));

test.each([
  "García Márquez, Gabriel José",
  "King, Jr., Martin Luther and Jane Doe",
  "{Barnes & Noble} and Doe, Jane",
  "Jane Doe and John Smith and others",
])("%s is in BibTeX's form, and stays", (typed) => expect(typedNames(typed)).toBe(typed));
