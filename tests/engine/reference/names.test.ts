import { latexToUnicode } from "../../../src/engine/reference/latex-to-unicode";
import { formatNames, initialsOf, parseNames, shortCreators } from "../../../src/engine/reference/names";

/** "family|given|suffix; …" */
const show = (names) =>
  names.map(({ family, given, suffix }) => [family, given, suffix].filter(Boolean).join("|")).join("; ");

test.each([
  ["Ann Lee and Bo C. Dahl", "Lee|Ann; Dahl|Bo C."],
  ["Ludwig van Beethoven AND de la Cruz, Ana", "van Beethoven|Ludwig; de la Cruz|Ana"],
  [
    "King, Jr., Martin and Sam Fox Jr. and Ray Orr, Jr. and Poe, Al, III",
    "King|Martin|Jr.; Fox|Sam|Jr.; Orr|Ray|Jr.; Poe|Al|III",
  ],
  ["{Barnes and Noble, Inc.} and others", "Barnes and Noble, Inc.; others"],
  ["Vincent {van Gogh} and J.~R. Ames", "van Gogh|Vincent; Ames|J. R."],
  [String.raw`{\'E}mile Zola and Fran\c cois Bj\o rn and Jos\'e Nu\~nez`, "Zola|Émile; Bjørn|François; Nuñez|José"],
  ["family=Berg, given=Jan, prefix=van der, useprefix=true", "van der Berg|Jan"],
  ["蔡, 雪斌 and Plato and and Lee,\n A.", "蔡|雪斌; Plato; Lee|A."],
])("%s", (list, expected) => {
  const names = parseNames(list, latexToUnicode);
  expect(show(names)).toBe(expected);
  expect(parseNames(formatNames(names))).toEqual(names);
  expect(parseNames(formatNames(names, { givenFirst: true }))).toEqual(names);
});

test.each([
  ["Jean-Pierre Marie", "J.-P. M."],
  ["J.-P.", "J.-P."],
  ["AB", "A. B."],
  ["雪斌", "雪斌"],
])("the initials of %s", (given, initials) => expect(initialsOf(given)).toBe(initials));

test("a short list of creators falls back on the editors", () => {
  expect(shortCreators({ fields: { editor: "Lee, A. and Dahl, B." } })).toBe("Lee and Dahl");
  expect(shortCreators({ fields: { author: "Lee, A. and others" } })).toBe("Lee et al.");
});
