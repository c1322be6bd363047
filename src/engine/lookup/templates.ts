import { creatorsOf, displayName } from "../reference/names";
import { firstPage } from "../reference/pages";
import { type Fields, type Reference, titleOf } from "../reference/reference";
import { tidy } from "../text/fold";

const PLACEHOLDER = /<<([\w-]+)>>/g;
const EXCERPT_WORDS = 30;

/** The start of the captured text, for a search engine. */
export function excerptOf(text: string): string {
  return tidy(text.slice(0, 600)).split(" ").slice(0, EXCERPT_WORDS).join(" ");
}

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map((match) => match[1]!);
}

/** What a query's or a bookmark's placeholders stand for: each field, with `pages` as the first page. */
export function placeholderValues(reference: Reference, others: Fields): Map<string, string> {
  const { fields, key } = reference;
  const author = creatorsOf(reference).map(displayName).join(", ");
  const shaped = { author, title: titleOf(reference), pages: firstPage(fields.pages), citeid: key };
  return new Map(Object.entries({ ...fields, ...shaped, ...others }));
}

/** Percent-encodes any text, even one that was cut between the halves of a character. */
export function percentEncoded(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, ""));
}

/** Percent-encodes an identifier for an address's path, where sites expect its slashes as they are. */
export function pathEncoded(text: string): string {
  const encoded = percentEncoded(text);
  return /(^|\/)\.\.?(\/|$)/.test(text) ? encoded : encoded.replace(/%2F/g, "/");
}

/** Fills the placeholders of `template`; `undefined` if one has no value. `encode` is told where each one stands. */
export function fillTemplate(
  template: string,
  values: ReadonlyMap<string, string>,
  encode: (value: string, offset: number) => string,
): string | undefined {
  if (placeholdersIn(template).some((name) => !values.get(name)?.trim())) return undefined;
  return template.replace(PLACEHOLDER, (_, name: string, offset: number) => encode(values.get(name)!.trim(), offset));
}

/** An address with its placeholders percent-encoded; `undefined` if one has no value. */
export function fillUrl(template: string, values: ReadonlyMap<string, string>): string | undefined {
  const pathEnd = template.search(/[?#]|$/);
  return fillTemplate(template, values, (value, offset) => (offset < pathEnd ? pathEncoded : percentEncoded)(value));
}
