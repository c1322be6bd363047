import type { Findings } from "./findings";

const THESIS =
  /thes[ie]s|dissertation|\bdiss\b|th[èe]se|\btesis?\b|\bph\.? ?d\b|doctoral|m[ée]moire|arbeit\b|habilitation/i;
const MASTERS = /master|\bm\.? ?(?:sc?|a|phil|eng)\b|diplom|m[ée]moire|bachelor|ma[iî]trise/i;
const REPORT = /report|\brep\b|\btr\b|memo\b|(?:working|discussion|white) paper|rapport|bericht|\brfc\b/i;
const UNPUBLISHED = /unpublished|manuscript|submitted|in preparation|communication/i;
const MEETING = /\b(?:proc|conf|symp|workshop|congr|meeting|colloq|actes|tagung|advances in neural)/i;
const TALK = /presentation|session/i;
/** Journals whose names sound like a meeting's. */
const SOCIETY = /\b(?:soc|acad|inst|ieee$)/i;

function bookPartType(findings: Findings): string {
  const book = findings.value("booktitle")!;
  const isAcronym = /^\p{Lu}{2}|\p{Lu}{2}\)?$|(?:19|20|['’])\d\d\b/u.test(book);
  return MEETING.test(book) || isAcronym || !findings.has("editor", "publisher", "address")
    ? "inproceedings"
    : "incollection";
}

/**
 * The entry type that the fields and `genre` (such as "PhD thesis") show. It also gives the fields the names that the type
 * uses: a thesis has a school where a book has a publisher.
 */
export function settleType(findings: Findings, genre = ""): string {
  const issuer = (field: string): void => ["institution", "publisher"].forEach((other) => findings.move(other, field));
  const journal = findings.value("journal");
  if (journal && MEETING.test(journal) && !SOCIETY.test(journal) && !findings.has("volume"))
    findings.move("journal", "booktitle");
  if (findings.has("journal")) return "article";
  if (THESIS.test(genre)) {
    issuer("school");
    return MASTERS.test(genre) && !/ph\.? ?d|doctor/i.test(genre) ? "mastersthesis" : "phdthesis";
  }
  if (findings.has("booktitle")) {
    findings.move("institution", "organization");
    return TALK.test(genre) ? "inproceedings" : bookPartType(findings);
  }
  if (REPORT.test(genre)) {
    issuer("institution");
    findings.move("volume", "number");
    return "techreport";
  }
  if (findings.has("publisher", "isbn", "edition", "series") || (findings.has("address") && !genre)) {
    issuer("publisher");
    return !findings.has("author") && MEETING.test(findings.value("title") ?? "") ? "proceedings" : "book";
  }
  return UNPUBLISHED.test(genre) && !findings.has("eprint") ? "unpublished" : "misc";
}
