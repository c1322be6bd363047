import { Notice, type PaneType } from "obsidian";
import { basename, extname, join } from "pathe";
import { citeCommand } from "../../engine/cite/command";
import { markdownOf } from "../../engine/cite/rich-text";
import { FreeNames } from "../../engine/documents/names";
import type { Entry } from "../../engine/library/entry";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";
import type { Hit } from "../../engine/search/searcher";
import { UTF8 } from "../../engine/text/encoding";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { openDocument } from "../documents/open";
import type { Found } from "./finder";
import { noteBeingEdited, rememberNote } from "./last-note";

const asMarkdown = (text: string): string => markdownOf([{ text, styles: [] }]);

const isPdf = (path: string): boolean => extname(path).toLowerCase() === ".pdf";

/** Text files have no pages unless form feeds cut them. */
export function placeOf({ path, page }: Hit): string {
  return page! > 1 || /\.(pdf|djvu?|ps)$/i.test(path!) ? `p. ${page!}` : basename(path!);
}

/** Opens a hit's document at its page, or for a hit in a field, the entry's document or else the entry. */
export async function openHit(clipbib: Clipbib, entry: Entry, hit: Hit, newTab: PaneType | boolean): Promise<void> {
  const { path, page } = hit;
  rememberNote(clipbib);
  if (path !== undefined) await openDocument(clipbib, path, { page: isPdf(path) ? page : undefined, newTab });
  else if (!clipbib.entryActions.run("open-document", [entry])) clipbib.entryActions.run("edit-entry", [entry]);
}

/** A link to a hit's page, for a note at `notePath`. */
function linkTo(clipbib: Clipbib, hit: Hit, notePath: string): string {
  const path = hit.path!;
  const subpath = isPdf(path) ? `#page=${hit.page!}` : "";
  const file = clipbib.host.files.fileAt(path);
  if (file) return clipbib.app.fileManager.generateMarkdownLink(file, notePath, subpath, placeOf(hit));
  const segments = (clipbib.host.files.systemPath(path) ?? path).replace(/^\//, "").split("/");
  const address = segments
    .map(encodeURIComponent)
    .join("/")
    .replace(/^(\w)%3A/, "$1:");
  return `[${asMarkdown(placeOf(hit))}](<file:///${address}${subpath}>)`;
}

/** A passage as a block quotation. What would start a list or another block inside it is escaped. */
function blockQuote({ excerpt }: Hit, source: string): string {
  const text = asMarkdown(excerpt).replace(/^(\d*)([-+>.)])/, "$1\\$2");
  return `> ${[text, source].filter(Boolean).join(" ")}`;
}

const citationOf = ({ settings }: Clipbib, { key }: Entry): string =>
  key && citeCommand(settings.citeCommandPattern, [key]);

/** Quotes a passage in the note being edited, with its citation and a link to its page; else on the clipboard. */
export async function insertQuotation(clipbib: Clipbib, entry: Entry, hit: Hit): Promise<void> {
  const note = noteBeingEdited(clipbib);
  const link = hit.path === undefined ? "" : `(${linkTo(clipbib, hit, note?.file?.path ?? "")})`;
  const quotation = blockQuote(hit, `${citationOf(clipbib, entry)} ${link}`.trim());
  if (!note) {
    await activeWindow.navigator.clipboard.writeText(quotation);
    new Notice("No note is being edited, so the quotation was copied.");
    return;
  }
  const { editor } = note;
  const { line } = editor.getCursor("to");
  const here = editor.getLine(line);
  const opening = here.trim() ? "\n\n" : line > 0 && editor.getLine(line - 1).trim() ? "\n" : "";
  const insert = `${opening}${quotation}\n\n`;
  const at = { line, ch: here.length };
  const end = editor.posToOffset(at) + insert.length;
  editor.replaceRange(insert, at);
  editor.setCursor(editor.offsetToPos(end));
  clipbib.app.workspace.setActiveLeaf(note.leaf, { focus: true });
}

/** Writes results into a new note, where the app puts new notes, and opens it. */
export async function saveAsNote(clipbib: Clipbib, text: string, results: readonly Found[]): Promise<void> {
  const { app, host } = clipbib;
  const name = `Search ${text.replace(/[\\/:*?"<>|#^[\]%.\s]+/g, " ").slice(0, 60)}`.replace(/ +/g, " ").trim();
  const folder = app.fileManager.getNewFileParent(app.workspace.getActiveFile()?.path ?? "").path;
  const path = await new FreeNames(host.files).take(join(".", folder, `${name}.md`));
  const blocks = results.flatMap(({ entry, hits, more, count }) => {
    const { reference } = entry;
    const byline = [shortCreators(reference), reference.fields.year].filter(Boolean).join(", ");
    return [
      `## ${asMarkdown(fullTitleOf(reference) || entry.key || "Untitled")}`,
      `${asMarkdown(byline)} ${citationOf(clipbib, entry)}`.trim(),
      ...hits.filter((hit) => hit.path !== undefined).map((hit) => blockQuote(hit, `(${linkTo(clipbib, hit, path)})`)),
      more ? `These are the first of ${counted(count!, "match", "matches")}.` : "",
    ];
  });
  const opening = `${counted(results.length, "reference")} for: ${asMarkdown(text)}`;
  await host.files.create(path, UTF8.encode(`${[opening, ...blocks].filter(Boolean).join("\n\n")}\n`));
  const file = host.files.fileAt(path);
  if (file) await app.workspace.getLeaf("tab").openFile(file);
}
