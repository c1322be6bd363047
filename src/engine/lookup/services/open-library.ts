import { openLibraryAuthorKeys, openLibraryAuthorName } from "../../extract/formats/open-library";
import { formatNames, type Name, OTHERS } from "../../reference/names";
import { percentEncoded } from "../templates";
import { serviceName, type Web } from "../web";
import { jsonIn, type Match, onlyMatch, readJsonRecords } from "./replies";

const accept = "application/json";
const MAX_AUTHORS = 10;
const SEARCH_ROWS = 5;

function readAuthor(text: string, service: string): Name[] {
  jsonIn(text, service);
  const name = openLibraryAuthorName(text);
  return name ? [name] : [];
}

/** An edition's own record, which names its authors only by their keys. */
async function fetchEdition(web: Web, digits: string): Promise<Match[]> {
  const read = (text: string, service: string): (Match & { keys: string[] })[] =>
    readJsonRecords(text, service).map((match) => ({ ...match, keys: openLibraryAuthorKeys(text) }));
  const [edition] = await web.ask("openLibrary", { path: `isbn/${digits}.json`, accept, read });
  if (!edition) return [];
  const { keys, record, service } = edition;
  const names: Name[] = [];
  for (const key of keys.slice(0, MAX_AUTHORS)) {
    names.push(...(await web.ask("openLibrary", { path: `${key.slice(1)}.json`, accept, read: readAuthor })));
  }
  if (names.length === 0) return [{ service, record }];
  const author = formatNames(keys.length > names.length ? [...names, OTHERS] : names);
  return [{ service, record: { ...record, fields: { ...record.fields, author }, remarks: undefined } }];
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
