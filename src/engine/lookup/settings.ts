import { isWebUrl } from "../reference/identifiers";
import { choice, flag, group, path, type Setting, text } from "../settings/schema";

const baseUrl = (initial: string): Setting<string> =>
  text(initial, (value) => (isWebUrl(value) ? undefined : "it must start with http:// or https://"));

export const lookupSettings = {
  /** What is sent unasked: identifiers; titles too; nothing. With "off", nothing is sent even on request. */
  lookups: choice(["identifiers", "titles", "on-request", "off"]),
  downloadDocuments: flag(false),
  /** Told to the services, which then allow more requests. It goes into a header, hence the narrow syntax. */
  contactEmail: text("", (value) =>
    /^([\w.!#$%&'*+/=?^`{|}~-]+@[\w.-]+)?$/.test(value) ? undefined : "it must be an e-mail address",
  ),
  /** The name under which the app's secret storage keeps the PubMed key; never the key itself. */
  pubmedKeySecret: text(""),
  /** In the format of cb2Bib's netqinf.txt. */
  queriesFile: path(),
  serviceUrls: group({
    crossref: baseUrl("https://api.crossref.org"),
    doi: baseUrl("https://doi.org"),
    pubmed: baseUrl("https://eutils.ncbi.nlm.nih.gov/entrez/eutils"),
    arxiv: baseUrl("https://export.arxiv.org/api"),
    openLibrary: baseUrl("https://openlibrary.org"),
  }),
};
