import type { CitationMode } from "../engine/cite/citation";
import type { Entry } from "../engine/library/entry";

// A note is parsed into NoteNodes, and linked into PageNodes, which the app and the export each draw. Neither holds
// markup: a user's text is only ever a string child, so it cannot become a tag or an attribute.

// prettier-ignore
export type Tag =
  | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "p" | "div" | "section" | "nav" | "blockquote" | "pre" | "hr"
  | "ul" | "ol" | "li" | "table" | "tr" | "th" | "td"
  | "span" | "em" | "strong" | "code" | "del" | "mark" | "sup" | "br";

/** What a box is for. It becomes the class that style sheets know it by. */
// prettier-ignore
export type Role =
  | "title" | "byline" | "abstract" | "index" | "citations" | "references" | "reference-links" | "cited-in"
  | "backlinks" | "footnotes" | "notes" | "detail" | "site" | "task" | "center" | "right";

export type Target =
  | { kind: "url"; url: string; newWindow?: boolean }
  /** A place on the same page. */
  | { kind: "anchor"; anchor: string }
  | { kind: "reference"; anchor: string; entry: Entry }
  /** A note, a document or any other file. */
  | { kind: "file"; path: string; heading?: string };

export interface Box<Child> {
  kind: "box";
  tag: Tag;
  role?: Role;
  anchor?: string;
  /** The first number of a list. */
  start?: number;
  children: Child[];
}

export interface Link<Child> {
  kind: "link";
  target: Target;
  children: Child[];
}

/** A formula with the note's macros expanded. */
export interface Maths {
  kind: "maths";
  tex: string;
  /** As it was written, with its delimiters. */
  source: string;
  display: boolean;
  line: number;
}

/** Something wrong, shown where it stands. */
export interface Mistake {
  kind: "mistake";
  source: string;
  message: string;
  line: number;
}

export interface Citation {
  kind: "citation";
  items: { key: string; before?: string; after?: string }[];
  mode: CitationMode;
  /** What to show instead if no key is known, for a form such as `@name` that need not be a citation. */
  otherwise?: string;
  line: number;
}

export interface WikiLink {
  kind: "wiki";
  /** Empty for a link within the note. */
  name: string;
  heading?: string;
  label: string;
  embedded: boolean;
  /** Whether it is just its label if there is no such note, as is usual in Markdown, rather than a mistake. */
  optional?: boolean;
  line: number;
}

export interface Picture {
  kind: "picture";
  path: string;
  label: string;
}

export type NoteNode = string | Box<NoteNode> | Link<NoteNode> | Maths | Mistake | Citation | WikiLink;
export type PageNode = string | Box<PageNode> | Link<PageNode> | Maths | Mistake | Picture;
export type NoteBox = Box<NoteNode>;

export interface Note {
  title?: NoteNode[];
  body: NoteNode[];
  /** The headings in `body`, each with its anchor. */
  sections: NoteBox[];
  hasIndex: boolean;
  /** The BibTeX directories that it names, as written. */
  directories: { path: string; line: number }[];
}

export function box<Child = never>(tag: Tag, children: Child[] = [], role?: Role, anchor?: string): Box<Child> {
  return { kind: "box", tag, role, anchor, children };
}

export function link<Child = never>(target: Target, children: Child[]): Link<Child> {
  return { kind: "link", target, children };
}

export function mistake(source: string, message: string, line: number): Mistake {
  const shown = source.length > 200 ? `${source.slice(0, 200)}…` : source;
  return { kind: "mistake", source: shown, message, line };
}

/** The anchor of a note's nth heading, counting from 1. It is cb2Bib's, so that links into old pages go on working. */
export function sectionAnchor(number: number): string {
  return `sect${number}`;
}

/** The items with `separator` between them. Empty items are left out. */
export function joined<Node>(items: Node[][], separator: string): (Node | string)[] {
  return items.filter((item) => item.length > 0).flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

/** Calls `visit` for each node that is not text, parents first. */
export function walk(nodes: readonly NoteNode[], visit: (node: Exclude<NoteNode, string>) => void): void {
  for (const node of nodes) {
    if (typeof node === "string") continue;
    visit(node);
    if ("children" in node) walk(node.children, visit);
  }
}

export function plainText(nodes: readonly (NoteNode | PageNode)[]): string {
  const textOf = (node: NoteNode | PageNode): string => {
    if (typeof node === "string") return node;
    if ("children" in node) return plainText(node.children);
    return "source" in node ? node.source : "label" in node ? node.label : "";
  };
  return nodes.map(textOf).join("");
}

/** The names that a note's wiki links give, each once. */
export function wikiNames(note: Note): string[] {
  const names = new Set<string>();
  walk(note.body, (node) => node.kind === "wiki" && node.name && names.add(node.name));
  return [...names];
}
