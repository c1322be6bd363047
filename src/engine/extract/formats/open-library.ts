import type { Name } from "../../reference/names";
import { atOnce } from "../../work";
import { type JsonNode, nodesAt, parsingJson, stringAt, stringsAt } from "./json";
import type { JsonFormat } from "./json-formats";
import { readPerson } from "./people";
import { changed, type Mapping, pickParts, type SourceRecord, splitValues, type Value } from "./record";

/** Editions, works, the Books API and search results each have their own names. */
const MAPPING: Mapping = {
  author: "authors/name author_name",
  title: "title",
  subtitle: "subtitle",
  series: "series",
  edition: "edition_name",
  pagetotal: "number_of_pages",
  date: "first_publish_year publish_date first_publish_date",
  publisher: "publishers/name publishers publisher",
  address: "publish_places/name publish_places publish_place",
  serial: "isbn_13 identifiers/isbn_13 isbn_10 identifiers/isbn_10 isbn",
  url: "url",
  keywords: "subjects/name subjects subject",
  abstract: "description/value description",
};

const isBook = (node: JsonNode): boolean => /^(?:\/(?:books|works)\/OL\d+[MW]|OL\d+W)$/.test(stringAt(node, "key"));

function records(root: JsonNode): JsonNode[] | undefined {
  if (isBook(root)) return root.members?.has("title") ? [root] : [];
  if (stringAt(root, "key").startsWith("/authors/")) return [];
  const listed = root.items ?? [...(root.members?.values() ?? [])].flatMap((member) => member.items ?? [member]);
  const books = listed
    .map((node) => nodesAt(node, "details")[0] ?? node)
    .filter((node) => isBook(node) && node.members?.has("title"));
  return books.length > 0 ? books : undefined;
}

/** The names on the title page, where the statement is no more than names. */
function statedAuthors(book: JsonNode): Value[] {
  const statement = changed(stringsAt(book, "by_statement"), (text) =>
    text
      .split(";")[0]!
      .trim()
      .replace(/^\[?by\]? |\.$/gi, "")
      .replace(/,? (?:and|&) |, (?![JS]r)/g, ";"),
  );
  const names = splitValues(statement, ";");
  return names.every(({ text }) => /^\p{Lu}\S*(?: \S+){1,3}$/u.test(text) && !/\bby\b|[[\]]/.test(text)) ? names : [];
}

function describe(book: JsonNode): SourceRecord {
  const parts = pickParts(MAPPING, (path) => stringsAt(book, path));
  // A search result pools all the editions of a work, so one publisher or ISBN of many would be a guess.
  if (Number(stringAt(book, "edition_count")) > 1) parts.publisher = parts.address = parts.serial = [];
  parts.author ??= statedAuthors(book);
  const unnamed = parts.author.length === 0 && nodesAt(book, "authors").length > 0;
  const remark = unnamed ? "Open Library gives the authors as keys only. A look-up finds their names." : undefined;
  return { type: "book", parts, remark, from: book.from, to: book.to };
}

export const openLibrary: JsonFormat = { id: "open-library", records, describe };

/** The keys, such as "/authors/OL1A", by which an edition or a work names its authors. */
export function openLibraryAuthorKeys(json: string): string[] {
  const { root } = atOnce(parsingJson(json));
  const keys = root ? [...stringsAt(root, "authors/key"), ...stringsAt(root, "authors/author/key")] : [];
  return keys.map(({ text }) => text).filter((key) => /^\/authors\/OL\d+A$/.test(key));
}

/** The name in an author's record. */
export function openLibraryAuthorName(json: string): Name | undefined {
  const { root } = atOnce(parsingJson(json));
  const name = root && (stringAt(root, "name") || stringAt(root, "personal_name"));
  return name ? readPerson(name) : undefined;
}
