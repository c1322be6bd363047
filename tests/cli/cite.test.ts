import { CITED_LIBRARY, TITLE_STYLE } from "../support/cited-library";
import { clipbib } from "../support/cli";
import { tempFolder } from "../support/folder";

const folder = tempFolder({
  "references.bib": CITED_LIBRARY,
  "t.csl": TITLE_STYLE,
  "data.json": JSON.stringify({ citeCommandPattern: "[[@<<citeid>>]]" }),
});
const cite = (...args: string[]) => clipbib(folder, ["cite", ...args]);

test.each([
  [[], "[@cole2010salt; @berg1999maps]\n"],
  [["--pattern", "\\cite{<<|citeids|,>>}"], "\\cite{cole2010salt, berg1999maps}\n"],
  [["--settings", "data.json"], "[[@cole2010salt]] [[@berg1999maps]]\n"],
  [["--style", "t.csl"], "Salt in the marsh\nMaps and their makers\n"],
  [
    ["--style", "apa"],
    "Cole, I. (2010). Salt in the marsh. Wetlands Today.\nvan der Berg, J. (1999). Maps and their makers (2nd ed.). Quay Press.\n",
  ],
])("cite %j", async (options, stdout) => {
  expect(await cite("cole2010salt", "berg1999maps", ...options)).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("--json gives each reference with its key, in the language asked for", async () => {
  expect((await cite("berg1999maps", "--style", "vancouver", "--lang", "de", "--json")).json()).toEqual([
    { key: "berg1999maps", text: "1. van der Berg J. Maps and their makers. 2. Aufl. Leiden: Quay Press; 1999." },
  ]);
});

test("an unknown key is named, and the rest are cited", async () => {
  const stderr = "No entry has the key nobody in references.bib.\n";
  expect(await cite("nobody", "cole2010salt")).toMatchObject({ status: 1, stdout: "[@cole2010salt]\n", stderr });
});

test.each([
  [["--style", "mla"], 1, /mla: there is no such style/],
  [["--pattern", "x"], 2, /needs <<citeid>>/],
  [["--pattern", "<<citeid>>", "--style", "apa"], 2, /not both/],
])("%j is refused", async (options, status, message) => {
  expect(await cite("cole2010salt", ...options)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
