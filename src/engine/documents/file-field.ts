import { dirname, extname, isAbsolute, join, normalize, relative } from "pathe";
import type { Engine } from "../engine";
import type { Files } from "../host/files";
import type { Entry } from "../library/entry";
import { isWebUrl, percentDecoded } from "../reference/identifiers";
import { latexCharactersToUnicode } from "../reference/latex-to-unicode";
import type { Span } from "../text/edit";
import { bibDeskPath } from "./bibdesk";

/** One document in a `file` field. The span is its path as written in the field's value. */
export interface FileLink extends Span {
  /** With `/` and no escapes: absolute, relative to the .bib, or a web address. */
  path: string;
}

export const FILE_FIELDS = ["file", "files", "pdf", "localfile", "local-url"] as const;

/** Most links are a relative path with nothing to unescape or normalise, and a search goes through them all. */
const PLAIN_PATH = /^(?![./\s])(?!.*(?:\/[./]|[\s/]$))[^\\:;\r\n]+$/;

/** Cuts `span` at each `separator` that is not escaped. */
function cut(value: string, span: Span, separator: string): Span[] {
  const pieces: Span[] = [];
  let from = span.from;
  for (let at = span.from; at < span.to; at++) {
    if (value.startsWith("$\\backslash$:", at)) at += "$\\backslash$:".length - 1;
    else if (value[at] === "\\") at++;
    else if (value[at] === separator) {
      pieces.push({ from, to: at });
      from = at + 1;
    }
  }
  return [...pieces, { from, to: span.to }];
}

/** The parts of `description:path:type`. The colon of a drive or of an address belongs to the path. */
function partsOf(value: string, link: Span): Span[] {
  const parts: Span[] = [];
  for (const part of cut(value, link, ":")) {
    const previous = parts[parts.length - 1];
    const opening = previous ? value.slice(previous.from, part.from + 2).trimStart() : "";
    if (previous && /^([A-Za-z]:[\\/].?|(https?|file|ftp):\/\/|https?:\/\/[^/]*:\d.?)$/.test(opening))
      previous.to = part.to;
    else parts.push(part);
  }
  return parts;
}

function unescapePath(written: string): string {
  const isRawWindows = /^([A-Za-z]:\\[^\\]|\\\\[^\\]+\\[^\\])/.test(written);
  if (isRawWindows) return written.replace(/\\/g, "/");
  const path = written
    .replace(/\$\\backslash\$/g, "")
    .replace(/\{\\([_%&#$~])(?:\{\})?\}/g, "$1")
    .replace(/\{\\[^{}]*(?:\{[^{}]*\})?\}/g, latexCharactersToUnicode)
    .replace(/\\([\\:;_%&#$])|\\/g, (_, escaped?: string) => (escaped && escaped !== "\\" ? escaped : "/"));
  if (!/^file:\/\//i.test(path)) return path;
  return percentDecoded(path.replace(/^file:\/\/(localhost)?/i, "").replace(/^\/(?=[A-Za-z]:)/, ""));
}

function readLink(value: string, link: Span): FileLink | undefined {
  const parts = partsOf(value, link);
  const textOf = ({ from, to }: Span): string => value.slice(from, to);
  // A plain path may hold a colon; the forms with parts start with one, or have all three.
  const described = parts.length > 2 || (parts.length === 2 && !textOf(parts[0]!).trim());
  const typeAt = parts.length > 3 && !/^https?\\?:/.test(textOf(parts[3]!)) ? parts.length - 1 : 2;
  const span = described
    ? [parts[Math.min(typeAt, parts.length) - 1]!, parts[0]!].find((part) => textOf(part).trim())
    : link;
  const written = span ? textOf(span).trim() : "";
  if (!span || !written) return undefined;
  const from = span.from + textOf(span).indexOf(written);
  const path = unescapePath(written);
  const lostItsSlash = described && /:[a-z]+$/.test(textOf(link)) && /^(Users|home|Volumes|mnt|media)\//.test(path);
  return { path: lostItsSlash ? `/${path}` : path, from, to: from + written.length };
}

/** The documents in a `file` field, as any of JabRef, Zotero, Better BibTeX, Mendeley and KBibTeX write it. */
export function parseFileField(value: string): FileLink[] {
  const links: Span[] = [];
  for (const piece of cut(value, { from: 0, to: value.length }, ";")) {
    // A semicolon with no file's ending or type before it is part of a name.
    const previous = links[links.length - 1];
    if (
      previous &&
      !/(\.\w{1,5}|:[\w/.+ -]*)\s*$/.test(value.slice(Math.max(previous.from, previous.to - 100), previous.to))
    )
      previous.to = piece.to;
    else links.push(piece);
  }
  return links.flatMap((link) => readLink(value, link) ?? []);
}

let lastLibrary = { path: "", prefix: "" };

/** Where a link in the library at `libraryPath` points, as a path for `Files`. */
export function resolveLink(libraryPath: string, path: string): string {
  if (!PLAIN_PATH.test(path)) return isAbsolute(path) ? normalize(path) : join(dirname(libraryPath), path);
  if (lastLibrary.path !== libraryPath)
    lastLibrary = { path: libraryPath, prefix: join(dirname(libraryPath), "x").slice(0, -1) };
  return lastLibrary.prefix + path;
}

/** An entry with none of these has no link outside its `file`. */
const MAY_GIVE_OTHER_FILES = new Set([...FILE_FIELDS.slice(1), "crossref", "xdata"]);

function fieldPaths(entry: Entry): string[] {
  const { raw } = entry;
  const hasOnlyFile = raw?.fields.every(({ name }) => !MAY_GIVE_OTHER_FILES.has(name));
  const file = hasOnlyFile ? entry.field("file") : undefined;
  if (file && PLAIN_PATH.test(file)) return [file];
  return FILE_FIELDS.flatMap((name) => parseFileField(entry.field(name) ?? "").map(({ path }) => path));
}

export function bibDeskPaths(entry: Entry): string[] {
  const fields = entry.raw?.fields.filter(({ name }) => name.startsWith("bdsk-file-")) ?? [];
  return fields.flatMap(({ name }) => bibDeskPath(entry.field(name) ?? "") ?? []);
}

/** The paths of an entry's local files, each absolute or relative to its .bib. */
export function writtenPaths(entry: Entry): string[] {
  return [...fieldPaths(entry).filter((path) => !isWebUrl(path)), ...bibDeskPaths(entry)];
}

/** The web addresses in an entry's `file` field. */
export function documentUrls(entry: Entry): string[] {
  return fieldPaths(entry).filter(isWebUrl);
}

/** Where an entry's links point from its .bib, whether or not files are there. `locateDocuments` also looks elsewhere. */
export function documentPaths(_engine: Engine, entry: Entry): string[] {
  return [...new Set(writtenPaths(entry).map((path) => resolveLink(entry.path, path)))];
}

const fullPaths = new WeakMap<Files, Map<string, string>>();

/** The one spelling of a path, by which two are compared. Each save asks for that of every link, so they are kept. */
export function fullPath(files: Files, path: string): string {
  if (!fullPaths.has(files)) fullPaths.set(files, new Map());
  const known = fullPaths.get(files)!;
  if (!known.has(path)) known.set(path, (files.systemPath(path) ?? normalize(path)).normalize("NFC"));
  return known.get(path)!;
}

/** A path as it is written in a `file` field, where colons and semicolons separate. */
export function escapePath(path: string): string {
  return path.replace(/^[A-Za-z]:\/|[:;]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

/** The `file` value by which the library at `libraryPath` links a document. */
export function linkValue(files: Files, libraryPath: string, path: string): string {
  const [library, document] = [libraryPath, path].map((each) => files.systemPath(each) ?? join("/", each));
  return escapePath(relative(dirname(library!), document!));
}

/** A `file` value with one more link, in JabRef's form if the others have it. */
export function withLink(value: string | undefined, link: string): string {
  const links = parseFileField(value ?? "");
  if (!value || links.length === 0) return link;
  if (links.some(({ from, to }) => value.slice(from, to) === link)) return value;
  const type = extname(link).slice(1).toUpperCase();
  return `${value.replace(/;$/, "")};${links[0]!.from > 0 ? `:${link}:${type}` : link}`;
}

/** Whether a `file` value reads back as the same path, in this and other programs. */
export function isLinkable(value: string): boolean {
  return !/[{}\p{Cc}]|^\s|\s$/u.test(value);
}
