import { isRecord } from "../../collections";
import { formatNames, parseNames } from "../../reference/names";
import { percentEncoded } from "../templates";
import { serviceName, type Web } from "../web";
import { jsonIn, type Match, onlyMatch, readJsonRecords, withFields } from "./replies";

const accept = "application/json";
const MAX_AUTHORS = 10;
const SEARCH_ROWS = 5;

function readAuthorName(text: string, service: string): string[] {
  const author = jsonIn(text, service);
  return isRecord(author) && typeof author.name === "string" ? [author.name] : [];
}

/** An edition's own record, which names its authors only by their keys. */
async function fetchEdition(web: Web, digits: string): Promise<Match[]> {
  const read = (text: string, service: string): { match: Match; authors: unknown }[] =>
    readJsonRecords(text, service).map((match) => ({
      match,
      authors: (JSON.parse(text) as { authors?: unknown }).authors,
    }));
  const [edition] = await web.ask("openLibrary", { path: `isbn/${digits}.json`, accept, read });
  if (!edition) return [];
  const keys = JSON.stringify(edition.authors ?? []).match(/authors\/OL\d+A/g) ?? [];
  const names: string[] = [];
  for (const key of keys.slice(0, MAX_AUTHORS)) {
    names.push(...(await web.ask("openLibrary", { path: `${key}.json`, accept, read: readAuthorName })));
  }
  if (keys.length > MAX_AUTHORS) names.push("others");
  return [withFields(edition.match, { author: formatNames(parseNames(names.join(" and "))) })];
}

export async function fetchIsbn(web: Web, isbn: string): Promise<Match> {
  const digits = isbn.toUpperCase().replace(/[^\dX]/g, "");
  const path = `api/books?bibkeys=ISBN:${digits}&format=json&jscmd=data`;
  // An empty answer may be a failure inside the service rather than a miss.
  const asked = web
    .ask("openLibrary", { path, accept, read: readJsonRecords })
    .then((matches) => (matches.length > 0 ? matches : fetchEdition(web, digits)));
  const { record, service } = await onlyMatch(asked, serviceName("openLibrary"), `the ISBN ${isbn}`);
  return { service, record: { ...record, fields: { ...record.fields, isbn } } };
}

/** Its results are works, not editions, so their years and publishers may not be those of the book in hand. */
export async function searchOpenLibrary(web: Web, words: string): Promise<Match[]> {
  const path = `search.json?q=${percentEncoded(words)}&limit=${SEARCH_ROWS}`;
  const matches = await web.ask("openLibrary", { path, accept, read: readJsonRecords });
  return matches.map((match) => ({ ...match, record: { ...match.record, reliable: false } }));
}
