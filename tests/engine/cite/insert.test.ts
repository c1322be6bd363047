import { CITE_PRESETS, citeCommand, citePatternProblem } from "../../../src/engine/cite/command";
import { completedKey, keyQueryAt, wouldCite } from "../../../src/engine/cite/completion";
import { citationInsertion } from "../../../src/engine/cite/insert";
import { applyEdits } from "../../../src/engine/text/edit";

test.each([
  ["[<<@|citeids|;>>]", "[@a; @{b.}]"],
  ["\\cite{<<|citeids|,>>}", "\\cite{a, b.}"],
  ["\\citenum{<<citeid>>}", "\\citenum{a} \\citenum{b.}"],
  ["[@<<citeid>>]", "[@a] [@{b.}]"],
  [CITE_PRESETS.wiki.pattern, "[[@a]] [[@b.]]"],
])("the pattern %s", (pattern, expected) => expect(citeCommand(pattern, ["a", "b."])).toBe(expected));

test("a pattern needs a placeholder that exists", () => {
  expect(citePatternProblem("\\cite{}")).toMatch(/needs <<citeid>>/);
  expect(citePatternProblem("<<citeid>> <<title>>")).toMatch(/^<<title>> is not a placeholder/);
});

// The bar is the cursor.
test.each([
  ["so |.", "so [@x; @y]|."],
  ["[@a|]", "[@a; @x; @y]|"],
  ["[see| @a, p. 3].", "[see @a, p. 3; @x; @y]|."],
  ["[@a]|", "[@a; @x; @y]|"],
  ["|[@a]", "[@x; @y]|[@a]"],
  ["[@x|]", "[@x; @y]|"],
  ["[@y; @x|]", "[@y; @x]|"],
  ["[|]", "[@x; @y]|"],
  ["[@a;|]", "[@a; @x; @y]|"],
  ["\\citep[p.~1]{a|}", "\\citep[p.~1]{a, x, y}|"],
  ["\\cite{a,|b}", "\\cite{a,b,x,y}|"],
  ["\\cite{|}", "\\cite{x, y}|"],
  ["@ko|hn says", "@kohn [@x; @y]| says"],
])("citing at %s", (marked, expected) => {
  const [text, at] = [marked.replace("|", ""), marked.indexOf("|")];
  const insertion = citationInsertion(text, { from: at, to: at }, ["x", "y"], CITE_PRESETS.pandoc.pattern);
  const result = applyEdits(text, [insertion]);
  expect(`${result.slice(0, insertion.cursor)}|${result.slice(insertion.cursor)}`).toBe(expected);
});

test("a TeX note gets a TeX command whatever the pattern", () => {
  const insert = (pattern: string) => citationInsertion("", { from: 0, to: 0 }, ["x"], pattern, "tex").insert;
  expect([CITE_PRESETS.pandoc.pattern, "\\citep{<<citeid>>}"].map(insert)).toEqual(["\\cite{x}", "\\citep{x}"]);
});

test.each([
  ["see @|", "@", "see @key"],
  ["[@a; -@ko|hn, p. 3]", "@", "[@a; -@key, p. 3]"],
  ["@mü|.", "@", "@key."],
  ["see ;;ko|", ";;", "see @key"],
  ["\\citep[see][3]{a, ko|hn}", "@", "\\citep[see][3]{a, key}"],
  ["\\cites{a}{|}", "@", "\\cites{a}{key}"],
  ["ann@ex|", "@", undefined],
  ["@kohn.|", "@", undefined],
  ["@kohn |", "@", undefined],
  ["[[@ko|]]", "@", undefined],
  ["\\emph{ko|}", "@", undefined],
  ["\\cite{a}{b|}", "@", undefined],
  ["`see @ko|`", "@", undefined],
  ["$a @ko|$", "@", undefined],
  ["https://x.org/@ko|", "@", undefined],
])("completing at %s", (marked, trigger, expected) => {
  const text = marked.replace("|", "");
  const typed = keyQueryAt(text, marked.indexOf("|"), trigger);
  const completed =
    typed && wouldCite(text, typed) && applyEdits(text, [{ ...typed, insert: completedKey(typed, "key") }]);
  expect(completed || undefined).toBe(expected);
});
