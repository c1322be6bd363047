import { wordSet } from "../collections";
import type { Draft } from "../extract/draft";
import { shortCreators } from "../reference/names";
import { orderedFieldNames, type Reference, titleOf, venueOf } from "../reference/reference";
import { agrees } from "./agreement";
import type { Match } from "./services/replies";

/** One difference that a look-up makes. The entry type counts as the field "type"; an absent value is empty. */
export interface Change {
  field: string;
  before: string;
  after: string;
}

/** What the user and the captured source add to a work, which a service's record does not replace. */
const USERS_FIELDS = wordSet("note annote file");
const SOURCE_FIELDS = wordSet("url urldate keywords");
/** Fields that say where a work appeared. A guess that names another kind of place than the record has misread it. */
const VENUE_FIELDS = wordSet("journal booktitle school institution howpublished");
/** A guessed field that the record lacks stays only if it was this sure, since the result may be saved unseen. */
const SURE = 0.8;

export function changesBetween(before: Reference, after: Reference): Change[] {
  const fields = orderedFieldNames({ ...before.fields, ...after.fields }).filter((field) => field !== "type");
  return [
    { field: "type", before: before.type, after: after.type },
    ...fields.map((field) => ({ field, before: before.fields[field] ?? "", after: after.fields[field] ?? "" })),
  ].filter((change) => change.before !== change.after);
}

/** `reference` with these changes made. `tex` is how their source wrote the new values. */
export function withChanges(reference: Reference, changes: readonly Change[], tex: Reference["tex"]): Reference {
  const changed = { ...reference, fields: { ...reference.fields }, tex: { ...reference.tex } };
  for (const { field, after } of changes) {
    if (field === "type") changed.type = after;
    else changed.fields[field] = after;
    if (tex?.[field]) changed.tex[field] = tex[field];
  }
  return changed;
}

/** The draft, completed from a record of its work. The fields that the user `typed` stay as they are, even if empty. */
export function adoptMatch(draft: Draft, { record }: Match, typed: ReadonlySet<string> = new Set()): Draft {
  const isPlaced = Boolean(record.fields.journal ?? record.fields.booktitle);
  // The user chose this record, or typed its identifier, so what the draft says of another work must go.
  const isOtherWork = titleOf(draft) !== "" && !agrees(draft, record, true);
  const stays = (field: string): boolean => {
    if (typed.has(field) || USERS_FIELDS.has(field)) return true;
    if (isOtherWork) return false;
    if (SOURCE_FIELDS.has(field)) return true;
    if (record.fields[field] || (isPlaced && VENUE_FIELDS.has(field))) return false;
    const isIdentifier = /^(doi|eprint|pmid|isbn|issn)$/.test(field);
    return isIdentifier || (draft.fieldConfidence?.[field] ?? (draft.reliable ? 1 : draft.confidence)) >= SURE;
  };
  const kept = Object.entries(draft.fields).filter(([field, value]) => stays(field) && (value || typed.has(field)));
  const fields = { ...record.fields, ...Object.fromEntries(kept) };
  const keptTex = Object.entries(draft.tex ?? {}).filter(([field]) => stays(field));
  // A preprint's record says nothing against the journal in which the captured version appeared.
  const keepsType = typed.has("type") || (record.type === "misc" && !isPlaced && (fields.journal ?? fields.booktitle));
  return {
    ...draft,
    type: keepsType ? draft.type : record.type,
    fields,
    tex: { ...record.tex, ...Object.fromEntries(keptTex) },
    method: record.method,
    confidence: record.confidence,
    reliable: record.reliable,
    spans: draft.spans?.filter(({ field }) => fields[field]),
    fieldConfidence: record.fieldConfidence,
    remarks: record.remarks,
    document: draft.document ?? record.document,
    documentUrl: record.documentUrl ?? (isOtherWork ? undefined : draft.documentUrl),
  };
}

/** A record in one line, to tell it from others: "Kohn and Sham 1965, Self-consistent equations, Phys. Rev.". */
export function describeMatch({ record }: Match): string {
  const who = `${shortCreators(record)} ${record.fields.year ?? ""}`.trim();
  return [who, titleOf(record), venueOf(record), record.fields.doi].filter(Boolean).join(", ");
}
