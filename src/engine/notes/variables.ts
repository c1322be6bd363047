import { FILE_FIELDS, parseFileField } from "../documents/file-field";
import { monthNumber } from "../reference/months";
import { displayName, isOthers, parseNames } from "../reference/names";
import { type Fields, keywordsOf, type Reference } from "../reference/reference";
import type { Value } from "./template";

/** As an ISO date, with the first month or day where the entry gives none. */
function issuedDate({ date = "", year = "", month = "" }: Fields): string | undefined {
  if (/^\d{4}-\d\d-\d\d/.test(date)) return date.slice(0, 10);
  return /^\d{4}$/.test(year) ? `${year}-${String(monthNumber(month) ?? 1).padStart(2, "0")}-01` : undefined;
}

/** What a literature note's templates can use. All names of the Citations plugin are among them. */
export function noteVariables({ key, type, fields }: Reference): Value {
  const { eprint, year } = fields;
  const eprinttype = fields.eprinttype ?? fields.archiveprefix;
  const authors = parseNames(fields.author).filter((name) => !isOthers(name));
  const shared = {
    citekey: key,
    abstract: fields.abstract,
    authorString: authors.map(displayName).join(", "),
    containerTitle: fields.journal ?? fields.booktitle ?? (eprint && [eprinttype, eprint].filter(Boolean).join(":")),
    DOI: fields.doi,
    eprint,
    eprinttype,
    eventPlace: fields.venue,
    keywords: keywordsOf(fields),
    note: fields.note,
    page: fields.pages,
    publisher: fields.publisher,
    publisherPlace: fields.location ?? fields.address,
    subtitle: fields.subtitle,
    title: fields.title,
    titleShort: fields.shorttitle,
    URL: fields.url,
    year: /^[1-9]\d{0,3}$/.test(year ?? "") ? Number(year) : year,
    zoteroSelectURI: `zotero://select/items/@${key}`,
  };
  const entry = {
    ...shared,
    id: key,
    type,
    author: authors.map(({ given, family }) => ({ given, family })),
    files: FILE_FIELDS.flatMap((name) => parseFileField(fields[name] ?? "")).map(({ path }) => path),
    issuedDate: issuedDate(fields),
    data: { key, type, fields: Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, [value]])) },
  };
  return { ...shared, entry };
}
