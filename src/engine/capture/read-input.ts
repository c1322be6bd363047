import { basename } from "pathe";
import { documentContent, documentKind, isWebPage } from "../documents/document-kind";
import { refuseUnlessPdf } from "../documents/open-pdf";
import type { Engine } from "../engine";
import type { DraftDocument, Extraction } from "../extract/draft";
import type { ExtractOptions } from "../extract/extract";
import { LIMITS, refuseOversize } from "../limits";
import { problemOf, Refusal } from "../problem";
import { withJournalsAsSet } from "../reference/journals/journals";
import { decodeText } from "../text/encoding";
import { encodingDoubt } from "../text/encoding-doubt";
import { counted } from "../text/fold";

/** Something to capture from: text, or a file of any kind. */
export type Input = { name: string; text: string } | DraftDocument;

export function fileInput(path: string): Input {
  return { name: basename(path), path };
}

async function readText(engine: Engine, text: string, options: ExtractOptions): Promise<Extraction> {
  refuseOversize(undefined, text.length, LIMITS.textBytes, "text");
  const { extractReferences } = await import("../extract/extract");
  const { drafts, problems } = await extractReferences(engine, text, options);
  const limit = LIMITS.fieldLength;
  const fitting = drafts.filter(({ fields, line }) => {
    const name = Object.keys(fields).find((each) => fields[each]!.length > limit);
    if (name)
      problems.push({ line, message: `its ${name} is over the limit of ${counted(limit, "character")} for a field` });
    return !name;
  });
  return { drafts: fitting, problems };
}

const DOCUMENT_NAME = /\.(?:pdf|djvu?|e?ps|dvi|chm|epub|docx?|odt|rtf)$/i;

/** The content decides. The name only says what a file that is empty, or holds a web page, was meant to be. */
function isMeantAsPdf({ name }: DraftDocument, content: Uint8Array): boolean {
  return /\.pdf$/i.test(name) && (content.length === 0 || isWebPage(content));
}

async function readFile(engine: Engine, file: DraftDocument, options: ExtractOptions): Promise<Extraction> {
  const { files } = engine.host;
  const size = "path" in file ? ((await files.info(file.path))?.size ?? 0) : 0;
  if (size > LIMITS.pdfBytes && !DOCUMENT_NAME.test(file.name))
    refuseOversize(undefined, size, LIMITS.textBytes, "text");
  const content = await documentContent(files, file);
  const kind = documentKind(content);
  const isBinary = !kind && decodeText(content.subarray(0, 4096)).text.includes("\0");
  if (kind || isBinary || isMeantAsPdf(file, content)) {
    const { readDocument } = await import("../documents/read-document");
    const isPdf = kind === "pdf" || (!kind && /\.pdf$/i.test(file.name));
    return readDocument(engine, file, content, isPdf);
  }
  refuseOversize(undefined, content.length, LIMITS.textBytes, "text");
  const decoded = decodeText(content);
  const extraction = await readText(engine, decoded.text, options);
  if (/\.pdf$/i.test(file.name) && !extraction.drafts.some(({ reliable }) => reliable)) refuseUnlessPdf(content);
  if (!decoded.isGuess) return extraction;
  const doubt = encodingDoubt(decoded);
  const remark = "The file is not UTF-8 and was read as Windows-1252; check its letters.";
  return {
    problems: extraction.problems.concat(doubt ?? []),
    drafts: extraction.drafts.map((draft) => ({
      ...draft,
      reliable: draft.reliable && !doubt,
      remarks: [...(draft.remarks ?? []), remark],
    })),
  };
}

/** The references in an input. Whatever goes wrong is among the problems, which name it; so is finding nothing. */
export async function readInput(engine: Engine, input: Input, options: ExtractOptions = {}): Promise<Extraction> {
  const file = "path" in input ? input.path : input.name;
  try {
    const { drafts, problems } = await ("text" in input
      ? readText(engine, input.text, options)
      : readFile(engine, input, options));
    if (drafts.length + problems.length === 0) throw new Refusal("no reference was found");
    const renamed = await withJournalsAsSet(engine, drafts);
    return {
      drafts: renamed.references,
      problems: [...problems, ...renamed.problems].map((problem) => ({ file, ...problem })),
    };
  } catch (error) {
    return { drafts: [], problems: [problemOf(error, file)] };
  }
}
