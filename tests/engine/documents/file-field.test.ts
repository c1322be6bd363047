import { parseFileField } from "../../../src/engine/documents/file-field";

test.each([
  ["papers/a.pdf", ["papers/a.pdf"]],
  ["/home/ann/a.pdf;/home/ann/b.html", ["/home/ann/a.pdf", "/home/ann/b.html"]],
  ["Cats; dogs: a study.pdf", ["Cats; dogs: a study.pdf"]],
  [String.raw`C:\Papers\_new\a.pdf`, ["C:/Papers/_new/a.pdf"]],
  [String.raw`C\:\\Papers\\a.pdf`, ["C:/Papers/a.pdf"]],
  [":a.pdf:PDF", ["a.pdf"]],
  [String.raw`part\: one\;:C\:\\papers\\a.pdf:PDF`, ["C:/papers/a.pdf"]],
  [String.raw`desc:C:\a.pdf:PDF`, ["C:/a.pdf"]],
  [String.raw`:C\:/Papers/a.pdf:PDF`, ["C:/Papers/a.pdf"]],
  [String.raw`:http\://example.org/a:PDF`, ["http://example.org/a"]],
  ["http://example.org:8080/a.pdf", ["http://example.org:8080/a.pdf"]],
  [String.raw`Full text:a.pdf:PDF:https\://example.org/a.pdf`, ["a.pdf"]],
  ["a.pdf::", ["a.pdf"]],
  [":a.pdf", ["a.pdf"]],
  ["Text:/Users/ann/a.pdf:application/pdf;Snapshot:/b.html:text/html", ["/Users/ann/a.pdf", "/b.html"]],
  ["Arts: a study:files/1/a.pdf:application/pdf", ["files/1/a.pdf"]],
  [":Users/ann/My Papers/a.pdf:pdf", ["/Users/ann/My Papers/a.pdf"]],
  [String.raw`:C$\backslash$:/Papers/M{\"{u}}ller{\_}1.pdf:pdf`, ["C:/Papers/Müller_1.pdf"]],
  ["::;::", []],
  [String.raw`Draft:/home/ann/a\_b.pdf:PDF`, ["/home/ann/a_b.pdf"]],
  ["file://localhost/Users/ann/a%20b.pdf", ["/Users/ann/a b.pdf"]],
])("%s", (value, paths) => {
  expect(parseFileField(value).map(({ path }) => path)).toEqual(paths);
});

test("a link's span is its path as written", () => {
  expect(parseFileField("x:a.pdf:PDF; b.pdf")).toMatchObject([
    { from: 2, to: 7 },
    { from: 13, to: 18 },
  ]);
});
