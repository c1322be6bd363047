import { decodeHTMLStrict } from "entities/decode";
import type { MarkedToken, Token, Tokens } from "marked";
import { type Citation, isNotAnEntryKey } from "../../engine/cite/citation";
import { frontMatterOf } from "../../engine/cite/markdown-blocks";
import { parseCitations } from "../../engine/cite/parse";
import { LIMITS } from "../../engine/limits";
import { Refusal } from "../../engine/problem";
import { percentDecoded } from "../../engine/reference/identifiers";
import { applyEdits } from "../../engine/text/edit";
import { LineIndex } from "../../engine/text/lines";
import { citationNode } from "../markup/citations";
import { urlLink, wikiLink } from "../markup/links";
import { Macros } from "../markup/macros";
import { parseAnnote } from "../markup/parse";
import { box, link, type Note, type NoteBox, type NoteNode, plainText, sectionAnchor, type Tag } from "../tree";
import { type Extra, markdownTokens } from "./lexer";

/** Citations are found in the whole note by the one citation parser, and pass through marked as these marks. */
const CITATION_MARK = /\ufdd0(\d+)\ufdd1/g;
const CALLOUT = /^\[!([\w-]+)\][+-]?[ \t]*(.*)/;

const footnoteAnchor = (number: number): string => `footnote,${number}`;

class MarkdownReader {
  private readonly note: Note = { body: [], sections: [], hasIndex: false, directories: [] };
  private readonly citations: Citation[];
  private readonly lines: LineIndex;
  private readonly macros = new Macros();
  private readonly footnotes = new Map<string, Token[]>();
  private readonly footnoteNumbers = new Map<string, number>();
  private readonly bodyStart: number;
  /** Tokens have no offsets, so each that needs a line is looked for after the last. */
  private searchFrom: number;
  private depth = 0;
  private headingShift = 0;

  constructor(private readonly text: string) {
    this.citations = parseCitations(text).filter(({ items }) => !items.some(({ key }) => isNotAnEntryKey(key)));
    this.lines = new LineIndex(text);
    this.searchFrom = this.bodyStart = frontMatterOf(text)?.body ?? 0;
  }

  read(): Note {
    const { note, citations, bodyStart } = this;
    const marks = citations.flatMap(({ from, to }, index) =>
      from < bodyStart ? [] : { from, to, insert: `\ufdd0${index}\ufdd1` },
    );
    const tokens = markdownTokens(applyEdits(this.text, marks).slice(bodyStart));
    for (const token of tokens as Extra[])
      if (token.type === "footnote") this.footnotes.set(token.groups[1]!, token.tokens);

    const isTop = (token?: Token): token is Tokens.Heading => token?.type === "heading" && token.depth === 1;
    const first = tokens.find(({ type }) => type !== "space");
    const title = isTop(first) && tokens.filter(isTop).length === 1 ? first : undefined;
    note.title = title ? this.nodesOf(title.tokens) : this.titleProperty();
    this.headingShift = !title && tokens.some(isTop) ? 1 : 0;
    note.body = this.nodesOf(tokens.filter((token) => token !== title));

    // A footnote may refer to another, which this loop then reaches too.
    const footnotes: NoteNode[] = [];
    for (const [name, number] of this.footnoteNumbers) {
      this.searchFrom = Math.max(0, this.text.indexOf(`[^${name}]:`));
      footnotes.push(box("li", this.nodesOf(this.footnotes.get(name)!), undefined, footnoteAnchor(number)));
    }
    if (footnotes.length > 0) note.body.push(box("section", [box("ol", footnotes)], "footnotes"));
    for (const citation of citations) if (citation.from < bodyStart) note.body.push(this.citation(citation));
    note.sections.forEach((heading, index) => (heading.anchor = sectionAnchor(index + 1)));
    return note;
  }

  private titleProperty(): NoteNode[] | undefined {
    const value = /^title:[ \t]+([^\s>|].*)/m.exec(this.text.slice(0, this.bodyStart))?.[1]?.trim();
    const quoted = /^"(.*)"$/.exec(value ?? "")?.[1]?.replace(/\\(["\\])/g, "$1");
    const title = quoted ?? /^'(.*)'$/.exec(value ?? "")?.[1]?.replace(/''/g, "'") ?? value;
    return title ? [title] : undefined;
  }

  /** Puts back the citations that marked found inside code or an address. */
  private asWritten(text: string): string {
    return text.replace(CITATION_MARK, (mark, index: string) => {
      const citation = this.citations[Number(index)];
      return citation ? this.text.slice(citation.from, citation.to) : mark;
    });
  }

  private lineOf(raw: string): number {
    const start = this.asWritten(raw).trimStart().split("\n", 1)[0]!;
    const found = this.text.indexOf(start, this.searchFrom);
    if (found >= 0) this.searchFrom = found + start.length;
    return this.lines.lineAt(found >= 0 ? found : this.searchFrom);
  }

  private citation(citation: Citation): NoteNode {
    const { form, mode, from, to } = citation;
    const otherwise = mode === "hidden" ? "" : form === "bare" ? this.text.slice(from, to) : undefined;
    return { ...citationNode(citation, this.lines.lineAt(from)), otherwise };
  }

  private textNodes(text: string): NoteNode[] {
    return text.split(CITATION_MARK).map((piece, index) => {
      const citation = index % 2 ? this.citations[Number(piece)] : undefined;
      return citation ? this.citation(citation) : decodeHTMLStrict(piece);
    });
  }

  private nodesOf(tokens: readonly Token[]): NoteNode[] {
    if (++this.depth > LIMITS.nesting) throw tooDeep();
    const nodes = tokens.flatMap((token) => this.nodeOf(token as MarkedToken | Extra));
    this.depth--;
    return nodes;
  }

  private nodeOf(token: MarkedToken | Extra): NoteNode | NoteNode[] {
    switch (token.type) {
      case "text":
        return token.tokens ? this.nodesOf(token.tokens) : this.textNodes(token.text.replace(/ \^[\w-]+$/, ""));
      case "escape":
        return token.text;
      case "paragraph":
        return box("p", this.nodesOf(token.tokens));
      case "em":
      case "strong":
      case "del":
        return box(token.type, this.nodesOf(token.tokens));
      case "highlight":
        return box("mark", this.nodesOf(token.tokens));
      case "br":
      case "hr":
        return box(token.type);
      case "heading": {
        const level = Math.min(6, Math.max(2, token.depth + this.headingShift));
        const heading = box(`h${level}` as Tag, this.nodesOf(token.tokens));
        this.note.sections.push(heading);
        return heading;
      }
      case "blockquote":
        return this.quote(token);
      case "list": {
        const list = box(
          token.ordered ? "ol" : "ul",
          token.items.map((item) => this.listItem(item)),
        );
        return { ...list, start: token.start === "" || token.start === 1 ? undefined : token.start };
      }
      case "table":
        return box(
          "table",
          [token.header, ...token.rows].map((cells) => this.tableRow(cells)),
        );
      case "codespan":
        this.lineOf(token.raw);
        return box("code", [this.asWritten(token.text)]);
      case "code":
        return this.codeBlock(token);
      case "html":
        return this.html(token);
      case "link":
      case "image":
        return this.link(token);
      case "wiki":
        return {
          ...wikiLink(this.asWritten(token.groups[2]!), token.groups[1] === "!", this.lineOf(token.raw)),
          optional: true,
        };
      case "formula": {
        const [source, sign, tex] = token.groups.map((group) => this.asWritten(group));
        return this.macros.formula(tex!, source!.trim(), sign === "$$", this.lineOf(token.raw));
      }
      case "footnoteMark":
        return this.footnoteMark(token);
      default:
        return [];
    }
  }

  /** A callout becomes a quotation under its title. */
  private quote({ tokens, text }: Tokens.Blockquote): NoteNode {
    const [line, kind, title] = CALLOUT.exec(text) ?? [];
    const inner = line ? markdownTokens(`**${title?.trim() || kind}**${text.slice(line.length)}`) : tokens;
    return box("blockquote", this.nodesOf(inner));
  }

  private listItem({ tokens, task, checked }: Tokens.ListItem): NoteBox {
    const children = this.nodesOf(tokens);
    if (!task) return box("li", children);
    const [first] = children;
    const line = typeof first === "object" && first.kind === "box" && first.tag === "p" ? first.children : children;
    line.unshift(checked ? "☑ " : "☐ ");
    return box("li", children, "task");
  }

  private tableRow(cells: Tokens.TableCell[]): NoteBox {
    const cellOf = ({ header, tokens, align }: Tokens.TableCell): NoteBox =>
      box(header ? "th" : "td", this.nodesOf(tokens), align === "center" || align === "right" ? align : undefined);
    return box("tr", cells.map(cellOf));
  }

  /** An `annote` block joins the page, whose numbers and references it shares. */
  private codeBlock({ lang, text, raw }: Tokens.Code): NoteNode | NoteNode[] {
    const line = this.lineOf(raw);
    // The page puts its reference list there.
    if (lang === "references") return box("section", [], "references");
    if (lang?.split(" ")[0] !== "annote") return box("pre", [box("code", [this.asWritten(text)])]);
    const { note } = this;
    const { title, body, sections, hasIndex, directories } = parseAnnote(this.asWritten(text), line + 1);
    note.sections = note.sections.concat(sections);
    note.directories = note.directories.concat(directories);
    note.hasIndex ||= hasIndex;
    return title ? [box("p", [box("strong", title)]), ...body] : body;
  }

  /** HTML stays text, but for comments and line breaks. */
  private html({ raw, block }: Tokens.HTML | Tokens.Tag): NoteNode | NoteNode[] {
    if (/^<br ?\/?>$/i.test(raw.trim())) return box("br");
    const commentEnd = raw.trimStart().startsWith("<!--") ? raw.indexOf("-->") : -1;
    const shown = this.textNodes(commentEnd < 0 ? raw : raw.slice(commentEnd + 3).trim());
    return block && shown.some(Boolean) ? box("p", shown) : shown;
  }

  /** A picture on the web becomes a link, since a page needs no network. */
  private link(token: Tokens.Link | Tokens.Image): NoteNode {
    const href = decodeHTMLStrict(this.asWritten(token.href));
    const line = this.lineOf(token.raw.slice(0, 20));
    const children = token.type === "link" ? this.nodesOf(token.tokens) : [this.asWritten(token.text) || href];
    if (/^[a-z][\w+.-]*:/i.test(href)) return urlLink(href, children, line);
    const target = wikiLink(percentDecoded(href), token.type === "image", line);
    return { ...target, label: plainText(children), optional: true };
  }

  private footnoteMark({ raw, groups: [, name] }: Extra): NoteNode {
    if (!this.footnotes.has(name!)) return raw;
    const number = this.footnoteNumbers.get(name!) ?? this.footnoteNumbers.size + 1;
    this.footnoteNumbers.set(name!, number);
    return box("sup", [link({ kind: "anchor", anchor: footnoteAnchor(number) }, [String(number)])]);
  }
}

function tooDeep(): Refusal {
  return new Refusal(`it is nested over the limit of ${LIMITS.nesting} levels`);
}

/** Parses a note in Obsidian's Markdown, with LF line ends. Refuses one that is nested too deeply. */
export function parseMarkdown(text: string): Note {
  try {
    return new MarkdownReader(text.replace(/[\ufdd0\ufdd1]/g, "")).read();
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
}
