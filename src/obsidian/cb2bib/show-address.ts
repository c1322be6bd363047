import { Notice } from "obsidian";
import { basename } from "pathe";
import { isNotePath } from "../../annote/note-files";
import { fileInput, type Input, readInput } from "../../engine/capture/read-input";
import { filesIn, type View, VIEWS } from "../../engine/cb2bib/address";
import { type Engine, perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { readLibrary } from "../../engine/library/read-library";
import { type Problem, Refusal } from "../../engine/problem";
import { readTextBytes } from "../../engine/text/text-file";
import { openAnnote } from "../annote/open";
import { openBibAt } from "../bib-editor/open";
import { captureQueue } from "../capture/queue";
import { openLibrary } from "../citer/open";
import type { Clipbib } from "../clipbib";
import { offerImport } from "./import-settings";

const isBib = (path: string): boolean => /\.bib$/i.test(path);

/** The engine as it is on a phone, where no preparser or converter can run. */
const withoutPrograms = perEngine((clipbib: Clipbib): Engine => ({
  host: { ...clipbib.host, programs: undefined },
  libraries: clipbib.libraries,
  get settings() {
    return clipbib.settings;
  },
  device: clipbib.device,
}));

/** A path that an address may name. Merely asking after one on another machine would send something there. */
async function checked({ host: { files } }: Clipbib, file: string): Promise<string> {
  if (/^[\\/]([\\/]|\?\?)/.test(file)) throw new Refusal("an address cannot name a file on the network", { file });
  const info = await files.info(file);
  if (!info) throw new Refusal("there is no such file", { file });
  // Devices and pipes have no size, and reading them may never end.
  if (info.kind === "file" && info.size === 0 && !files.fileAt(file)) throw new Refusal("it is empty", { file });
  return files.vaultPath(file) ?? file;
}

async function showDrafts(clipbib: Clipbib, paths: string[], text?: string): Promise<void> {
  const queue = captureQueue(clipbib);
  const inputs: Input[] = [...paths.map(fileInput), ...(text ? [{ name: "Link", text }] : [])];
  const problems: Problem[] = [];
  for (const [index, input] of inputs.entries()) {
    const extraction = await readInput(withoutPrograms(clipbib), input);
    problems.push(...extraction.problems.slice(0, 100));
    queue.add(extraction.drafts, input.name, { watched: true, last: index > 0 });
  }
  queue.report(problems);
  await clipbib.sideView.show("capture");
}

/** The .bib files among `paths` and in the folders among them. */
async function bibFiles({ host: { files } }: Clipbib, paths: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const path of paths) {
    const isFolder = (await files.info(path))?.kind === "folder";
    const bibs = (isFolder ? (await files.list(path)).files : [path]).filter(isBib);
    if (bibs.length === 0) throw new Refusal(isFolder ? "it holds no .bib file" : "it is no .bib file", { file: path });
    found.push(...bibs);
  }
  return found;
}

async function showEditors(clipbib: Clipbib, paths: string[]): Promise<void> {
  const named = paths.length > 0 ? paths : [await checked(clipbib, clipbib.libraries.targetPath)];
  for (const path of await bibFiles(clipbib, named)) await openBibAt(clipbib, path);
}

/** A file that is none of the user's libraries is listed, and does not become one. */
async function showLibrary(clipbib: Clipbib, paths: string[]): Promise<void> {
  if (paths.length === 0) return openLibrary(clipbib);
  const { host, libraries } = clipbib;
  const bibs = await bibFiles(clipbib, paths);
  const others = new Map<string, readonly Entry[]>();
  for (const path of bibs.filter((bib) => !libraries.at(bib))) {
    const bytes = (await readTextBytes(host.files, path)) ?? new Uint8Array();
    others.set(path, (await readLibrary(path, bytes, () => host.pause())).entries);
  }
  const rows = (): Entry[] => bibs.flatMap((path) => libraries.at(path)?.entries ?? others.get(path) ?? []);
  const title = paths.map((path) => basename(path)).join(", ");
  // Only the entries of open libraries have a place in the sort orders.
  await openLibrary(clipbib, { view: { title, rows, sorted: others.size === 0 } });
}

async function showNote(clipbib: Clipbib, [file]: string[]): Promise<void> {
  if (file === undefined || !isNotePath(file.replace(/\.html$/i, "")))
    throw new Refusal("the address names no note", { file });
  await openAnnote(clipbib, file, { newTab: true });
}

async function showConfiguration(clipbib: Clipbib, [file]: string[]): Promise<void> {
  if (file !== undefined) return offerImport(clipbib, file, { programs: false });
  await (await import("./choose-file")).chooseConfiguration(clipbib);
  new Notice("This plugin's own settings have a tab in the app's settings.");
}

const SHOW: Record<View, (clipbib: Clipbib, paths: string[], text?: string) => Promise<void>> = {
  import: showDrafts,
  bibedit: showEditors,
  citer: showLibrary,
  annote: showNote,
  configure: showConfiguration,
};

/** Any web page can send an `obsidian://clipbib` address, so one only shows things: nothing is saved, run or sent. */
export async function showAddress(clipbib: Clipbib, parameters: Record<string, string | undefined>): Promise<void> {
  const view = VIEWS.find((each) => each === (parameters.view ?? "import"));
  if (!view) throw new Refusal(`An address must name one of these views: ${VIEWS.join(", ")}.`);
  const paths: string[] = [];
  for (const file of filesIn(parameters)) paths.push(await checked(clipbib, file));
  await SHOW[view](clipbib, paths, parameters.text);
}
