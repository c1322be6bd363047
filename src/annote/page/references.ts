import { extname } from "pathe";
import { locateDocuments } from "../../engine/documents/links";
import type { Engine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { bareDoi, doiUrl, isArxivId, isWebUrl } from "../../engine/reference/identifiers";
import { splitMaths } from "../../engine/reference/latex-maths";
import { creatorsOf, displayName } from "../../engine/reference/names";
import { fullTitleOf, type Reference, titleOf, venueOf } from "../../engine/reference/reference";
import { box, joined, link, type PageNode, type Target } from "../tree";
import { checkedFormula } from "./formulas";
import type { Surroundings } from "./surroundings";

const SHOWN_AUTHORS = 10;

/** A reference's anchor is its key, as in cb2Bib, unless that could be taken for a section's. */
export function referenceAnchor({ key }: Entry): string {
  return /^sect\d+$/.test(key) ? `${key},` : key;
}

export function noteLink(surroundings: Surroundings, path: string): PageNode {
  return link({ kind: "file", path }, [surroundings.titleOf(path)]);
}

function creatorsText(reference: Reference): string {
  const { author, editor } = reference.fields;
  const names = creatorsOf(reference);
  const isCut = names.length > SHOWN_AUTHORS || / and others$/.test(author ?? editor ?? "");
  const role = author || names.length === 0 ? "" : names.length > 1 ? " (eds.)" : " (ed.)";
  return `${names.slice(0, SHOWN_AUTHORS).map(displayName).join(", ")}${isCut ? " et al." : ""}${role}`;
}

/** A formula in a title that cannot be drawn stays as it was written: the note is not at fault. */
async function withFormulas(engine: Engine, text: string): Promise<PageNode[]> {
  const pieces = splitMaths(text).map(async (source, index) => {
    if (index % 2 === 0) return source;
    const tex = source.replace(/^(?:\$\$?|\\\()|(?:\$\$?|\\\))$/g, "");
    const formula = await checkedFormula(engine, { kind: "maths", tex, source, display: false, line: 0 });
    return formula.kind === "maths" ? formula : source;
  });
  return Promise.all(pieces);
}

function publication(reference: Reference): PageNode[] {
  const { volume, pages, year } = reference.fields;
  const venue = venueOf(reference) === titleOf(reference) ? reference.fields.publisher : venueOf(reference);
  const numbers = [volume, pages].filter(Boolean).join(", ");
  const parts: PageNode[][] = [venue ? [box("em", [venue])] : [], numbers ? [numbers] : [], year ? [`(${year})`] : []];
  const text = joined(parts, " ");
  return text.length > 0 ? [...text, "."] : [];
}

/** Where a work can be read, best first: its documents that exist, its URL, its DOI and its arXiv page. */
async function sourcesOf(engine: Engine, entry: Entry): Promise<[string, Target][]> {
  const { url, doi, eprint } = entry.reference.fields;
  const sources: [string, Target][] = [];
  for (const { path, exists } of await locateDocuments(engine, entry)) {
    if (exists) sources.push([extname(path).slice(1).toUpperCase() || "File", { kind: "file", path }]);
  }
  const addresses: [string, string | undefined][] = [
    ["URL", url && isWebUrl(url) ? url : undefined],
    ["DOI", doi && doiUrl(bareDoi(doi))],
    ["arXiv", eprint && isArxivId(eprint) ? `https://arxiv.org/abs/${eprint}` : undefined],
  ];
  for (const [label, url] of addresses) if (url) sources.push([label, { kind: "url", url, newWindow: true }]);
  return sources;
}

/** An item of a list of references, with its links. `page` is the note that shows it, if a note does. */
export async function referenceItem(
  engine: Engine,
  surroundings: Surroundings,
  entry: Entry,
  page?: string,
): Promise<PageNode> {
  const { reference } = entry;
  const sources = await sourcesOf(engine, entry);
  const title = fullTitleOf(reference) || entry.key;
  const titleNodes = await withFormulas(engine, title);
  const stop = (text: string): string => (/[.?!]$/.test(text) ? "" : ".");
  const creators = creatorsText(reference);
  const sentences: PageNode[][] = [
    creators ? [creators + stop(creators)] : [],
    [...(sources[0] ? [link(sources[0][1], titleNodes)] : titleNodes), stop(title)],
    publication(reference),
  ];

  const literatureNote = await surroundings.literatureNote(entry);
  if (literatureNote !== undefined && literatureNote !== page) {
    sources.push(["Literature note", { kind: "file", path: literatureNote }]);
  }
  const links = sources.map(([label, target]): PageNode[] => [link(target, [label])]);
  const citing = surroundings
    .notesCiting(entry)
    .filter((path) => path !== page && path !== literatureNote)
    .map((path) => [noteLink(surroundings, path)]);

  const children = joined(sentences, " ");
  if (links.length > 0) children.push(box("div", joined(links, " · "), "reference-links"));
  if (citing.length > 0) {
    children.push(
      box("div", [page === undefined ? "Cited in " : "Also cited in ", ...joined(citing, ", ")], "cited-in"),
    );
  }
  return box("li", children, undefined, referenceAnchor(entry));
}
