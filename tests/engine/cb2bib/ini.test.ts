import fc from "fast-check";
import { parseIni } from "../../../src/engine/cb2bib/ini";

test.each([
  ["plain  text ", ["plain  text"]],
  ['" - "', [" - "]],
  [String.raw`"\\cite{<<|citeids|,>>}"`, [String.raw`\cite{<<|citeids|,>>}`]],
  [String.raw`\cite{a} b`, [String.raw`\cite{a} b`]],
  ['a|b, "c, d|e" , f', ["a|b", "c, d|e", "f"]],
  [String.raw`M\xf8ller \x2013 \101\t\"`, ['Møller – A\t"']],
  ['a ; a comment, "open', ["a"]],
  ['"a;b"', ["a;b"]],
  ["one \\\ntwo", ["one two"]],
  ["@Invalid()", []],
  ["@@<<citeid>>", ["@<<citeid>>"]],
  ["", [""]],
])("%s is read as %j", (written, items) => {
  const values = parseIni(`[cb2Bib]\nKey=${written}\nNext=1`);
  expect(values.get("cb2bib/key")).toEqual({ items, line: 2 });
  expect(values.get("cb2bib/next")).toEqual({ items: ["1"], line: written.includes("\n") ? 4 : 3 });
});

test("headings, comments and indentation are passed over, and the last value wins", () => {
  const values = parseIni("My settings\n  [One]\n;A=0\n\tA\u00a0= 1\n[Two]\nA=2\nA=3");
  expect([...values].map(([key, { items }]) => [key, items])).toEqual([
    ["one/a", ["1"]],
    ["two/a", ["3"]],
  ]);
});

test("any list survives being quoted as Qt does", () => {
  const item = fc.string({ unit: fc.constantFrom(...'a ,;"\\=\n[é') });
  fc.assert(
    fc.property(fc.array(item, { minLength: 1 }), (items) => {
      const written = items.map((each) => JSON.stringify(each)).join(", ");
      expect(parseIni(`k=${written}\n`).get("general/k")?.items).toEqual(items);
    }),
    { seed: 1 },
  );
});

test("no text hides the section that follows a blank line", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'ax1 ,;"\\=\n[]@') }), (text) => {
      expect(parseIni(`${text}\n\n[s]\nk=v`).get("s/k")).toEqual({ items: ["v"], line: text.split("\n").length + 3 });
    }),
    { seed: 1 },
  );
});
