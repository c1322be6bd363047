import { type Component, Platform, TFile, TFolder } from "obsidian";
import { basename } from "pathe";
import type { ImportSource } from "../../engine/documents/import";
import { isDocumentName } from "../../engine/documents/names";
import { listDeep } from "../../engine/host/files";
import { LIMITS, refuseOversize } from "../../engine/limits";
import { percentDecoded } from "../../engine/reference/identifiers";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";

const TARGET_CLASS = "clipbib-drop-target";

/** A file, or the documents in a folder and below it. */
export async function sourcesAt({ host: { files } }: Clipbib, given: string): Promise<ImportSource[]> {
  const path = files.vaultPath(given) ?? given;
  const isFolder = path === "/" || (await files.info(path))?.kind === "folder";
  const paths = isFolder ? (await listDeep(files, path === "/" ? "." : path)).filter(isDocumentName) : [path];
  return paths.map((each) => ({ name: each, load: () => Promise.resolve({ name: basename(each), path: each }) }));
}

/** Files that were dropped, or chosen in the system's dialog. The desktop knows their paths, so they can be linked. */
export async function systemSources(clipbib: Clipbib, files: readonly File[]): Promise<ImportSource[]> {
  const webUtils = Platform.isDesktop && Platform.isDesktopApp ? (await import("electron")).webUtils : undefined;
  const sources = files.map(async (file): Promise<ImportSource[]> => {
    const path = webUtils?.getPathForFile(file);
    if (path)
      return sourcesAt(
        clipbib,
        path.replace(/^[A-Za-z]:\\.*/, (windows) => windows.replace(/\\/g, "/")),
      );
    const { name, size } = file;
    const load = async (): ReturnType<ImportSource["load"]> => {
      refuseOversize(name, size, LIMITS.pdfBytes, "a PDF or other document");
      return { name, content: new Uint8Array(await file.arrayBuffer()) };
    };
    return [{ name, load }];
  });
  return (await Promise.all(sources)).flat();
}

/** A drag from the app's file explorer, or from a note, carries a link to each file. */
function linkedPaths({ app }: Clipbib, text: string): string[] {
  return text.split(/\r?\n/).flatMap((line) => {
    const inAddress = /^obsidian:\/\/open\?.*\bfile=([^&]+)/.exec(line)?.[1];
    const link = inAddress ? percentDecoded(inAddress) : (/^!?\[\[([^\]|#]+)/.exec(line)?.[1] ?? line.trim());
    const file = link && (app.vault.getAbstractFileByPath(link) ?? app.metadataCache.getFirstLinkpathDest(link, ""));
    return file instanceof TFolder || (file instanceof TFile && file.extension !== "md") ? file.path : [];
  });
}

export interface DropZone {
  /** What to mark while files are over `target`; nothing if they cannot be dropped there. */
  mark(target: HTMLElement): HTMLElement | undefined;
  /** Gives what takes the files. It is asked at once, since reading them takes a moment in which a list may change. */
  receiver(target: HTMLElement): (sources: ImportSource[]) => unknown;
}

/** Lets files from the system or from the vault be dropped on `el`. Dropped text is left to the element. */
export function acceptDrops(clipbib: Clipbib, owner: Component, el: HTMLElement, zone: DropZone): void {
  let marked: HTMLElement | undefined;
  const mark = (next?: HTMLElement): void => {
    if (next !== marked) marked?.removeClass(TARGET_CLASS);
    (marked = next)?.addClass(TARGET_CLASS);
  };
  owner.registerDomEvent(el, "dragover", (event) => {
    const types = event.dataTransfer?.types ?? [];
    const target = event.target as HTMLElement;
    // What a link leads to shows only on the drop, so text is let through wherever it cannot be typed.
    const mayBeFiles = types.includes("Files") || (types.includes("text/plain") && !target.matches(":read-write"));
    mark(mayBeFiles ? zone.mark(target) : undefined);
    if (marked) event.preventDefault();
  });
  owner.registerDomEvent(el, "dragleave", () => mark());
  owner.registerDomEvent(el, "drop", (event) => {
    mark();
    const target = event.target as HTMLElement;
    const files = [...(event.dataTransfer?.files ?? [])];
    const paths = files.length > 0 ? [] : linkedPaths(clipbib, event.dataTransfer?.getData("text/plain") ?? "");
    if (event.defaultPrevented || files.length + paths.length === 0 || !zone.mark(target)) return;
    event.preventDefault();
    event.stopPropagation();
    const receive = zone.receiver(target);
    attempt(async () => {
      await clipbib.ready;
      const inVault = await Promise.all(paths.map((path) => sourcesAt(clipbib, path)));
      await receive([...(await systemSources(clipbib, files)), ...inVault.flat()]);
    });
  });
}
