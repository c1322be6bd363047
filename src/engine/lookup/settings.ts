import { group, path, text } from "../settings/schema";

export const lookupSettings = {
  /** In the format of cb2Bib's netqinf.txt. */
  queriesFile: path(),
  serviceUrls: group({
    crossref: text("https://api.crossref.org"),
    doi: text("https://doi.org"),
    pubmed: text("https://eutils.ncbi.nlm.nih.gov/entrez/eutils"),
    arxiv: text("https://export.arxiv.org/api"),
    openLibrary: text("https://openlibrary.org"),
  }),
};
