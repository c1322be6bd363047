import type { Draft } from "../extract/draft";
import { PATTERN_METHOD } from "../extract/patterns/pattern";
import { findUrls } from "../reference/identifiers";
import { MONTH_NAMES, monthNumber } from "../reference/months";
import { formatNames, initialsOf, type Name, parseNames } from "../reference/names";
import type { Fields, Reference } from "../reference/reference";
import type { Settings } from "../settings/settings";
import { tidy } from "../text/fold";

const isFromPubMed = ({ method }: Draft): boolean => method === "medline" || method === "pubmed";

/** "Apr 1" gives "1 April". */
function monthInWords(month: string): string {
  const [, before, word = "", after] = /^(?:(\d\d?) )?([A-Za-z]+\.?)(?: (\d\d?))?$/.exec(month) ?? [];
  const number = monthNumber(word);
  return number && !(before && after) ? [before ?? after, MONTH_NAMES[number - 1]].join(" ").trim() : month;
}

/** A title that is all in capitals keeps only those that start it and its parts. */
function outOfCapitals(title: string): string {
  if (/[\p{Ll}$]/u.test(title)) return title;
  return title.toLowerCase().replace(/(?:^|[.:?] )\p{Ll}/gu, (start) => start.toUpperCase());
}

/** Whether the source ends the title with a full stop, which our readers take off. */
function hadFullStop(draft: Draft, title: string): boolean {
  if (title.endsWith(".")) return false;
  if (isFromPubMed(draft)) return tidy(draft.text).includes(`${title}.`);
  const span = draft.method === PATTERN_METHOD && draft.spans?.filter(({ field }) => field === "title").pop();
  return span ? draft.text.slice(span.from, span.to).trimEnd().endsWith(".") : false;
}

function urlOf(draft: Draft): string | undefined {
  if (isFromPubMed(draft) && draft.fields.pmid) return `https://pubmed.ncbi.nlm.nih.gov/${draft.fields.pmid}`;
  return draft.method === PATTERN_METHOD ? findUrls(draft.text)[0]?.value : undefined;
}

function withEachName(fields: Fields, change: (name: Name) => Name): Fields {
  const changed = { ...fields };
  for (const field of ["author", "editor"])
    if (fields[field]) changed[field] = formatNames(parseNames(fields[field]).map(change));
  return changed;
}

/** A draft's fields, worded as cb2Bib words them where that differs from our way. */
export function wordedFields(draft: Draft): Fields {
  const fields = withEachName(draft.fields, (name) => ({
    ...name,
    given: name.given?.replace(/(^|[ -])(\p{Lu})(?=$|[ -])/gu, "$1$2."),
  }));
  const url = fields.url ?? urlOf(draft);
  if (url) fields.url = url;
  if (fields.month) fields.month = monthInWords(fields.month);
  if (fields.booktitle) fields.booktitle = outOfCapitals(fields.booktitle);
  if (fields.title) fields.title = outOfCapitals(fields.title) + (hadFullStop(draft, fields.title) ? "." : "");
  return fields;
}

/**
 * The reference as cb2Bib's key and document patterns see it. Initials are left out, and the family name is all that
 * follows the last one: with full names, Ann Lee's keys start with AnnLee. Documents that cite such keys depend on it.
 */
export function asSeenByPatterns(reference: Reference, settings: Settings): Reference {
  const fields = withEachName(reference.fields, ({ given = "", family, suffix = "" }) => {
    const written = settings.names === "full" ? given : initialsOf(given);
    const cut = written.lastIndexOf(".") + 1;
    const spelledOut = tidy(written.slice(0, cut).replace(/-?\p{Lu}\./gu, ""));
    return { given: spelledOut, family: tidy(`${written.slice(cut)} ${family} ${suffix}`) };
  });
  return { ...reference, fields };
}
