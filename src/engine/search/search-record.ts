import { basename } from "pathe";
import { FILE_FIELDS } from "../documents/file-field";
import { type Fields, orderedFieldNames } from "../reference/reference";
import type { Scope } from "./query";
import { cleanText } from "./text/clean";

/** An entry as a search sees it. As plain data it can be sent to a worker. */
export interface SearchRecord {
  readonly key: string;
  readonly type: string;
  readonly library: string;
  readonly fields: Fields;
  /** The files that it links, by the paths under which the index has them. */
  readonly links: readonly string[];
  /** Those of them that exist, where they were found. */
  readonly documents: readonly string[];
}

const BETWEEN_FIELDS = " · ";

/** The texts of a record in which a scope looks. `all` makes one of them, so that a context may span fields. */
export function textsOf(record: SearchRecord, scope: Scope): string[] {
  if (scope === "documents") return [];
  if (scope === "key" || scope === "type") return [record[scope]];
  if (scope === "file") return record.links.map(cleanText);
  const { fields } = record;
  if (scope === "all") {
    const names = orderedFieldNames(fields).filter((name) => !(FILE_FIELDS as readonly string[]).includes(name));
    const values = [...names.map((name) => fields[name]!), record.key, ...record.links.map((path) => basename(path))];
    // A work is remembered by its first author and year, which would otherwise be too far apart for a context.
    if (fields.year && fields.author) values.unshift(fields.year);
    return [cleanText(values.join(BETWEEN_FIELDS))];
  }
  const value = scope in Object.prototype ? undefined : fields[scope];
  return value === undefined ? [] : [cleanText(value)];
}

export function yearOf({ fields }: SearchRecord): number {
  return Number(/\d{4}|^\d+$/.exec(fields.year ?? "")?.[0]);
}
