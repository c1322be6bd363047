import { Refusal } from "../problem";
import type { SingleType } from "./patterns/compile";
import type { PatternType } from "./patterns/matcher";

/** `all`, `documents`, `file` for the names of the linked files, `key`, `type`, or the name of a field. */
export type Scope = string;

export interface PatternTerm {
  kind: "pattern";
  pattern: string;
  type: SingleType;
  scope: Scope;
  /** For a value of the field, all that it is called. A match in any of those counts. */
  otherNames?: ReadonlyMap<string, readonly string[]>;
}

/** What to look for. It is plain data, so it can be sent to a worker. */
export type Query =
  | PatternTerm
  | { kind: "year"; first: number; last: number }
  | { kind: "and" | "or"; parts: Query[] }
  | { kind: "not"; part: Query };

const LAST_YEAR = 9999;

function yearQuery(pattern: string): Query {
  const [, relation = "", first, last] = /^([<>]?=?) ?(\d{1,4})(?:(?:-+|–|\.\.)(\d{1,4}))?$/.exec(pattern) ?? [];
  if (first === undefined || (relation && last)) {
    throw new Refusal(`“${pattern}” is not a year; write it as 1995, >1995, <=1995 or 1990-1995`);
  }
  const year = Number(first);
  const step = relation.endsWith("=") ? 0 : 1;
  if (relation.startsWith(">")) return { kind: "year", first: year + step, last: LAST_YEAR };
  if (relation.startsWith("<")) return { kind: "year", first: 0, last: year - step };
  return { kind: "year", first: year, last: Number(last ?? year) };
}

export function combined(kind: "and" | "or", parts: Query[]): Query {
  return parts.length === 1 ? parts[0]! : { kind, parts };
}

/** The query for one pattern, taken as it stands. */
export function patternQuery(pattern: string, type: PatternType, scope: Scope): Query {
  if (scope === "year") return yearQuery(pattern.trim());
  if (!pattern.trim()) throw new Refusal("the pattern is empty");
  if (type !== "all-words" && type !== "any-word") return { kind: "pattern", pattern, type, scope };
  const words = [...new Set(pattern.trim().split(/\s+/))];
  return combined(
    type === "all-words" ? "and" : "or",
    words.map((word) => ({ kind: "pattern", pattern: word, type: "phrase", scope })),
  );
}

/** `query` with each pattern replaced by what `change` makes of it. */
export function mapTerms(query: Query, change: (term: PatternTerm) => Query): Query {
  if (query.kind === "pattern") return change(query);
  if (query.kind === "not") return { kind: "not", part: mapTerms(query.part, change) };
  return query.kind === "year" ? query : { ...query, parts: query.parts.map((part) => mapTerms(part, change)) };
}

/** Whether any pattern of `query` has one of these scopes. */
export function usesScope(query: Query, ...scopes: Scope[]): boolean {
  if (query.kind === "pattern") return scopes.includes(query.scope);
  if (query.kind === "not") return usesScope(query.part, ...scopes);
  return query.kind !== "year" && query.parts.some((part) => usesScope(part, ...scopes));
}
