import { table } from "../../collections";
import { type Description, type Lookup, type Mapping, pickParts, splitValues, typeTable } from "./record";
import { taggedFormat } from "./tagged";

const TYPES = typeTable({
  article: "Journal Article, Electronic Article, Magazine Article, Newspaper Article, Article, Journal",
  book: "Book, Edited Book, Electronic Book, Classical Work",
  booklet: "Pamphlet",
  incollection: "Book Section, Electronic Book Section, Book Chapter, Encyclopedia, Dictionary",
  inproceedings: "Conference Paper, Conference Proceedings",
  phdthesis: "Thesis, Dissertation",
  techreport: "Report, Government Document, Standard",
  unpublished: "Unpublished Work, Manuscript",
});

const MAPPING: Mapping = {
  author: "A",
  editor: "E",
  title: "T",
  container: "B J",
  series: "S",
  edition: "7",
  volume: "V",
  number: "N",
  pages: "P",
  date: "D 8",
  publisher: "I",
  address: "C",
  genre: "9",
  doi: "R 3 1",
  serial: "@",
  pmcid: "2",
  url: "U",
  pdf: ">",
  keywords: "K",
  abstract: "X",
};

const BY_TYPE = table<Mapping>({
  article: { container: "J B", shortjournal: "O", edition: "", address: "" },
  book: { title: "T B", container: "S B" },
  phdthesis: { container: "", editor: "" },
  techreport: { number: "N @" },
});

/** Records in the older refer format name no type. */
function typeOf(get: Lookup): string {
  const written = get("0")[0]?.text.toLowerCase();
  if (written) return TYPES.get(written) ?? "misc";
  const has = (tag: string): boolean => get(tag).length > 0;
  if (has("J") || (has("B") && has("V") && has("N"))) return "article";
  return has("B") ? "incollection" : has("I") ? "book" : "misc";
}

export function describeEndnote(get: Lookup): Description {
  const type = typeOf(get);
  const parts = pickParts({ ...MAPPING, ...BY_TYPE.get(type) }, get);
  for (const part of ["author", "editor", "keywords"] as const) parts[part] = splitValues(parts[part], "\n");
  if (/^edited/i.test(get("0")[0]?.text ?? "") && !parts.editor?.length)
    [parts.editor, parts.author] = [parts.author, []];
  // %O is the short journal name in EndNote, but a remark in refer.
  parts.shortjournal = parts.shortjournal?.filter(({ text }) => text[0] === parts.container?.[0]?.text[0]);
  return { type, parts };
}

export const endnote = taggedFormat({
  id: "endnote",
  // BibTeX and TeX comments start with % too, so a record that names no type needs three tags in a row.
  sign: /^ *%(?:0 +[A-Z][A-Za-z ,]{2,40}\n[ \n]{0,80}%[A-Z\d@] |[AT] .*\n *%[ATDJB] .*\n *%[ATDJBVI] )/m,
  tag: () => /^( *)%([A-Z\d!#$&()*+<=>?@[\]^~])(?= |$)/gm,
  opener: "0",
  title: "T",
  describe: describeEndnote,
});
