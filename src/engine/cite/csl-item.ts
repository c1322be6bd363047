import { table } from "../collections";
import { monthNumber } from "../reference/months";
import { isOthers, type Name, parseNames } from "../reference/names";
import type { Fields, Reference } from "../reference/reference";

export interface CslName {
  family?: string;
  given?: string;
  suffix?: string;
  "non-dropping-particle"?: string;
  literal?: string;
}

export type CslDate = { "date-parts": number[][] } | { literal: string };

/** An item of CSL-JSON. */
export interface CslItem {
  id: string;
  type: string;
  [variable: string]: string | CslName[] | CslDate;
}

// prettier-ignore
const TYPES = table({
  article: "article-journal", book: "book", mvbook: "book", collection: "book", mvcollection: "book",
  proceedings: "book", mvproceedings: "book", reference: "book", booklet: "pamphlet", inbook: "chapter",
  incollection: "chapter", bookinbook: "chapter", suppbook: "chapter", inproceedings: "paper-conference",
  conference: "paper-conference", inreference: "entry-encyclopedia", manual: "report", techreport: "report",
  report: "report", mastersthesis: "thesis", phdthesis: "thesis", thesis: "thesis", unpublished: "manuscript",
  online: "webpage", electronic: "webpage", www: "webpage", patent: "patent", periodical: "periodical",
  dataset: "dataset", software: "software", standard: "standard", video: "motion_picture", movie: "motion_picture",
  audio: "song", artwork: "graphic", letter: "personal_communication", legislation: "legislation",
  jurisdiction: "legal_case", review: "review",
});

// prettier-ignore
const GENRES = table({
  phdthesis: "PhD thesis", mastersthesis: "Master’s thesis", mathesis: "Master’s thesis", techreport: "Technical report",
  resreport: "Research report",
});

/** CSL's text variables, each with the fields that may fill it, the best first. */
const VARIABLES: Record<string, string[]> = {
  "title-short": ["shorttitle"],
  "container-title-short": ["shortjournal"],
  "collection-title": ["series"],
  "event-title": ["eventtitle"],
  "event-place": ["venue"],
  publisher: ["publisher", "school", "institution", "organization", "howpublished"],
  "publisher-place": ["address"],
  volume: ["volume"],
  "number-of-volumes": ["volumes"],
  "chapter-number": ["chapter"],
  edition: ["edition"],
  version: ["version"],
  page: ["pages", "eid"],
  "number-of-pages": ["pagetotal"],
  status: ["pubstate"],
  DOI: ["doi"],
  URL: ["url"],
  ISBN: ["isbn"],
  ISSN: ["issn"],
  PMID: ["pmid"],
  PMCID: ["pmcid"],
  note: ["note"],
  annote: ["annote", "annotation"],
  abstract: ["abstract"],
  keyword: ["keywords"],
};

const NAMES = { author: "author", editor: "editor", translator: "translator", "container-author": "bookauthor" };

// prettier-ignore
const LANGUAGES = table({
  english: "en", american: "en-US", british: "en-GB", german: "de", ngerman: "de", french: "fr", spanish: "es",
  dutch: "nl", italian: "it", portuguese: "pt", russian: "ru", polish: "pl", chinese: "zh", japanese: "ja",
});

function cslName(name: Name): CslName {
  if (isOthers(name)) return { literal: "others" };
  if (!name.given) return { literal: name.family };
  const [, particle, family = name.family] = /^((?:['’]?\p{Ll}\S* )+)(\S.*)$/u.exec(name.family) ?? [];
  return { ...name, family, ...(particle && { "non-dropping-particle": particle.trim() }) };
}

/** An ISO date or range of dates; anything else stays as written. */
function cslDate(date: string): CslDate {
  const ends = date.split("/").filter(Boolean);
  const parts = ends.map((end) => /^(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:[T ?~%]|$)/.exec(end));
  if (parts.length === 0 || parts.length > 2 || parts.includes(null) || /^\d+ /.test(date)) return { literal: date };
  const numbers = parts.map((match) => match!.slice(1).filter(Boolean).map(Number));
  const length = Math.min(...numbers.map((each) => each.length));
  return { "date-parts": numbers.map((each) => each.slice(0, length)) };
}

function issued({ date, year, month = "", day = "" }: Fields): CslDate | undefined {
  if (date && (!year || date.includes(year))) return cslDate(date);
  if (!year) return undefined;
  if (!/^\d{1,4}$/.test(year)) return cslDate(year.replace(/^(\d{4})[-–](\d{4})$/, "$1/$2"));
  const number = monthNumber(month);
  return { "date-parts": [[Number(year), ...(number ? [number, ...(/^\d\d?$/.test(day) ? [Number(day)] : [])] : [])]] };
}

function typeOf({ type, fields }: Reference): string {
  if (type === "article" && /^(magazine|newspaper)$/.test(fields.entrysubtype ?? "")) {
    return `article-${fields.entrysubtype}`;
  }
  const isPreprint = fields.eprint && !fields.journal && /^(article|misc|online|unpublished)$/.test(type);
  return isPreprint ? "article" : (TYPES.get(type) ?? "document");
}

/** What an arXiv id and an address under `howpublished` add. */
function whereToFind({ eprint, eprinttype, archiveprefix, howpublished = "" }: Fields, type: string): Fields {
  if (/^https?:\/\/\S+$/.test(howpublished)) return { URL: howpublished };
  if (type !== "article" || !eprint || !/^arxiv$/i.test(eprinttype ?? archiveprefix ?? "arxiv")) return {};
  return { publisher: "arXiv", number: `arXiv:${eprint}`, URL: `https://arxiv.org/abs/${eprint}` };
}

/** A reference as CSL-JSON, in plain text. Its `id` is the key. Fields for which CSL has no place are left out. */
export function toCslItem(reference: Reference): CslItem {
  const { fields } = reference;
  const type = typeOf(reference);
  const item: CslItem = { id: reference.key, type };
  const set = (variable: string, value: CslItem[string] | undefined): void => {
    if (value) item[variable] ??= value;
  };
  const titled = (kind: string): string | undefined =>
    fields[`${kind}title`] && [fields[`${kind}title`], fields[`${kind}subtitle`]].filter(Boolean).join(": ");

  for (const [variable, field] of Object.entries(NAMES)) {
    if (fields[field]) set(variable, parseNames(fields[field]).map(cslName));
  }
  set("title", titled("") ?? titled("book"));
  const book = fields.title && type !== "book" ? titled("book") : undefined;
  set("container-title", type.startsWith("article") ? (fields.journal ?? book) : (book ?? fields.journal));
  set("issued", issued(fields));
  set("accessed", fields.urldate && cslDate(fields.urldate));
  set("original-date", fields.origdate && cslDate(fields.origdate));
  const inSeries = /^(book|chapter|paper-conference)$/.test(type);
  set(/^(article-|periodical)/.test(type) ? "issue" : inSeries ? "collection-number" : "number", fields.number);
  set("issue", fields.issue);
  set("genre", GENRES.get(fields.type ?? (type === "thesis" ? reference.type : "")) ?? fields.type);
  const language = fields.langid ?? fields.language;
  set("language", language && (LANGUAGES.get(language.toLowerCase()) ?? language));

  const found = whereToFind(fields, type);
  for (const [variable, names] of Object.entries(VARIABLES)) {
    const values = names.map((name) => fields[name]);
    set(
      variable,
      values.find((value) => value && (variable === "URL" || value !== found.URL)),
    );
  }
  for (const [variable, value] of Object.entries(found)) set(variable, value);
  // BibLaTeX's `location` is a list.
  if (!fields.address && fields.location) item["publisher-place"] = fields.location.replace(/ and /g, "; ");
  if (typeof item.page === "string") item.page = item.page.replace(/–/g, "-");
  return item;
}
