import { extname } from "pathe";
import type { Engine } from "../engine";
import type { DraftDocument } from "../extract/draft";
import { type Scratch, splitCommand } from "../host/programs";
import { LIMITS, refuseOversize } from "../limits";
import { Refusal } from "../problem";
import { decodeText } from "../text/encoding";
import { tidy } from "../text/fold";
import type { DocumentKind } from "./document-kind";
import { mendGlyphs } from "./glyphs";

/** A program that is run as `program [options] input output.txt`. */
export interface Converter {
  program: string;
  options: string[];
  /** Further options that stop it after that many pages, where they are known. */
  firstPages?: (count: number) => string[];
}

const USUAL_CONVERTERS: Record<DocumentKind, Converter[]> = {
  pdf: [{ program: "pdftotext", options: ["-enc", "UTF-8"], firstPages: (count) => ["-f", "1", "-l", `${count}`] }],
  djvu: [{ program: "djvutxt", options: [], firstPages: (count) => [`--page=1-${count}`] }],
  postscript: [
    { program: "ps2txt", options: [] },
    { program: "ps2ascii", options: [] },
  ],
};

/** The user's converter, else the usual one for that kind of document if it is installed. Phones have none. */
export async function findConverter(
  { host: { programs }, device }: Engine,
  kind: DocumentKind | undefined,
): Promise<Converter | undefined> {
  if (!programs) return undefined;
  const [program, ...options] = splitCommand(device.converterCommand);
  if (program) return { program, options };
  for (const usual of kind ? USUAL_CONVERTERS[kind] : []) if (await programs.find(usual.program)) return usual;
  return undefined;
}

/** Why a document that is no PDF cannot be read when {@link findConverter} finds nothing. */
export function missingConverter(kind: DocumentKind | undefined): Refusal {
  if (!kind) return new Refusal("this is neither text nor a PDF; on the desktop, set a converter that reads it");
  const [name, usual] = kind === "djvu" ? ["DjVu", "DjVuLibre's djvutxt"] : ["PostScript", "Ghostscript's ps2txt"];
  return new Refusal(`reading ${name} needs ${usual} or another converter, on the desktop`);
}

async function inputPath({ host }: Engine, document: DraftDocument, scratch: Scratch): Promise<string> {
  if ("path" in document) return host.files.systemPath(document.path)!;
  // A wrapper script may choose its program by the extension.
  const name = `input${extname(document.name).replace(/[^.\w]/g, "")}`;
  await scratch.write(name, document.content);
  return scratch.path(name);
}

export interface ConvertOptions {
  /** How many pages are needed. A converter may give more. */
  pages?: number;
  signal?: AbortSignal;
}

function convert(
  engine: Engine,
  { program, options, firstPages }: Converter,
  document: DraftDocument,
  { pages, signal }: ConvertOptions,
): Promise<Uint8Array> {
  const programs = engine.host.programs!;
  return programs.withScratch(async (scratch) => {
    const range = (pages && firstPages?.(pages)) || [];
    const paths = [await inputPath(engine, document, scratch), scratch.path("output.txt")];
    const { status, output, log } = await programs.run(program, [...options, ...range, ...paths], { signal });
    if (status !== 0) {
      const lastWords = tidy(log.trim().split("\n").pop()!).slice(0, 200);
      throw new Refusal(`${program} failed with status ${status}${lastWords && `: ${lastWords}`}`);
    }
    const written = await scratch.read("output.txt");
    if (!written && output.length === 0) throw new Refusal(`${program} wrote no output file`);
    return written ?? output;
  });
}

/** The text of each page, as a converter from {@link findConverter} gives it. A failure is a `Refusal`. */
export async function convertToPages(
  engine: Engine,
  converter: Converter,
  document: DraftDocument,
  options: ConvertOptions = {},
): Promise<string[]> {
  const content = await convert(engine, converter, document, options);
  refuseOversize(undefined, content.length, LIMITS.textBytes, "text");
  const pages = decodeText(content).text.split("\f");
  if (pages.length > 1 && !pages[pages.length - 1]!.trim()) pages.pop();
  // djvutxt marks columns, regions and paragraphs with control codes at the start of a line.
  return pages.map((page) => mendGlyphs(page.replace(/\r\n?/g, "\n").replace(/^[^\P{Cc}\t\n]+(?!\p{Ll})/gmu, "")));
}
