import { table, wordSet } from "../collections";

/**
 * BibTeX's field names in lower case, with values in plain Unicode on one line. `author` and `editor` are name lists
 * (see names.ts), a page range has an en dash, and an arXiv id is `eprint`.
 */
export type Fields = Record<string, string>;

export interface Reference {
  /** A BibTeX or BibLaTeX type in lower case. */
  type: string;
  /** Empty if it has none yet. */
  key: string;
  fields: Fields;
  /** For a source that carries TeX: the fields as it wrote them, so that their maths and braces can be kept. */
  tex?: Fields;
}

// prettier-ignore
export const ENTRY_TYPES = [
  "article", "book", "booklet", "inbook", "incollection", "inproceedings", "manual", "mastersthesis", "misc",
  "phdthesis", "proceedings", "techreport", "unpublished",
] as const;

/** BibTeX's types and those that BibLaTeX adds. */
export const KNOWN_TYPES = wordSet(`${ENTRY_TYPES.join(" ")} bookinbook collection conference dataset electronic
  inreference mvbook mvcollection mvproceedings online patent periodical reference report set software standard
  suppbook thesis www xdata`);

/** The usual fields, in the order in which they are written and shown. */
// prettier-ignore
export const FIELD_ORDER: readonly string[] = [
  "author", "title", "journal", "booktitle", "editor", "series", "edition", "chapter", "volume", "number", "pages",
  "year", "month", "publisher", "school", "institution", "organization", "address", "howpublished", "doi", "eprint",
  "isbn", "issn", "pmid", "url", "note", "keywords", "abstract", "annote", "file",
];

export const NAME_FIELDS = wordSet("author editor bookauthor translator");

const VERBATIM_FIELDS = wordSet("url doi file files eprint pdf localfile local-url crossref xdata xref ids");

/** Whether a field holds an address or a key rather than TeX. */
export function isVerbatimField(name: string): boolean {
  return VERBATIM_FIELDS.has(name) || name.endsWith("url") || name.startsWith("bdsk-");
}

/** The usual fields in their order, then the others as given. */
export function orderedFieldNames(fields: Fields): string[] {
  const names = Object.keys(fields);
  return [
    ...FIELD_ORDER.filter((name) => names.includes(name)),
    ...names.filter((name) => !FIELD_ORDER.includes(name)),
  ];
}

/** The work's title, or that of the book for a record of a whole book that has no other. */
export function titleOf({ fields }: Pick<Reference, "fields">): string {
  return fields.title ?? fields.booktitle ?? "";
}

/** For showing: {@link titleOf}, with BibLaTeX's subtitle. */
export function fullTitleOf(reference: Pick<Reference, "fields">): string {
  return [titleOf(reference), reference.fields.subtitle].filter(Boolean).join(": ");
}

/** Commas part them, or semicolons where one has a comma. */
export function keywordsOf({ keywords = "" }: Fields): string[] {
  return keywords
    .split(keywords.includes(";") ? ";" : ",")
    .map((keyword) => keyword.trim())
    .filter(Boolean);
}

/** Where the work appeared: its journal or book, else who issued it. */
export function venueOf({ fields }: Pick<Reference, "fields">): string {
  return fields.journal ?? fields.booktitle ?? fields.school ?? fields.institution ?? fields.publisher ?? "";
}

// prettier-ignore
const MAIN_FIELDS = table({
  article: "author title journal volume number pages year doi",
  book: "author title publisher address year isbn",
  inbook: "author title chapter pages publisher year",
  incollection: "author title booktitle editor pages publisher year",
  inproceedings: "author title booktitle pages year doi",
  mastersthesis: "author title school year",
  phdthesis: "author title school year",
  proceedings: "title editor publisher year",
  techreport: "author title institution number year",
  unpublished: "author title year note",
});

/** The fields that a form offers for a type, even while they are empty. */
export function mainFields(type: string): string[] {
  return (MAIN_FIELDS.get(type) ?? "author title year url").split(" ");
}
