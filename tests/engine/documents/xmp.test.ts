import fc from "fast-check";
import { readClaims } from "../../../src/engine/documents/pdf-metadata";
import { bibtexInXmp } from "../../../src/engine/documents/xmp-bibtex";
import { xmpPacket } from "../../support/pdf";

const packet = (properties: string, attributes = "") =>
  xmpPacket(`<rdf:Description ${attributes}>${properties}</rdf:Description>`);
const list = (name: string, ...items: string[]) =>
  `<${name}><rdf:Seq>${items.map((item) => `<rdf:li>${item}</rdf:li>`).join("")}</rdf:Seq></${name}>`;
const read = (...packets: string[]) => bibtexInXmp(Buffer.from(`%PDF-1.4 <<\xff>> ${packets.join(" endstream ")}`));
const titled = (title: string, rest = "") =>
  packet(`<bibtex:title>${title}</bibtex:title><bibtex:type>book</bibtex:type>${rest}`);

test("cb2Bib's form is plain text, and its file is not taken", () => {
  const rest = `<bibtex:author>Å. Ødegård and J. van der Berg</bibtex:author><bibtex:pages>12 - 19</bibtex:pages>
    <bibtex:file>/home/a.pdf</bibtex:file>`;
  expect(read(titled("50% of {x} &amp; $5", rest))).toEqual({
    type: "book",
    key: "",
    fields: { title: "50% of {x} & $5", author: "Ødegård, Å. and van der Berg, J.", pages: "12–19" },
  });
});

test("JabRef's Dublin Core form", () => {
  const properties = [
    list("dc:creator", 'J{\\"o}rg Weiss', "{Shore Trust}"),
    list("dc:title", "{DNA} of quillworts"),
    list("dc:date", "2018-03"),
    list("dc:type", "InProceedings"),
    "<dc:identifier>10.1000/a_b</dc:identifier>",
    list("dc:relation", "bibtex/booktitle/Lakes/Shores", "bibtex/citationkey/W18", "bibtex/owner/me"),
  ].join("");
  expect(read(packet(properties + properties))).toEqual({
    type: "inproceedings",
    key: "",
    fields: {
      author: "Weiss, Jörg and {Shore Trust}",
      title: "DNA of quillworts",
      booktitle: "Lakes/Shores",
      year: "2018",
      doi: "10.1000/a_b",
    },
  });
});

test("JabRef's older form, with lists and attributes", () => {
  const found = read(
    packet(list("bibtex:author", "Anna Berg", "Wei Li"), 'bibtex:entrytype="Article" bibtex:title="Lakes"'),
  );
  expect(found).toMatchObject({ type: "article", fields: { author: "Berg, Anna and Li, Wei", title: "Lakes" } });
});

test("the last packet with an entry counts, whole", () => {
  const figure = packet(list("dc:title", "Figure 1"));
  expect(read(titled("Old", "<bibtex:year>1990</bibtex:year>"), titled("New"), figure)!.fields).toEqual({
    title: "New",
  });
});

test("a compressed packet that the catalogue names comes after those in the open", () => {
  expect(bibtexInXmp(Buffer.from(titled("Old")), titled("New"))!.fields.title).toBe("New");
});

test("a publisher's Dublin Core and PRISM are claims, not an entry", () => {
  const xmp = packet(`${list("dc:title", "On &lt;i&gt;Isoetes&lt;/i&gt;")}${list("dc:creator", "Anna Berg", "Wei Li")}
    <prism:doi>10.1000/own</prism:doi><prism:startingPage>3</prism:startingPage><prism:endingPage>9</prism:endingPage>`);
  expect(read(xmp)).toBeUndefined();
  expect(readClaims({ Title: "a.dvi", Custom: { "WPS-JOURNALDOI": "10.1000/journal" } }, xmp)).toMatchObject({
    titles: ["On Isoetes", "a.dvi"],
    authorLists: ["Anna Berg; Wei Li"],
    doi: "10.1000/own",
    pages: "3–9",
  });
});

test("a damaged packet gives an entry with a title or an author, or nothing", () => {
  const whole = titled("Lakes", list("bibtex:author", "Anna Berg"));
  fc.assert(
    fc.property(fc.nat(whole.length), fc.nat(40), fc.string(), (at, cut, noise) => {
      const found = read(whole.slice(0, at) + noise + whole.slice(at + cut));
      expect(found === undefined || Boolean(found.fields.title ?? found.fields.author)).toBe(true);
    }),
  );
  expect(read(packet("<bibtex:title>".repeat(50_000)))).toBeUndefined();
});
