import type { Engine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import type { Problem } from "../../engine/problem";
import { shortCreators } from "../../engine/reference/names";
import { foldWords } from "../../engine/text/fold";
import { noteName } from "../note-files";
import {
  type Box,
  box,
  type Citation,
  joined,
  link,
  type Mistake,
  mistake,
  type Note,
  type NoteNode,
  type PageNode,
  plainText,
  walk,
  type WikiLink,
  type Role,
} from "../tree";
import { type Bibliography, bibliographyOf } from "./bibliography";
import { checkedFormula } from "./formulas";
import { noteLink, referenceAnchor, referenceItem } from "./references";
import type { Surroundings } from "./surroundings";

export interface Page {
  nodes: PageNode[];
  /** What is marked in the page, by line. */
  problems: Problem[];
}

const PICTURE = /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i;

/**
 * The entries that a note cites, in the order of their numbers. That is the order of first use, except that the title
 * and the abstract come last, as in cb2Bib and in journals.
 */
export function citedEntries(note: Note, bibliography: Bibliography): Entry[] {
  const isAbstract = (node: NoteNode): boolean =>
    typeof node !== "string" && "role" in node && node.role === "abstract";
  const entries = new Set<Entry>();
  const inOrder = [note.body.filter((node) => !isAbstract(node)), note.title ?? [], note.body.filter(isAbstract)];
  walk(inOrder.flat(), (node) => {
    if (node.kind !== "citation") return;
    for (const entry of node.items.flatMap(({ key }) => bibliography.find(key) ?? [])) entries.add(entry);
  });
  return [...entries];
}

export function titleOfNote(note: Note, path: string): string {
  return plainText(note.title ?? []).trim() || noteName(path);
}

/** The anchor of the section that a link's `#heading` means. */
export function anchorOfHeading(note: Note, heading: string): string | undefined {
  const wanted = foldWords(heading);
  return note.sections.find(({ children }) => foldWords(plainText(children)) === wanted)?.anchor;
}

/** A heading's text for the index, which cannot have links inside its own. */
function unlinked(nodes: PageNode[]): PageNode[] {
  return nodes.flatMap((node): PageNode | PageNode[] => {
    if (typeof node === "string" || node.kind === "maths") return node;
    if (node.kind === "link") return unlinked(node.children);
    if (node.kind !== "box") return plainText([node]);
    return node.role === "citations" ? [] : { ...node, children: unlinked(node.children) };
  });
}

function indexOf(headings: Box<PageNode>[]): PageNode {
  const top = box<PageNode>("ul");
  const open: { tag: string; item: Box<PageNode>; inner?: Box<PageNode> }[] = [];
  for (const { tag, anchor, children } of headings) {
    while (open.length > 0 && open[open.length - 1]!.tag >= tag) open.pop();
    const parent = open[open.length - 1];
    if (parent && !parent.inner) parent.item.children.push((parent.inner = box("ul")));
    const item = box("li", [link({ kind: "anchor", anchor: anchor! }, unlinked(children))]);
    (parent?.inner ?? top).children.push(item);
    open.push({ tag, item });
  }
  return box("nav", [top], "index");
}

function hasRole(node: PageNode, role: Role): boolean {
  return typeof node !== "string" && node.kind === "box" && node.role === role;
}

/** Turns a note's citations, wiki links and formulas into what a page shows. */
class Linker {
  readonly problems: Problem[] = [];
  readonly headings: Box<PageNode>[] = [];
  readonly numbers: Map<Entry, number>;

  constructor(
    private readonly engine: Engine,
    private readonly surroundings: Surroundings,
    private readonly path: string,
    private readonly note: Note,
    private readonly bibliography: Bibliography,
  ) {
    this.numbers = new Map(citedEntries(note, bibliography).map((entry, index) => [entry, index + 1]));
  }

  async linkAll(nodes: readonly NoteNode[]): Promise<PageNode[]> {
    const linked: PageNode[] = [];
    for (const node of nodes) linked.push(typeof node === "string" ? node : await this.link(node));
    return linked;
  }

  private async link(node: Exclude<NoteNode, string>): Promise<PageNode> {
    switch (node.kind) {
      case "mistake":
        return this.report(node);
      case "citation":
        return this.citation(node);
      case "wiki":
        return this.wikiLink(node);
      case "maths": {
        const formula = await checkedFormula(this.engine, node);
        return formula.kind === "mistake" ? this.report(formula) : formula;
      }
      default: {
        const linked = { ...node, children: await this.linkAll(node.children) };
        if (linked.kind === "box" && linked.anchor && /^h\d/.test(linked.tag)) this.headings.push(linked);
        return linked;
      }
    }
  }

  private report(found: Mistake): Mistake {
    const message = `${found.source.replace(/\s+/g, " ").trim()}: ${found.message}`;
    this.problems.push({ file: this.path, line: found.line, message });
    return found;
  }

  private citation({ items, mode, otherwise, line }: Citation): PageNode {
    const entries = items.map(({ key }) => this.bibliography.find(key));
    if (otherwise !== undefined && !entries.some(Boolean)) return otherwise;
    if (mode === "hidden" && entries.every(Boolean)) return "";
    const parts = items.map(({ key, before, after }, index): PageNode[] => {
      const entry = entries[index];
      const number = entry
        ? link({ kind: "reference", anchor: referenceAnchor(entry), entry }, [String(this.numbers.get(entry))])
        : this.report(mistake(key, "unknown key", line));
      return [before ? `${before} ` : "", number, after ? `, ${after}` : ""];
    });
    const separator = items.some(({ before, after }) => before || after) ? "; " : ", ";
    const numbers = box("span", ["[", ...joined(parts, separator), "]"], "citations");
    if (mode === "normal" || mode === "hidden") return numbers;
    const wordsFor = ({ reference }: Entry): string | undefined =>
      mode === "year" ? reference.fields.year : shortCreators(reference);
    const words = entries.flatMap((entry) => (entry && wordsFor(entry)) || []);
    return words.length > 0 ? box("span", [`${words.join(", ")} `, numbers]) : numbers;
  }

  private async wikiLink({ name, heading, label, embedded, optional, line }: WikiLink): Promise<PageNode> {
    const missing = (message: string): PageNode => (optional ? label : this.report(mistake(label, message, line)));
    const path = name ? await this.surroundings.resolve(name, this.path) : this.path;
    if (path === undefined) return missing(`there is no note named "${name}"`);
    if (embedded && PICTURE.test(path)) return { kind: "picture", path, label };
    if (name) return link({ kind: "file", path, heading }, [label]);
    const anchor = anchorOfHeading(this.note, heading ?? "");
    return anchor === undefined ? missing("there is no such section") : link({ kind: "anchor", anchor }, [label]);
  }
}

/** The linked page for the note at `path`. One that is `embedded` in another note has no backlinks or default title. */
export async function buildPage(
  engine: Engine,
  surroundings: Surroundings,
  path: string,
  note: Note,
  { embedded = false } = {},
): Promise<Page> {
  const bibliography = await bibliographyOf(engine, path, note);
  const linker = new Linker(engine, surroundings, path, note, bibliography);
  const title = note.title ?? (embedded ? undefined : [noteName(path)]);
  const head: PageNode[] = title ? [box("h1", await linker.linkAll(title), "title")] : [];
  for (const unread of bibliography.mistakes) head.push(box("p", await linker.linkAll([unread])));

  const body = await linker.linkAll(note.body);
  if (note.hasIndex && linker.headings.length > 0) {
    const afterFront = body.findIndex((node) => !hasRole(node, "abstract") && !hasRole(node, "byline"));
    body.splice(afterFront, 0, indexOf(linker.headings));
  }

  const foot: PageNode[] = [];
  const references: PageNode[] = [];
  for (const entry of linker.numbers.keys()) references.push(await referenceItem(engine, surroundings, entry, path));
  const ownPlace = body.findIndex((node) => hasRole(node, "references"));
  if (ownPlace >= 0) body[ownPlace] = box("section", [box("ol", references)], "references");
  else if (references.length > 0)
    foot.push(box("section", [box("h2", ["References"]), box("ol", references)], "references"));
  const linking = embedded ? [] : surroundings.notesLinkingTo(path).filter((other) => other !== path);
  if (linking.length > 0) {
    const items = linking.map((other) => box("li", [noteLink(surroundings, other)]));
    foot.push(box("section", [box("h2", ["Linked from"]), box("ul", items)], "backlinks"));
  }
  return { nodes: head.concat(body, foot), problems: linker.problems.sort((a, b) => a.line! - b.line!) };
}
