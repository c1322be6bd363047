import { table } from "../../engine/collections";

const LABELS = table({
  author: "Authors",
  editor: "Editors",
  booktitle: "Book title",
  shortjournal: "Short journal",
  howpublished: "Published as",
  eprint: "arXiv id",
  doi: "DOI",
  isbn: "ISBN",
  issn: "ISSN",
  pmid: "PMID",
  url: "URL",
});

/** A field's name as the interface shows it. */
export function fieldLabel(name: string): string {
  return LABELS.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1);
}
