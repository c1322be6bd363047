import { rawField } from "../bibtex/syntax";
import { table } from "../collections";
import type { Entry } from "./entry";

/** What BibTeX's standard styles need. Any of the names round a `|` will do. */
// prettier-ignore
const BIBTEX = table({
  article: "author title journal year",
  book: "author|editor title publisher year",
  booklet: "title",
  conference: "author title booktitle year",
  inbook: "author|editor title chapter|pages publisher year",
  incollection: "author title booktitle publisher year",
  inproceedings: "author title booktitle year",
  manual: "title",
  mastersthesis: "author title school|institution year",
  phdthesis: "author title school|institution year",
  proceedings: "title year",
  techreport: "author title institution year",
  unpublished: "author title note",
});

/** Where BibLaTeX needs something else, and the types that it adds. */
// prettier-ignore
const BIBLATEX = table({
  book: "author|editor title year",
  bookinbook: "author title booktitle year",
  collection: "editor title year",
  dataset: "title",
  inbook: "author title booktitle year",
  incollection: "author title booktitle year",
  inreference: "title booktitle year",
  mvbook: "author|editor title year",
  mvcollection: "editor title year",
  mvproceedings: "title year",
  online: "title url|doi|eprint",
  patent: "author title number year",
  periodical: "title year",
  reference: "title year",
  report: "author title institution year",
  software: "title",
  thesis: "author title institution|school year",
  unpublished: "author title year",
});

const BIBLATEX_SIGNS = ["date", "journaltitle", "location", "xdata"];

function has(entry: Entry, name: string): boolean {
  const written = entry.raw && rawField(entry.raw, name)?.parts[0];
  // Reading a value costs much more than seeing that it has a letter.
  if (written && written.kind !== "bare" && /^\{*\w/.test(written.text)) return true;
  return Boolean(entry.field(name) ?? (name === "year" && entry.field("date")));
}

/**
 * The required fields that an entry lacks, each as its alternatives. `parent` is its `crossref` where that is in
 * another library. An entry in BibLaTeX's fields, or from CSL-JSON, is held to BibLaTeX's rules.
 */
export function missingFields(entry: Entry, parent?: Entry): string[][] {
  const lacking = (rule = ""): string[][] =>
    (rule.match(/\S+/g) ?? [])
      .map((names) => names.split("|"))
      .filter(
        (names) =>
          !names.some(
            (name) =>
              has(entry, name) || (parent && (has(parent, name) || (name === "booktitle" && has(parent, "title")))),
          ),
      );
  const [bibtex, biblatex] = [BIBTEX.get(entry.type), BIBLATEX.get(entry.type)];
  const missing = lacking(bibtex ?? biblatex);
  if (missing.length === 0 || !bibtex || !biblatex) return missing;
  return !entry.raw || BIBLATEX_SIGNS.some((name) => entry.field(name)) ? lacking(biblatex) : missing;
}
