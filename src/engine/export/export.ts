import { basename, dirname, extname, join, relative } from "pathe";
import { toCslItem } from "../cite/csl-item";
import { addTo, sameBytes } from "../collections";
import { documentContent } from "../documents/document-kind";
import { documentUrls, escapePath, FILE_FIELDS, fullPath } from "../documents/file-field";
import { locateDocuments } from "../documents/links";
import { cleanFileName, FreeNames } from "../documents/names";
import type { Engine } from "../engine";
import { writeFile } from "../host/files";
import { type Entry, plainEntry } from "../library/entry";
import type { Library } from "../library/library";
import { type Problem, problemOf, Refusal } from "../problem";
import type { Fields, Reference } from "../reference/reference";
import { ExportKeys } from "./keys";
import { formatRis } from "./ris";
import { type ExportedText, standaloneBib } from "./standalone-bib";

export const EXPORT_FORMATS = { bib: "BibTeX", ris: "RIS", json: "CSL-JSON" };

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export interface ExportTarget {
  /** Its extension gives the format. */
  to: string;
  /** The folder for copies of the entries' documents. Without one, none are made. */
  documents?: string;
  /** Whether a file at `to` may be replaced. */
  replace?: boolean;
}

export interface ExportReport {
  copied: number;
  /** What was written differently from the library. */
  remarks: Problem[];
  /** The documents that were not copied. */
  failures: Problem[];
}

/** The paths of each entry's copied documents, from the exported file's folder. */
type Copies = ReadonlyMap<Entry, string[]>;

export function formatOf(path: string): ExportFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return (Object.keys(EXPORT_FORMATS) as ExportFormat[]).find((format) => format === extension);
}

function linkingCopies(entry: Entry, copies: readonly string[]): Fields {
  const written = entry.raw?.fields.map(({ name }) => name) ?? [];
  const others = [...FILE_FIELDS, ...written.filter((name) => name.startsWith("bdsk-file-"))];
  const file = [...copies.map(escapePath), ...documentUrls(entry)].join(";");
  return { ...Object.fromEntries(others.map((name) => [name, ""])), file };
}

function exportedText(
  engine: Engine,
  libraries: readonly Library[],
  entries: readonly Entry[],
  format: ExportFormat,
  copies: Copies,
): ExportedText {
  if (format === "bib") {
    const overrides = new Map([...copies].map(([entry, paths]) => [entry, linkingCopies(entry, paths)]));
    return standaloneBib(engine, entries, { libraries, overrides });
  }
  const problems: Problem[] = [];
  const keys = new ExportKeys(engine.settings, libraries, problems);
  const keyed = (entry: Entry): Reference => ({ ...entry.reference, key: keys.takeFor(entry) });
  const text =
    format === "ris"
      ? entries.map((entry) => formatRis(keyed(entry), copies.get(entry))).join("\r\n")
      : `${JSON.stringify(entries.map(keyed).map(toCslItem), undefined, 2)}\n`;
  return { text, problems };
}

/** A file that is already in the folder under its name is used again; another of that name is never replaced. */
async function copyDocuments(
  engine: Engine,
  entries: readonly Entry[],
  to: string,
  folder: string,
  report: ExportReport,
): Promise<Copies> {
  const { files } = engine.host;
  const names = new FreeNames(files);
  const done = new Map<string, string>();
  const copy = async (path: string): Promise<string> => {
    const content = await documentContent(files, { name: basename(path), path });
    const wanted = join(folder, (cleanFileName(basename(path, extname(path))) || "document") + extname(path));
    const isThere = (await files.info(wanted))?.size === content.length && sameBytes(await files.read(wanted), content);
    const target = isThere ? wanted : await names.take(wanted);
    if (!isThere) await files.create(target, content);
    report.copied++;
    const [start, end] = [dirname(to), target].map((each) => files.systemPath(each) ?? join("/", each));
    return relative(start!, end!);
  };

  const copies = new Map<Entry, string[]>();
  for (const entry of entries) {
    for (const { path, exists } of await locateDocuments(engine, entry)) {
      try {
        if (!exists)
          throw new Refusal(`${entry.key} links ${path}, which is not there`, { file: entry.path, line: entry.line });
        if (!done.has(path)) done.set(path, await copy(path));
        addTo(copies, entry, done.get(path)!);
      } catch (error) {
        report.failures.push(problemOf(error, path));
      }
    }
  }
  return copies;
}

/** Whether a file is at `to`. Refuses a path that no export may have, such as that of an open library. */
export async function isTaken({ host: { files }, libraries }: Engine, to: string): Promise<boolean> {
  const folded = (path: string): string => fullPath(files, path).toLowerCase();
  const info = await files.info(to);
  const refuse = (message: string): never => {
    throw new Refusal(message, { file: to });
  };
  if (!formatOf(to)) refuse("the name must end in .bib, .ris or .json");
  if (!files.mayWrite(to)) refuse("an export must go into the vault");
  if (info?.kind === "folder") refuse("this is a folder");
  if (libraries.all.some(({ path }) => folded(path) === folded(to)))
    refuse("this is an open library; choose another name");
  return info !== undefined;
}

/** Writes entries to a file in UTF-8. Unless told to `replace` it, it refuses a taken path before it copies anything. */
export async function exportEntries(
  engine: Engine,
  given: readonly Entry[],
  { to, documents, replace }: ExportTarget,
): Promise<ExportReport> {
  const { host, libraries } = engine;
  if ((await isTaken(engine, to)) && !replace) throw new Refusal("a file of this name is already there", { file: to });
  // A library may be read again while documents are copied.
  const readings = libraries.all;
  const current = given.map(
    (entry) => libraries.at(entry.path)?.counterpart(entry) ?? plainEntry(entry.path, entry.line, entry.reference),
  );
  const entries = [...new Set(current)];
  const report: ExportReport = { copied: 0, remarks: [], failures: [] };
  const copies =
    documents === undefined ? new Map<Entry, string[]>() : await copyDocuments(engine, entries, to, documents, report);
  const { text, problems } = exportedText(engine, readings, entries, formatOf(to)!, copies);
  const content = new TextEncoder().encode(text);
  await (replace ? writeFile(host.files, to, content) : host.files.create(to, content));
  return { ...report, remarks: problems };
}
