import { readFormatted } from "../../../../src/engine/extract/formats";
import { ARTICLES } from "./samples";

const essence = (text) => readFormatted(text).drafts.map(({ method, type, fields }) => ({ method, type, fields }));

describe("Web of Science's tab-delimited export", () => {
  const table = (...rows) => rows.map((row) => row.replaceAll("|", "\t")).join("\n");
  const HEADER = "PT|AU|BE|AF|CA|TI|SO|AB|JI|PD|PY|VL|BP|EP|DI";
  const ROW =
    "J|Lind, AB||Lind, Ada B.|Shore Survey Group|Tidal CO/sub 2/ uptake|Shore Botany|We looked.|Shore Bot.|MAR 4|1987|12|341|349|10.5555/sb.341|";

  test("gives what the plain-text export gives, amid other text and with a second header", () => {
    const text = table("Have a look:", HEADER, ROW, "", HEADER, ROW, "Best wishes");
    expect(essence(text)).toEqual(essence(`${ARTICLES.isi}\n${ARTICLES.isi}`));
    expect(readFormatted(text).drafts.map(({ line }) => line)).toEqual([3, 6]);
  });

  test.each([
    ['"Tides, ""old"" and new"', 'Tides, "old" and new'],
    ['"Old" tides and "new"', '"Old" tides and "new"'],
    ['"Tides"', '"Tides"'],
  ])("the cell %s is the title %s", (cell, title) => {
    const [{ fields }] = essence(table(HEADER, `J|"Lind, AB; Roux, C"||||${cell}`));
    expect(fields).toEqual({ author: "Lind, A. B. and Roux, C.", title });
  });

  test("a row without a work is reported with its line", () => {
    expect(readFormatted(table(HEADER, ROW, "J|||")).problems).toMatchObject([{ line: 3 }]);
  });
});

describe("EndNote's XML export", () => {
  const styled = (text, face = "normal") => `<style face="${face}" font="default" size="100%">${text}</style>`;
  const exported = (...records) => `<?xml version="1.0"?><xml><records>${records.join("\n")}</records></xml>`;
  const ARTICLE = `<record><rec-number>1</rec-number><ref-type name="Journal Article">17</ref-type>
    <contributors><authors><author>${styled("Lind, Ada B.")}</author><author>Shore Survey Group,</author></authors></contributors>
    <titles><title>${styled("Tidal CO")}${styled("2", "subscript")}${styled(" uptake")}</title>
      <secondary-title>Shore Botany</secondary-title><alt-title>Shore Bot.</alt-title></titles>
    <pages>341-9</pages><volume>12</volume><dates><year>1987</year><pub-dates><date>Mar 4</date></pub-dates></dates>
    <urls><pdf-urls><url>internal-pdf://1/lind.pdf</url></pdf-urls></urls>
    <electronic-resource-num>10.5555/sb.341</electronic-resource-num><abstract>We looked.</abstract></record>`;
  const CHAPTER = `<record><ref-type name="Book Section">5</ref-type>
    <contributors><secondary-authors><author>Roux, C.</author></secondary-authors></contributors>
    <titles><title>Tides &amp; ice</title><secondary-title>Shores</secondary-title></titles></record>`;

  test("gives what the tagged export gives", () => {
    const chapter = "%0 Book Section\n%E Roux, C.\n%T Tides & ice\n%B Shores";
    expect(essence(exported(ARTICLE, CHAPTER))).toEqual(essence(`${ARTICLES.endnote}\n\n${chapter}`));
  });

  test("keeps the records before a cut, and names it", () => {
    const { drafts, problems } = readFormatted(exported(ARTICLE, CHAPTER).slice(0, -60));
    expect(drafts).toHaveLength(1);
    expect(problems).toEqual([{ line: 8, message: "the XML is cut off: <record> is not closed" }]);
  });
});
