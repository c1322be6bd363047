import fc from "fast-check";
import { latexCharactersToUnicode, latexToUnicode } from "../../../src/engine/reference/latex-to-unicode";
import { escapeText, protectCapitals, unicodeToLatex } from "../../../src/engine/reference/unicode-to-latex";
import { tidy } from "../../../src/engine/text/fold";

const tex = String.raw;

test.each([
  [tex`M{\o}ller, M\o ller, M\o{}ller`, "Møller, Møller, Møller"],
  [tex`\'e \'{e} {\'e} \c c \v{S} {\'\i} \"{\i} \~n {\d{\^e}}`, "é é é ç Š í ï ñ ệ"],
  [tex`{{DNA}} and \emph{E. coli} {\it in vivo}`, "DNA and E. coli in vivo"],
  ["a--b---c ``q'' d~e", "a–b—c “q” d e"],
  [tex`R\&D 5\% \$3 a\_b \#1`, "R&D 5% $3 a_b #1"],
  [tex`H$_{2}$O $\alpha$-helix $^{13}$C 5$^\circ$ $\pm$5 CO\textsubscript{2}`, "H₂O α-helix ¹³C 5° ±5 CO₂"],
  [tex`the $\frac{a}{b}$ of {$T_c$}`, tex`the $\frac{a}{b}$ of $T_c$`],
  ["from $5 to $10", "from $5 to $10"],
  [tex`{\noopsort{b}}van \url{http://x/~a_b} \href{http://x}{site}`, "van http://x/~a_b site"],
  [tex`\versal{USA} \LaTeX is \mine`, tex`USA LaTeX is \mine`],
  [tex`{\textgreater}1 {\textalpha} \enquote{so}`, ">1 α “so”"],
  ["two\n   lines", "two lines"],
])("%s reads as plain text", (source, plain) => expect(latexToUnicode(source)).toBe(plain));

test.each([
  ["Møller–Ærø", tex`M{\o}ller--{\AE}r{\o}`],
  ["Dvořák façade", tex`Dvo{\v{r}}{\'a}k fa{\c{c}}ade`],
  ["α H₂", tex`{$\alpha$} H\textsubscript{2}`],
  ["$α_é$ 北京", "$α_é$ 北京"],
])("%s is written as LaTeX", (text, latex) => expect(unicodeToLatex(text, { preferLatex: true })).toBe(latex));

test("converting characters leaves maths, markup and protective braces", () => {
  const source = tex`{DNA} M{\o}ller \emph{\'e} {\"Uber} $\alpha \o$ \url{a\~b} \omega \&`;
  expect(latexCharactersToUnicode(source)).toBe(tex`{DNA} Møller \emph{é} {Über} $\alpha \o$ \url{a\~b} \omega \&`);
});

test.each([
  ["The mRNA of GaAs in {Old DNA}", "The {mRNA} of {GaAs} in {Old DNA}"],
  [tex`\LaTeX and $aB$ A`, tex`\LaTeX and $aB$ A`],
  ["ALL OF THIS IS SHOUTED", "ALL OF THIS IS SHOUTED"],
])("capitals in %s are protected", (title, written) => expect(protectCapitals(title)).toBe(written));

test("any text reads back from pure ASCII", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."\\{}$-`'~^_%&#?!é–—“”α₂北 a"),
    fc.string({ unit: "grapheme", maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const written = unicodeToLatex(escapeText(tidy(text)), { preferLatex: true, canEncode: () => false });
      expect(written).toMatch(/^[ -~]*$/);
      expect(latexToUnicode(written)).toBe(tidy(text));
    }),
    { numRuns: 3000 },
  );
});
