import { basename, dirname, extname, join } from "pathe";
import type { Files } from "../host/files";
import { fillPlaceholders } from "../reference/placeholders";
import type { Reference } from "../reference/reference";
import type { Settings } from "../settings/settings";
import { tidy } from "../text/fold";
import { documentKind } from "./document-kind";
import { fullPath } from "./file-field";

/** What some system forbids, and what breaks a link in a note, a `file` field or LaTeX. */
const UNFIT = /[<>:"/\\|?*#^[\]{}%;$~\p{C}]+/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;
/** Most systems allow 255 bytes, and Windows about as many for the whole path. */
const LONGEST_NAME_BYTES = 120;

const trimEdges = (name: string): string => /[^ ._-](?:.*[^ ._-])?/u.exec(name)?.[0] ?? "";

/** `text` as a file's name, without its extension, that is valid on every system and in links. It may be empty. */
export function cleanFileName(text: string): string {
  const characters = [...trimEdges(tidy(text.slice(0, 1000)).replace(UNFIT, "-"))].slice(0, LONGEST_NAME_BYTES);
  while (new TextEncoder().encode(characters.join("")).length > LONGEST_NAME_BYTES) characters.pop();
  return trimEdges(characters.join("")).replace(WINDOWS_DEVICE, "$1_");
}

/** Whether a name is that of a paper, rather than of a note, a picture or an export. */
export function isDocumentName(name: string): boolean {
  return /\.(pdf|djvu?|ps)$/i.test(name) && !basename(name).startsWith(".");
}

/** With its dot. A PDF gets its own whatever it was called, as one from the web is often called "2101.00123v2". */
export function extensionOf(name: string, content?: Uint8Array): string {
  if (content && documentKind(content) === "pdf") return ".pdf";
  return /(\.(ps|tar))?\.[a-z\d]{1,8}$/i.exec(name)?.[0].toLowerCase() ?? "";
}

/** What the pattern calls a reference's document, without an extension. A `/` in the pattern itself makes a folder. */
export function documentName(pattern: string, reference: Reference): string {
  const parts = pattern.split("/").map((part) => cleanFileName(fillPlaceholders(part, reference)));
  const name = parts.pop() || cleanFileName(reference.key) || "document";
  return join(...parts, name);
}

export function documentsFolder(settings: Settings, libraryPath: string): string {
  return settings.documentsFolder || join(dirname(libraryPath), "papers");
}

/** Where a reference's document belongs. The path may be taken. */
export function wantedPath(settings: Settings, libraryPath: string, reference: Reference, extension: string): string {
  return join(
    documentsFolder(settings, libraryPath),
    documentName(settings.documentNamePattern, reference) + extension,
  );
}

const folded = (name: string): string => name.normalize("NFC").toLowerCase();

/** Whether `path` is `wanted`, or what {@link FreeNames} makes of it when it is taken. */
export function isNamedAs(files: Files, path: string, wanted: string): boolean {
  const [has, wants] = [folded(fullPath(files, path)), folded(fullPath(files, wanted))];
  return has === wants || has.replace(/-\d{1,3}(?=(\.[^./]*)?$)/, "") === wants;
}

/** Hands out paths that differ, ignoring case, from each other and from what is there: a taken name gains -2, -3, … */
export class FreeNames {
  private readonly taken = new Set<string>();
  private readonly listed = new Set<string>();

  constructor(private readonly files: Files) {}

  /** Keeps a path from being handed out, although no file may be there. */
  reserve(path: string): void {
    this.taken.add(folded(fullPath(this.files, path)));
  }

  async take(wanted: string): Promise<string> {
    const folder = dirname(wanted);
    if (!this.listed.has(folder) && (await this.files.info(folder))?.kind === "folder") {
      const { files, folders } = await this.files.list(folder);
      for (const path of [...files, ...folders]) this.reserve(path);
    }
    this.listed.add(folder);
    const extension = extname(wanted);
    for (let count = 1; ; count++) {
      const path = count === 1 ? wanted : join(folder, `${basename(wanted, extension)}-${count}${extension}`);
      if (this.taken.has(folded(fullPath(this.files, path)))) continue;
      this.reserve(path);
      return path;
    }
  }
}
