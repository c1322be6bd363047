import fc from "fast-check";
import { readIdentifierList } from "../../../src/engine/extract/identifier-list";

const read = (text: string) =>
  readIdentifierList(text)?.drafts.map(({ fields }) => Object.entries(fields)[0].join(" "));

test.each([
  ["10.5555/a.1", "doi 10.5555/a.1"],
  [" DOI: 10.5555/a.1.\n", "doi 10.5555/a.1"],
  ["(doi:10.5555/a(2)1)", "doi 10.5555/a(2)1"],
  ["doi: https://doi.org/10.5555/a.1", "doi 10.5555/a.1"],
  ["<http://dx.doi.org/10.5555%2Fa.1>", "doi 10.5555/a.1"],
  ["doi.org/10.5555/a.1?via=mail", "doi 10.5555/a.1"],
  ["https%3A%2F%2Fdoi.org%2F10.5555%2Fa.1", "doi 10.5555/a.1"],
  ["https://doi-org.proxy.example.edu/10.5555/a.1", "doi 10.5555/a.1"],
  ["[A paper](https://doi.org/10.5555/a.1)", "doi 10.5555/a.1"],
  ["10.5555/(SICI)1(199601)5:1<1::AID-X>3.0.CO;2-Z", "doi 10.5555/(SICI)1(199601)5:1<1::AID-X>3.0.CO;2-Z"],
  ["10.1101/2020.01.02.123456v2.full", "doi 10.1101/2020.01.02.123456"],
  ["1811.04242v3.", "eprint 1811.04242"],
  ["arXiv:1811.04242v1 [physics.ao-ph]", "eprint 1811.04242"],
  ["arXiv: hep-th/9901001", "eprint hep-th/9901001"],
  ["https://arxiv.org/pdf/1811.04242v2.pdf", "eprint 1811.04242"],
  ["arxiv.org/abs/math.GT/0309136", "eprint math.GT/0309136"],
  ["PMID: 314", "pmid 314"],
  ["31415926", "pmid 31415926"],
  ["https://pubmed.ncbi.nlm.nih.gov/31415926/", "pmid 31415926"],
  ["ISBN-13: 978-1-234-56789-7.", "isbn 978-1-234-56789-7"],
  ["isbn 1 234 56789 X", "isbn 1-234-56789-X"],
  ["9781234567897", "isbn 9781234567897"],
  ["www.example.org/a,b", "url https://www.example.org/a,b"],
  ["https://example.org/doi/10.5555/a.1.", "url https://example.org/doi/10.5555/a.1"],
])("%j is one identifier", (text, expected) => expect(read(text)).toEqual([expected]));

test.each([
  "10.5555/a, 10.5555/b; PMID 31415926",
  "10.5555/a,10.5555/b;pmid:31415926",
  "- 10.5555/a\n- 10.5555/b\n- 10.5555/A\n- 31415926\n",
  "1. 10.5555/a\n2. 10.5555/b\n[3] PMID 31415926",
  "DOIs: 10.5555/a and 10.5555/b\tPubMed ID 31415926",
])("%j is a list", (text) => expect(read(text)).toEqual(["doi 10.5555/a", "doi 10.5555/b", "pmid 31415926"]));

test("an address or a bare number is less likely to be a reference than an identifier", () => {
  const { drafts } = readIdentifierList("10.5555/a\n27182818\nPMID: 31415926\nhttps://example.org")!;
  expect(drafts.map(({ confidence }) => confidence > 0.5)).toEqual([true, false, true, false]);
});

test("PMIDs with spaces between them are not taken for an ISBN", () => {
  expect(read("12345 67890 31415926")).toEqual(["pmid 12345", "pmid 67890", "pmid 31415926"]);
});

test.each([
  "",
  "2019",
  "paper.pdf",
  "Solheim 2019, doi:10.5555/a",
  "doi: soon",
  "10.5555/a was retracted",
  "1234567890",
])("%j is not a list of identifiers", (text) => expect(read(text)).toBeUndefined());

test("what cannot be looked up is reported with its line, and the rest is kept", () => {
  const { drafts, problems } = readIdentifierList("ISBN 9781234567890\nftp://example.org/a\n10.5555/a")!;
  expect(drafts).toMatchObject([{ line: 3, method: "identifier", reliable: false }]);
  expect(problems).toEqual([
    { line: 1, message: expect.stringContaining("check digit") },
    { line: 2, message: "only http and https addresses are fetched" },
  ]);
});

test("any mix of pieces gives drafts whose text stands in the input", () => {
  const piece = fc.oneof(
    fc.constantFrom("10.5555/", "doi", "ISBN ", "https://", "%", "[", "](", "1811.04242", " ", ","),
    fc.string({ maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join("");
      for (const draft of readIdentifierList(text)?.drafts ?? []) expect(text).toContain(draft.text);
    }),
    { numRuns: 1000 },
  );
});
