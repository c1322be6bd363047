import type { Engine } from "../engine";
import type { Draft } from "../extract/draft";
import { IDENTIFIER_METHOD } from "../extract/identifier-list";
import { type Identifier, IDENTIFIER_FIELDS, identifierAt, parseIdentifiers } from "../reference/identifier-syntax";
import { findDois, findIsbns, isArxivId, isIsbn, isWebUrl } from "../reference/identifiers";
import { isOnline } from "./access";

/** What may be sent for a draft. */
export interface Plan {
  /** The surest first. */
  identifiers: Identifier[];
  /** Whether its title and other text may be sent too. */
  titles: boolean;
}

export interface PlanOptions {
  /** The user asked for this look-up, so titles may be sent and a complete record is looked up too. */
  titles?: boolean;
  /** The fields that the user set, which are never overwritten. */
  typed?: ReadonlySet<string>;
}

/** Whether a draft is no more than an identifier or an address. */
export function isBare({ method }: Draft): boolean {
  return method === IDENTIFIER_METHOD;
}

/** Whether a draft was read from a record, not guessed or picked out by a pattern, and says who, what and when. */
export function isCompleteRecord({ reliable, method, fields }: Draft): boolean {
  const isRecord = reliable && !/^(pattern|tagger|labels|rules|title-page)$/.test(method);
  return isRecord && Boolean((fields.title ?? fields.booktitle) && (fields.author ?? fields.editor ?? fields.year));
}

function identifierIn(field: Identifier["field"], text: string): Identifier | undefined {
  if (field === "url") return isWebUrl(text) ? identifierAt(text) : undefined;
  const value = {
    doi: () => (/^10[\d.]*\/\S+$/.test(text) ? text : findDois(text)[0]?.value),
    eprint: () => [text.replace(/^arxiv: ?/i, "")].find(isArxivId),
    pmid: () => /^\d{1,9}$/.exec(text)?.[0],
    isbn: () =>
      findIsbns(`ISBN ${text}`)
        .map((found) => found.value)
        .find(isIsbn),
  }[field]();
  return value ? { field, value } : undefined;
}

/** The address that the user captured on its own, if that is what a draft came from. */
export function ownUrlsOf(draft: Draft, typed?: ReadonlySet<string>): string[] {
  const captured = draft.document ? [] : (parseIdentifiers(draft.text) ?? []);
  const urls = captured.filter(({ field }) => field === "url").map(({ value }) => value);
  return typed?.has("url") ? [...urls, draft.fields.url ?? ""] : urls;
}

/** What the settings and the user's request allow to be sent for a draft; `undefined` if nothing. */
export function planFor(
  engine: Engine,
  draft: Draft,
  { titles: requested = false, typed }: PlanOptions,
): Plan | undefined {
  const { lookups } = engine.settings;
  if (!isOnline(engine) || (!requested && (lookups === "on-request" || isCompleteRecord(draft)))) return undefined;
  const titles = requested || (lookups === "titles" && !isBare(draft));
  const fields = [...IDENTIFIER_FIELDS].sort((a, b) => Number(typed?.has(b) ?? 0) - Number(typed?.has(a) ?? 0));
  const identifiers = fields
    .flatMap((field) => identifierIn(field, draft.fields[field]?.trim() ?? "") ?? [])
    .filter(({ field }, index, all) => all.findIndex((other) => other.field === field) === index)
    // Any site would learn of the capture, so a link inside a reference is visited only on request.
    .filter(({ field }) => field !== "url" || requested || isBare(draft));
  return titles || identifiers.length > 0 ? { identifiers, titles } : undefined;
}
