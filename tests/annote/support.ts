import { DomUtils, parseDocument } from "htmlparser2";
import { Addresses } from "../../src/annote/export/addresses";
import { Collection } from "../../src/annote/export/collection";
import { nodesHtml } from "../../src/annote/export/html";
import { parseMarkdown } from "../../src/annote/markdown/parse";
import { parseAnnote } from "../../src/annote/markup/parse";
import { buildPage } from "../../src/annote/page/page";
import { testEngine } from "../support/engine";
import type { FileContents } from "../support/folder";

export const LIBRARY = `
@article{amber, author = {Amber, Ada and Birch, Ben}, title = {Tides in shallow basins}, journal = {J. Basins},
  volume = 3, pages = {1--9}, year = 2001, file = {papers/amber.pdf}, url = {https://example.org/amber}, doi = {10.1000/amber}}
@book{cedar, editor = {Cedar, Cy}, title = {Waves}, publisher = {Shore Press}, year = 2002,
  url = {https://example.org/cedar}, doi = {10.1000/cedar}}
@article{dune, author = {Dune, Di}, title = {Sand in motion}, journal = {J. Sand}, year = 2003, doi = {10.1000/dune}}
@misc{elm, author = {Elm, Ed}, title = {A remark}, year = 2004}
`;

/** Gives a function that renders a note, as the body of its exported page, among `files`. */
export async function renderer(files: FileContents = {}) {
  const engine = await testEngine({ files: { "references.bib": LIBRARY, "papers/amber.pdf": "", ...files } });
  return async (text: string, path = "note.tex") => {
    const note = path.endsWith(".md") ? parseMarkdown(text) : parseAnnote(text);
    const notes = new Map([[path, note]]);
    const { nodes, problems } = await buildPage(engine, new Collection(engine, notes), path, note, { embedded: true });
    const addresses = new Addresses(engine, { notes, pageOf: (each) => `${each}.html`, isSite: false }, `${path}.html`);
    const whole = await nodesHtml(nodes, addresses);
    const [body = "", references = ""] = whole
      .replace(/<span class="(maths|equation)" role="img" aria-label="([^"]*)">.*?<\/span>/gs, "<$1>$2</$1>")
      .replace(/ title="[^"]*"| target="_blank" rel="noopener"(?=>(URL|DOI))/g, "")
      .replace(/\s*\n\s*/g, " ")
      .replace(/ ?(<\/?(?:p|h\d|[uo]l|li|section|nav|div|pre|blockquote|table|t[rhd])\b[^>]*>) ?/g, "$1")
      .split('<section class="references">');
    return { whole, body, references, problems: problems.map(({ line, message }) => `${line}: ${message}`) };
  };
}

/** The elements of an HTML text that `wanted` accepts, in order. */
export function elementsOf(html: string, wanted: Parameters<typeof DomUtils.findAll>[0] = () => true) {
  return DomUtils.findAll(wanted, parseDocument(html).children);
}

/** Whatever in a page could run a script or load something. */
export function activeContentOf(html: string): string[] {
  return elementsOf(html).flatMap(({ name, attribs, parent }) => [
    ...(/^(script|iframe|object|embed|form|image|use|foreignobject|b)$/i.test(name) ? [`<${name}>`] : []),
    ...(name === "a" && /^(svg|g)$/.test((parent as { name?: string }).name ?? "") ? ["<a> in a formula"] : []),
    ...Object.entries(attribs)
      .filter(([key]) => !["title", "aria-label", "alt", "id"].includes(key))
      .filter(([key, value]) => /^on/.test(key) || /^\s*(javascript:|vbscript:|data:text)|url\(/i.test(value))
      .map(([key, value]) => `${key}=${value}`),
  ]);
}
