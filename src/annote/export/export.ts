import { dirname, isAbsolute, join, normalize, relative } from "pathe";
import { noteSyntaxOf } from "../../engine/cite/citation";
import type { Engine } from "../../engine/engine";
import { type Files, listDeep } from "../../engine/host/files";
import { LIMITS } from "../../engine/limits";
import { type Problem, problemOf, Refusal } from "../../engine/problem";
import { readText } from "../../engine/text/text-file";
import { withCommas } from "../../engine/text/fold";
import { parseAnnote } from "../markup/parse";
import { isNotePath } from "../note-files";
import { buildPage } from "../page/page";
import { box, link, type Note, type PageNode } from "../tree";
import { Addresses, type Layout } from "./addresses";
import { Collection } from "./collection";
import { documentHtml, GENERATOR_MARK, nodesHtml } from "./html";
import { noteIndex, referenceIndex } from "./site-index";

export interface ExportOptions {
  /** The folder for a linked site. Without one, each page goes beside its note. */
  out?: string;
  /** The folder in which wiki links are looked up when they lead to no exported note and to nothing beside their own. */
  vault?: string;
}

export interface Exported {
  pages: { note: string; page: string }[];
  /** A site's first page. */
  index?: string;
  /** What is marked in the pages. */
  problems: Problem[];
  /** Why notes got no page. */
  failures: Problem[];
}

const [INDEX_PAGE, REFERENCES_PAGE, STYLE_SHEET] = ["index.html", "references.html", "annote.css"];

/** Each sign of markup may become several objects, so their number decides how much memory a page takes. */
function refuseTooMuchMarkup(text: string, file: string): void {
  const sign = /[\\$@*_`~=[<|\n]/g;
  const limit = LIMITS.noteSigns;
  for (let count = 1; sign.test(text); count++) {
    if (count <= limit) continue;
    throw new Refusal(`it is over the limit of ${withCommas(limit)} lines and signs of markup for a page`, {
      file,
    });
  }
}

async function readNote(files: Files, path: string): Promise<Note> {
  const text = await readText(files, path);
  if (text.includes("\0") || text.startsWith("%PDF-")) throw new Refusal("this is not a text note", { file: path });
  refuseTooMuchMarkup(text, path);
  return noteSyntaxOf(path) === "markdown"
    ? (await import("../markdown/parse")).parseMarkdown(text)
    : parseAnnote(text);
}

/** The deepest folder that holds all of `folders`, which are absolute. */
function commonFolder(folders: string[]): string {
  return folders.reduce((common, folder) => {
    while (/^\.\.(\/|$)/.test(relative(common, folder))) common = dirname(common);
    return common;
  });
}

class Export {
  readonly result: Exported = { pages: [], problems: [], failures: [] };
  private readonly notes = new Map<string, Note>();
  private readonly folders: string[] = [];
  private readonly styleSheets = new Set<string>();
  private readonly files: Files;

  constructor(
    private readonly engine: Engine,
    private readonly options: ExportOptions,
    private readonly css: string,
  ) {
    this.files = engine.host.files;
  }

  /** Reads a note, or the notes in and below a folder. */
  async add(path: string): Promise<void> {
    const isFolder = (await this.files.info(path))?.kind === "folder";
    const paths = isFolder ? (await listDeep(this.files, path)).filter(isNotePath) : [path];
    if (paths.length === 0) throw new Refusal("it holds no .tex, .annote or .md note", { file: path });
    for (const note of paths) {
      await this.reportingFailure(note, async () => {
        this.notes.set(note, await readNote(this.files, note));
        this.folders.push(this.whole(isFolder ? path : dirname(path)));
      });
    }
  }

  async write(): Promise<void> {
    const { engine, notes, result } = this;
    const { out, vault } = this.options;
    if (notes.size === 0) return;
    const root = commonFolder(this.folders);
    const pageOf = (note: string): string =>
      `${out === undefined ? note : join(out, relative(root, this.whole(note)).replace(":", ""))}.html`;
    const layout = { notes, pageOf, isSite: out !== undefined };
    const collection = new Collection(engine, notes, { vault, isSite: layout.isSite });
    await collection.connect();

    if (out !== undefined) {
      await this.writePage(layout, join(out, INDEX_PAGE), "Notes", noteIndex(collection), true);
      const references = await referenceIndex(engine, collection);
      await this.writePage(layout, join(out, REFERENCES_PAGE), "References", references, true);
      result.index = join(out, INDEX_PAGE);
    }
    for (const [path, note] of notes) {
      await this.reportingFailure(path, async () => {
        const { nodes, problems } = await buildPage(engine, collection, path, note);
        await this.writePage(layout, pageOf(path), collection.titleOf(path), nodes, false);
        result.pages.push({ note: path, page: pageOf(path) });
        result.problems = result.problems.concat(problems);
      });
    }
  }

  async reportingFailure(path: string, task: () => Promise<void>): Promise<void> {
    await this.engine.host.pause?.();
    await task().catch((error) => this.result.failures.push(problemOf(error, path)));
  }

  private whole(path: string): string {
    return this.files.systemPath(path) ?? (isAbsolute(path) ? path : join("/", path));
  }

  private async writePage(
    layout: Layout,
    page: string,
    title: string,
    nodes: PageNode[],
    guarded: boolean,
  ): Promise<void> {
    const { out } = this.options;
    const addresses = new Addresses(this.engine, layout, page);
    const siteLink = (file: string, label: string): PageNode =>
      link({ kind: "url", url: addresses.relativeTo(join(out!, file)) }, [label]);
    const menu: PageNode[] = layout.isSite
      ? [box("nav", [siteLink(INDEX_PAGE, "Notes"), " ", siteLink(REFERENCES_PAGE, "References")], "site")]
      : [];
    const body = await nodesHtml(menu.concat(nodes), addresses);
    await this.writeFile(page, documentHtml(title, body, await this.styleFor(page, addresses)), guarded);
  }

  /** A site gets a copy of a linked style sheet, so that it can be moved. */
  private async styleFor(page: string, addresses: Addresses): Promise<{ css: string } | { href: string }> {
    const { annoteIncludeCss, annoteCssFile } = this.engine.settings;
    const { out } = this.options;
    if (annoteIncludeCss) return { css: this.css };
    const sheet = join(out ?? dirname(page), STYLE_SHEET);
    const isUsers = annoteCssFile && (out === undefined || this.whole(sheet) === this.whole(annoteCssFile));
    if (isUsers) return { href: addresses.localFile(annoteCssFile) };
    if (!this.styleSheets.has(sheet)) await this.writeFile(sheet, `/* ${GENERATOR_MARK} */\n${this.css}`, true);
    this.styleSheets.add(sheet);
    return { href: addresses.relativeTo(sheet) };
  }

  /** A `guarded` name, such as index.html, may be the user's own file, and is replaced only if an export wrote it. */
  private writeFile(path: string, text: string, guarded: boolean): Promise<void> {
    return this.files.update(path, (current) => {
      if (guarded && current?.length && !new TextDecoder().decode(current.subarray(0, 100)).includes(GENERATOR_MARK)) {
        throw new Refusal("clipbib did not write this file, so it is not replaced; move it or export elsewhere", {
          file: path,
        });
      }
      return Promise.resolve(new TextEncoder().encode(text));
    });
  }
}

/** Writes notes, and the notes in folders, as HTML pages. One that fails does not stop the rest. */
export async function exportNotes(
  engine: Engine,
  paths: readonly string[],
  options: ExportOptions = {},
): Promise<Exported> {
  const { annoteCssFile } = engine.settings;
  const css = annoteCssFile
    ? await readText(engine.host.files, annoteCssFile)
    : (await import("./default-style")).DEFAULT_STYLE;
  const job = new Export(engine, options, css);
  for (const path of paths.map(normalize)) await job.reportingFailure(path, () => job.add(path));
  await job.write();
  return job.result;
}
