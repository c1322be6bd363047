import { plainText } from "./markup";
import { changed, type Description, type Lookup, type Mapping, pickParts, splitValues, typeTable } from "./record";
import { taggedFormat } from "./tagged";

const TYPES = typeTable({
  article: "J, Journal",
  book: "B, Book",
  incollection: "S, Series, Book in series",
  inproceedings: "C, Conference",
  phdthesis: "D",
  techreport: "R",
});

const MAPPING: Mapping = {
  author: "AF AU BF BA",
  editor: "BE ED",
  title: "TI",
  container: "SO CT",
  shortjournal: "JI J9",
  series: "SE",
  volume: "VL",
  number: "IS",
  pages: "BP",
  lastpage: "EP",
  articlenumber: "AR",
  date: "PY PD EA",
  month: "PD",
  publisher: "PU",
  address: "PI",
  doi: "DI",
  serial: "SN EI BN",
  pmid: "PM",
  url: "UR",
  keywords: "DE ID",
  abstract: "AB",
};

/** INSPEC writes "BaB/sub 2/O/sub 4/", and may break the line anywhere in it. */
function withScripts(text: string): string {
  const marked = text.replace(
    /\/(su[bp])\s+([^/]{1,60})\//g,
    (_, shift: string, script: string) => `<${shift}>${script.trim()}</${shift}>`,
  );
  return marked === text ? text : plainText(marked);
}

/** The publication type tells how the work was issued; the document type tells what it is. */
function typeOf(get: Lookup): string {
  const type = TYPES.get(get("PT")[0]?.text.toLowerCase() ?? "") ?? "misc";
  const kind = get("DT")[0]?.text ?? "";
  if (type === "article") return type;
  if (/proceedings|conference/i.test(kind) || get("CT").length > 0) return "inproceedings";
  if (/chapter/i.test(kind)) return "incollection";
  if (/^book$/i.test(kind)) return "book";
  return type === "book" && get("BP").length > 0 && get("SO").length > 0 ? "incollection" : type;
}

/** The people under a tag are one a line. */
export function describeIsi(get: Lookup): Description {
  const type = typeOf(get);
  const parts = pickParts(MAPPING, (tag) => changed(get(tag), withScripts));
  const groups = splitValues(get("CA"), "\n").map((group) => ({ ...group, name: { family: group.text } }));
  parts.author = [...splitValues(parts.author, "\n"), ...groups];
  parts.editor = splitValues(parts.editor, "\n");
  parts.articlenumber = changed(parts.articlenumber, (text) => text.replace(/^(?:ARTN|UNSP) /, ""));
  parts.shortjournal = changed(parts.shortjournal, (text) => text.replace(/ \([A-Z][A-Za-z ]{1,20}\)$/, ""));
  if (type === "article") parts.address = [];
  return { type, parts };
}

export const isi = taggedFormat({
  id: "isi",
  sign: /^ *(?:PT [A-Z][A-Za-z ]{0,20}\n[ \n]{0,80}(?:A[UFN]|B[AEF]|CA|GP|TI|DT|UT|PN|SO) |FN [^\n]{1,80}\n *VR \d)/m,
  tag: () => /^( *)([A-Z][A-Z\d])(?= |$)/gm,
  opener: "PT",
  closer: "ER",
  title: "TI",
  hanging: true,
  openerFirst: true,
  describe: describeIsi,
});
