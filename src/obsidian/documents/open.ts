import type { PaneType } from "obsidian";
import { documentUrls, writtenPaths } from "../../engine/documents/file-field";
import { locateDocuments } from "../../engine/documents/links";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import { bareDoi, doiUrl, isArxivId, isWebUrl } from "../../engine/reference/identifiers";
import type { Clipbib } from "../clipbib";

/** A .bib may come from anyone, so only what no system runs is handed to the system. */
const HARMLESS =
  /\.(pdf|djvu?|e?ps|dvi|epub|tex|lyx|bib|txt|md|html?|rtf|od[tsp]|docx|xlsx|pptx|csv|png|jpe?g|gif|tiff?)$/i;
/** What the app shows itself. */
const SHOWN_IN_APP = /^(pdf|md|png|jpe?g|gif|svg|webp)$/i;

export interface Opening {
  /** Counted from 1. Only the app's own viewer can be told of it. */
  page?: number;
  newTab?: PaneType | boolean;
}

/** Opens a file of the vault in the app, and another in the system's viewer. What might be a program is only shown. */
export async function openDocument({ app, host }: Clipbib, path: string, opening: Opening = {}): Promise<void> {
  const file = host.files.fileAt(path);
  const systemPath = host.files.systemPath(path);
  if (file && (SHOWN_IN_APP.test(file.extension) || !systemPath)) {
    const { workspace } = app;
    const showing = workspace.getLeavesOfType("pdf").find((leaf) => leaf.getViewState().state?.file === file.path);
    const leaf = (!opening.newTab && showing) || workspace.getLeaf(opening.newTab || "tab");
    await leaf.openFile(file, { active: true, eState: opening.page ? { subpath: `#page=${opening.page}` } : {} });
    return workspace.revealLeaf(leaf);
  }
  if (!systemPath && host.files.vaultPath(path) === undefined)
    throw new Refusal("files outside the vault open only on the desktop", { file: path });
  if (!systemPath || (await host.files.info(path))?.kind !== "file")
    throw new Refusal("there is no such file; attach the document again", { file: path });
  const { shell } = await import("electron");
  if (!HARMLESS.test(systemPath)) return shell.showItemInFolder(systemPath);
  const failure = await shell.openPath(systemPath);
  if (failure) throw new Refusal(failure, { file: path });
}

export function hasDocument(entry: Entry): boolean {
  return writtenPaths(entry).length + documentUrls(entry).length > 0;
}

/** Opens an entry's first PDF, else its first other file, else the web address in its `file`. */
export async function openEntryDocument(clipbib: Clipbib, entry: Entry, opening: Opening = {}): Promise<void> {
  const documents = await locateDocuments(clipbib, entry);
  const present = documents.filter(({ exists }) => exists);
  const best = present.find(({ path }) => /\.pdf$/i.test(path)) ?? present[0];
  const [url] = documentUrls(entry);
  if (!best && url) return void window.open(url);
  const path = (best ?? documents[0])?.path;
  if (path === undefined) throw new Refusal(`${entry.key} has no document. Drop one on it to attach it.`);
  await openDocument(clipbib, path, opening);
}

/** An entry's page on the web: its `url`, else its DOI, else its arXiv page. */
export function webAddressOf(entry: Entry): string | undefined {
  const [url, doi, eprint] = ["url", "doi", "eprint"].map((name) => entry.field(name));
  if (url && isWebUrl(url)) return url;
  if (doi) return doiUrl(bareDoi(doi));
  const arxivId = eprint?.replace(/^arxiv:/i, "");
  return arxivId && isArxivId(arxivId) ? `https://arxiv.org/abs/${arxivId}` : undefined;
}
