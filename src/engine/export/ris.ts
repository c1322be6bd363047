import { table } from "../collections";
import { monthNumber } from "../reference/months";
import { isOthers, parseNames } from "../reference/names";
import { splitRange } from "../reference/pages";
import { fullTitleOf, keywordsOf, type Reference } from "../reference/reference";
import { tidy } from "../text/fold";

// prettier-ignore
const TYPES = table({
  article: "JOUR", book: "BOOK", mvbook: "BOOK", collection: "BOOK", mvcollection: "BOOK", proceedings: "BOOK",
  mvproceedings: "BOOK", reference: "BOOK", booklet: "PAMP", inbook: "CHAP", incollection: "CHAP", bookinbook: "CHAP",
  inreference: "ENCYC", inproceedings: "CPAPER", conference: "CPAPER", manual: "RPRT", techreport: "RPRT",
  report: "RPRT", mastersthesis: "THES", phdthesis: "THES", thesis: "THES", unpublished: "UNPB", online: "ELEC",
  electronic: "ELEC", www: "ELEC", patent: "PAT", dataset: "DATA", software: "COMP", standard: "STAND",
});

/** A comma at the end marks a name that must not be split. */
function namesIn(list: string | undefined): string[] {
  return parseNames(list)
    .filter((name) => !isOthers(name))
    .map(({ family, given, suffix }) => (given ? [family, given, suffix].filter(Boolean).join(", ") : `${family},`));
}

function dateOf({ fields: { year = "", month = "", date = "" } }: Reference): string | undefined {
  const number = monthNumber(month);
  if (!number || !/^\d{4}$/.test(year)) return undefined;
  return `${year}/${String(number).padStart(2, "0")}/${/^\d{4}-\d\d-(\d\d)/.exec(date)?.[1] ?? ""}/`;
}

/** One RIS record, in plain text. `documents` are the paths for its `L1` lines. */
export function formatRis(reference: Reference, documents: readonly string[] = []): string {
  const { key, fields } = reference;
  const type = TYPES.get(reference.type) ?? "GEN";
  const [first = fields.pages, last] = splitRange(fields.pages ?? "") ?? [];
  const isArxiv = /^arxiv$/i.test(fields.eprinttype ?? fields.archiveprefix ?? "");
  const isAddress = /^https?:\/\/\S+$/.test(fields.howpublished ?? "");
  const tags: Record<string, string | undefined | readonly (string | undefined)[]> = {
    TY: type,
    ID: key,
    AU: namesIn(fields.author),
    ED: namesIn(fields.editor),
    A4: namesIn(fields.translator),
    TI: fullTitleOf(reference),
    T2: fields.journal ?? (fields.title && type !== "BOOK" ? fields.booktitle : undefined),
    J2: fields.shortjournal,
    T3: fields.series,
    ET: fields.edition,
    VL: fields.volume,
    IS: fields.number ?? fields.issue,
    SP: first,
    EP: last,
    C7: fields.eid,
    PY: fields.year,
    DA: dateOf(reference),
    PB:
      fields.publisher ??
      fields.school ??
      fields.institution ??
      fields.organization ??
      (isAddress ? undefined : fields.howpublished),
    CY: fields.address ?? fields.location,
    M3: reference.type === "mastersthesis" ? "Master's thesis" : fields.type,
    DO: fields.doi,
    SN: [fields.isbn, fields.issn],
    DB: fields.pmid && "PubMed",
    AN: fields.pmid,
    UR: [
      fields.url,
      isAddress ? fields.howpublished : undefined,
      isArxiv && fields.eprint && !fields.url?.includes(fields.eprint)
        ? `https://arxiv.org/abs/${fields.eprint}`
        : undefined,
    ],
    L1: documents,
    LA: fields.language,
    KW: keywordsOf(fields),
    AB: fields.abstract,
    N1: [fields.note, fields.annote ?? fields.annotation],
  };
  const lines = Object.entries(tags).flatMap(([tag, values]) =>
    [values].flat().flatMap((value) => (value?.trim() ? `${tag}  - ${tidy(value)}` : [])),
  );
  return [...lines, "ER  - ", ""].join("\r\n");
}
