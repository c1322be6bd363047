import { table } from "../../collections";
import type { MatchRegex, RegexMatch } from "../../host/regex";
import { LIMITS } from "../../limits";
import { Refusal } from "../../problem";
import { findDois, findUrls } from "../../reference/identifiers";
import type { Fields } from "../../reference/reference";
import { counted } from "../../text/fold";
import { cleanField } from "../clean-field";
import type { Draft, FieldSpan } from "../draft";
import { appendValue } from "./append-value";
import { compileExpression, type Expression, missingLandmark } from "./expression";
import type { TaggedText } from "./tagged-text";

/** The four lines of a pattern, as the user wrote them. */
export interface PatternText {
  name: string;
  type: string;
  /** A field for each capture, with spaces between. */
  fields: string;
  expression: string;
}

export interface Pattern extends Expression {
  name: string;
  type: string;
  fields: string[];
}

export const PATTERN_METHOD = "pattern";

export const RAN_AWAY = `ran for more than ${LIMITS.regexMs / 1000} s and was stopped; look for a repeat inside a repeat`;

const FIELD_ALIASES = table({ addauthors: "author", addeditors: "editor", addtitle: "title" });

/** Refuses a pattern that cannot work, with the cause. */
export function compilePattern(text: PatternText): Pattern {
  const fields = (text.fields.toLowerCase().match(/\S+/g) ?? []).map((name) => FIELD_ALIASES.get(name) ?? name);
  const type = text.type.trim().toLowerCase() || "misc";
  const odd = fields.find((name) => !/^[a-z][\w-]*$/.test(name) || name in Object.prototype);
  if (!text.expression.trim()) throw new Refusal("the expression, a pattern’s fourth line, is missing");
  if (!/^[a-z]+$/.test(type)) throw new Refusal(`“${type.slice(0, 40)}” is not an entry type`);
  if (odd) throw new Refusal(`“${odd.slice(0, 40)}” is not a field name`);
  // A space outside an anchor is invisible in the file, and could never match.
  const trimmed = text.expression.trim();
  const start = trimmed.startsWith("^") ? text.expression.trimStart() : text.expression;
  const expression = compileExpression(/[^\\]\$$/.test(trimmed) ? start.trimEnd() : start);
  if (expression.captures !== fields.length || fields.length === 0) {
    const [captures, named] = [counted(expression.captures, "capture"), counted(fields.length, "field")];
    throw new Refusal(`the expression has ${captures} for ${named}; each field needs one pair of round brackets`);
  }
  return { ...expression, name: text.name.trim(), type, fields };
}

/** A DOI, if the text has just one, and an address that is labelled as one. No pattern has to capture these. */
function identifiersIn(text: string): (FieldSpan & { value: string })[] {
  const dois = findDois(text);
  const doi = dois.every(({ value }) => value === dois[0]!.value) ? dois[0] : undefined;
  const url = findUrls(text).find(({ from }) => /\bURL:?\s*$/i.test(text.slice(Math.max(0, from - 8), from)));
  return [...(doi ? [{ ...doi, field: "doi" }] : []), ...(url ? [{ ...url, field: "url" }] : [])];
}

function draftOf(pattern: Pattern, tagged: TaggedText, match: RegexMatch): Draft | undefined {
  const text = tagged.source;
  const fields: Fields = {};
  const spans: FieldSpan[] = [];
  for (const [index, field] of pattern.fields.entries()) {
    const [from = 0, to = 0] = match[index + 1] ?? [];
    const span = tagged.toSource({ from, to });
    const value = cleanField(field, text.slice(span.from, span.to));
    if (!value) continue;
    fields[field] = appendValue(field, fields[field], value);
    spans.push({ field, ...span });
  }
  if (spans.length === 0) return undefined;
  for (const { field, value, from, to } of identifiersIn(text)) {
    if (fields[field]) continue;
    fields[field] = value;
    spans.push({ field, from, to });
  }
  const found = { type: pattern.type, key: "", fields, text, line: 1, spans };
  return { ...found, method: PATTERN_METHOD, confidence: 1, reliable: true, remarks: [`Pattern: ${pattern.name}`] };
}

/** What a pattern reads from a text; `undefined` if it does not match or captures nothing. */
export async function applyPattern(
  matchRegex: MatchRegex,
  pattern: Pattern,
  tagged: TaggedText,
): Promise<Draft | undefined | "timeout"> {
  if (missingLandmark(pattern, tagged.text) !== undefined) return undefined;
  const match = await matchRegex(pattern.regex, tagged.text);
  return Array.isArray(match) ? draftOf(pattern, tagged, match) : match;
}
