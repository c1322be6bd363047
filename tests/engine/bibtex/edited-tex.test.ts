import fc from "fast-check";
import { fieldFromTex } from "../../../src/engine/bibtex/read-field";
import { fitsInBraces, formatValue } from "../../../src/engine/bibtex/write";
import { DEFAULT_SETTINGS } from "../../../src/engine/settings/settings";
import { tidy } from "../../../src/engine/text/fold";

const written = (source, value) => formatValue("note", value, DEFAULT_SETTINGS, source).slice(1, -1);
const r = String.raw;

test.each([
  [
    r`The $\alpha$-decay of \emph{E. coli} in {G}ermany with H$_2$O and 5\% erorr`,
    "The α-decay of E. coli in Germany with H₂O and 5% error",
    r`The $\alpha$-decay of \emph{E. coli} in {G}ermany with H$_2$O and 5\% error`,
  ],
  ["Teh {France} and {Islam} stroy", "The France and Islam story", "The {France} and {Islam} story"],
  [r`On \emph{E. colli} cells`, "On E. coli cells", r`On \emph{E. coli} cells`],
  [r`\emph{Zea} at $T_c$`, "Zea at $T_c$ and $x$", r`\emph{Zea} at $T_c$ and $x$`],
  ["{A Whole Tilte}", "A Whole Title", "{A Whole Title}"],
  ["Trade in {France}", "Trade in Spain", "Trade in {Spain}"],
  ["{France} then", "Old France, then", "Old {France}, then"],
  [r`\emph{Mytilus} beds`, "Something else", "Something else"],
  [r`Beds of \emph{Mytilus} at sea`, "Beds at sea", "Beds at sea"],
  ["a $a$-group", "a a-group & more", r`a $a$-group \& more`],
  [r`CO\textsubscript{2} and H$_2$O`, "CO₂ and H₃O", r`CO\textsubscript{2} and H₃O`],
  [r`{On} $\frac{a}{b}$ x`, r`On $\frac{a}{c}$ x`, r`{On} $\frac{a}{c}$ x`],
  [r`{\it Zea} R&D`, "Zea R&D 2", r`{\it Zea} R\&D 2`],
])("%s, edited to read %s", (source, value, expected) => expect(written(source, value)).toBe(expected));

test("any edit of any TeX is written so that it reads back", () => {
  const piece = fc.constantFrom(
    ..."a|B| |é|{Ab}|\\emph{a b}|{\\it a}|$\\beta$|$_2$|\\%|--|~|\\TeX{}|{a {b} c}".split("|"),
  );
  const source = fc.array(piece).map((pieces) => pieces.join(""));
  const typed = fc.string({ unit: fc.constantFrom(..."ab {}\\%&_-😀"), maxLength: 4 });
  fc.assert(
    fc.property(source, fc.nat(30), fc.nat(6), typed, (tex, at, length, insert) => {
      const before = [...fieldFromTex("note", tex)];
      const value = tidy([...before.slice(0, at), insert, ...before.slice(at + length)].join(""));
      const result = written(tex, value);
      expect(fitsInBraces(result)).toBe(true);
      expect(fieldFromTex("note", result)).toBe(value);
    }),
    { numRuns: 3000 },
  );
});
