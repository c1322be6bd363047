import { mendGlyphs } from "../../../src/engine/documents/glyphs";
import { pageText } from "../../../src/engine/documents/page-text";

/** Text in 10 pt type whose letters are 5 pt wide. */
const item = (str: string, x: number, y = 700, size = 10) => ({
  str,
  transform: [size, 0, 0, size, x, y],
  width: (str.length * size) / 2,
  height: size,
  fontName: "f",
  hasEOL: false,
});

test.each([
  ["a kern is no space", [item("W", 0), item("ater", 4.5)], "Water"],
  ["a gap is one", [item("low", 0), item("water", 18)], "low water"],
  ["a superscript stays on its line", [item("Berg", 0), item("1", 20, 704, 7)], "Berg1"],
  ["a broken word keeps its hyphen", [item("dis-", 0), item("tribution", 0, 688)], "dis-\ntribution"],
  ["an accent before its letter", [item("M¨", 0), item("uller", 5)], "Müller"],
  ["an accent after its letter", [item("Gu", 0), item("¨ nter", 5)], "Günter"],
  ["an accent that ends a word", [item("Jose", 0), item("´ de Sa", 15)], "José de Sa"],
  ["an accent with no name", [item("Sol", 0), item("\x13", 14), item("ıs", 15)], "Solís"],
  ["a caret that is no accent", [item("x^", 0), item("a", 10)], "x^a"],
  ["bold by overprinting", [item("Lakes", 0), item("Lakes", 0.3)], "Lakes"],
])("%s", (_, items, text) => {
  expect(pageText(items)).toBe(text);
});

test.each([
  ["eﬃcient ﬂow", "efficient flow"],
  ["e\x1ecient \x1dow", "efficient flow"],
  ["Erd˝os, Dvoˇr´ak and Fran¸cois", "Erdős, Dvořák and François"],
  ["Amp`ere's `own' law", "Ampère's `own' law"],
  ["Garcı´a and Mu¨ller", "García and Müller"],
])("mends %j", (raw, text) => {
  expect(mendGlyphs(raw)).toBe(text);
});
