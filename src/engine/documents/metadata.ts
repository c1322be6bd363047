import type { Engine } from "../engine";
import { type Programs, splitCommand } from "../host/programs";
import type { Entry } from "../library/entry";
import { type Problem, problemOf, Refusal } from "../problem";
import { creatorsOf, displayName, isOthers } from "../reference/names";
import { FIELD_ORDER, type Reference, titleOf } from "../reference/reference";
import { counted, tidy } from "../text/fold";
import { documentContent, documentKind } from "./document-kind";
import { fullPath } from "./file-field";
import { linkersIn, locateDocuments } from "./links";
import { refuseUnlessPdf } from "./open-pdf";
import { packetsIn, parseXmp } from "./xmp";

/** Documents get passed on, so the user's own notes and paths stay out of them. */
const WRITTEN_FIELDS = [
  ...FIELD_ORDER.filter((name) => name !== "annote" && name !== "file"),
  ...["subtitle", "shortjournal", "archiveprefix", "primaryclass", "language"],
];

/** Teaches ExifTool cb2Bib's namespace. It is Perl, so nothing of the user's goes into it. */
const CONFIG = `%Image::ExifTool::UserDefined = ("Image::ExifTool::XMP::Main" => {
  bibtex => { SubDirectory => { TagTable => "Image::ExifTool::UserDefined::bibtex" } },
});
%Image::ExifTool::UserDefined::bibtex = (
  GROUPS => { 0 => "XMP", 1 => "XMP-bibtex", 2 => "Document" },
  NAMESPACE => { bibtex => "https://www.molspaces.com/cb2bib" },
  WRITABLE => "string",
  ${["type", ...WRITTEN_FIELDS].map((name) => `${name} => {},`).join(" ")}
);
1;
`;

/** The properties in cb2Bib's namespace, where `type` is the entry's. */
function bibtexProperties({ type, fields }: Reference): [string, string][] {
  const values = WRITTEN_FIELDS.map((name): [string, string] => [name, tidy(fields[name] ?? "")]);
  return [["type", tidy(type)], ...values.filter(([, value]) => value)];
}

/** What the entry lacks is left as the publisher wrote it. */
function dublinCore(reference: Reference): [string, string][] {
  const { year = "", doi, publisher, abstract, keywords = "" } = reference.fields;
  const properties = {
    title: [titleOf(reference)],
    creator: creatorsOf(reference)
      .filter((name) => !isOthers(name))
      .map(displayName),
    date: [/^\d{4}$/.exec(year)?.[0]],
    identifier: [doi && `doi:${doi}`],
    publisher: [publisher],
    description: [abstract],
    subject: keywords.split(/[,;]/),
  };
  return Object.entries(properties)
    .flatMap(([name, values]) => values.map((value): [string, string] => [name, tidy(value ?? "")]))
    .filter(([, value]) => value);
}

/** Whether the last XMP packet with BibTeX in it says just what would be written. */
function isCurrent(content: Uint8Array, reference: Reference): boolean {
  const packet = packetsIn(content)
    .filter((each) => each.includes("bibtex:"))
    .pop();
  const held = new Map(parseXmp(packet ?? "").flatMap((description) => [...description]));
  const wanted = new Map(bibtexProperties(reference));
  return ["type", ...WRITTEN_FIELDS].every((name) => held.get(`bibtex:${name}`)?.[0] === wanted.get(name));
}

interface ExifTool {
  programs: Programs;
  program: string;
  options: string[];
}

/** Refuses where there is none. */
export async function findExifTool({ host: { programs }, device }: Engine): Promise<ExifTool> {
  if (!programs) throw new Refusal("metadata is written by ExifTool, which runs only on the desktop");
  const [program = "exiftool", ...options] = splitCommand(device.exifToolCommand);
  if (await programs.find(program)) return { programs, program, options };
  throw new Refusal(`metadata is written by ExifTool, and ${program} was not found; install it, or say where it is`);
}

/** The document with the entry in it. ExifTool works on a copy, and reads the values from a file, one a line. */
function withMetadata(
  { programs, program, options }: ExifTool,
  content: Uint8Array,
  reference: Reference,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const extension = documentKind(content) === "pdf" ? "pdf" : "ps";
  const lines = [
    // Without this, ExifTool leaves alone a packet that has a property twice, as JabRef's have.
    "-ignoreMinorErrors",
    "-XMP-bibtex:all=",
    ...bibtexProperties(reference).map(([name, value]) => `-XMP-bibtex:${name}=${value}`),
    ...dublinCore(reference).map(([name, value]) => `-XMP-dc:${name}=${value}`),
  ];
  return programs.withScratch(async (scratch) => {
    const [input, output] = [`input.${extension}`, `output.${extension}`];
    await scratch.write(input, content);
    await scratch.write("config.pl", new TextEncoder().encode(CONFIG));
    await scratch.write("values.txt", new TextEncoder().encode(`${lines.join("\n")}\n`));
    // ExifTool wants -config before its other options, but after what names it, as in "perl exiftool".
    const own = options.findIndex((option) => option.startsWith("-"));
    const args = [...options];
    args.splice(own < 0 ? args.length : own, 0, "-config", scratch.path("config.pl"));
    args.push("-@", scratch.path("values.txt"), "-o", scratch.path(output), scratch.path(input));
    const { status, log } = await programs.run(program, args, { signal });
    const written = status === 0 ? await scratch.read(output) : undefined;
    if (written && documentKind(written) && isCurrent(written, reference)) return written;
    const said = /^Error: (.*)/m.exec(log)?.[1] ?? log.trim().split("\n")[0]!;
    const cause = tidy(said.replace(/ - \S.*input\.\w+\s*$/, "")).slice(0, 200);
    const failure = status === 0 ? "did not write the metadata" : `failed with status ${status}`;
    throw new Refusal(`${program} ${failure}${cause && `: ${cause}`}`);
  });
}

/**
 * Writes a reference into a document's XMP, in cb2Bib's namespace and Dublin Core. Resolves to false if it was there
 * already. On a failure the document stays as it was.
 */
export async function writeMetadata(
  engine: Engine,
  path: string,
  reference: Reference,
  signal?: AbortSignal,
): Promise<boolean> {
  const { files } = engine.host;
  try {
    const content = await documentContent(files, { name: path, path });
    if (isCurrent(content, reference)) return false;
    const kind = documentKind(content);
    if (kind !== "postscript" && /\.pdf$/i.test(path)) refuseUnlessPdf(content);
    if (kind !== "pdf" && kind !== "postscript") throw new Refusal("only PDF and PostScript files take metadata");
    const exifTool = await findExifTool(engine);
    await files.update(path, async (current) => current && withMetadata(exifTool, current, reference, signal));
    return true;
  } catch (error) {
    throw new Refusal(`metadata not written: ${problemOf(error).message}`, { file: path });
  }
}

export type MetadataOutcome = { key: string; file: string } & (
  { status: "written" | "current" } | { status: "failed"; problem: Problem }
);

export type Tally = Record<MetadataOutcome["status"], number>;

export function describeTally({ written, current, failed }: Tally): string {
  return `${counted(written, "document")} written, ${current} current, ${failed} failed.`;
}

/** An entry's papers. Its snapshots and data files count only if it has no paper, so that the failure is told. */
async function papersOf(engine: Engine, entry: Entry): Promise<string[]> {
  const paths = (await locateDocuments(engine, entry, { guess: false })).map(({ path }) => path);
  const papers = paths.filter((path) => /\.(pdf|e?ps)$/i.test(path));
  return papers.length > 0 ? papers : paths.slice(0, 1);
}

/** Writes each entry into its documents. A failure stops nothing else; `signal` does. */
export async function* updatingMetadata(
  engine: Engine,
  entries: readonly Entry[],
  signal?: AbortSignal,
): AsyncGenerator<MetadataOutcome> {
  const linkers = await linkersIn(engine);
  for (const entry of entries) {
    const { key } = entry;
    for (const file of await papersOf(engine, entry)) {
      if (signal?.aborted) return;
      try {
        const other = linkers.get(fullPath(engine.host.files, file))?.find((each) => each.key !== key);
        if (other) throw new Refusal(`metadata not written: both ${key} and ${other.key} link it`);
        const written = await writeMetadata(engine, file, entry.reference, signal);
        yield { key, file, status: written ? "written" : "current" };
      } catch (error) {
        if (!signal?.aborted) yield { key, file, status: "failed", problem: problemOf(error, file) };
      }
    }
  }
}
