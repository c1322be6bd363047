import { table } from "../../engine/collections";
import { LINE_BREAK } from "../../engine/text/lines";
import { box, mistake, type Note, type NoteBox, type NoteNode, type Role, sectionAnchor, type Tag } from "../tree";
import { Blocks } from "./blocks";
import { readMathsEnvironment } from "./formulas";
import { InlineReader } from "./inline";
import { Macros } from "./macros";
import { Source } from "./source";

const HEADINGS = table<Tag>({ section: "h2", subsection: "h3", subsubsection: "h4" });
const ENVIRONMENTS = table<[Tag, Role?]>({
  abstract: ["section", "abstract"],
  itemize: ["ul"],
  enumerate: ["ol"],
  description: ["ul"],
  quote: ["blockquote"],
  quotation: ["blockquote"],
  center: ["div", "center"],
});

const BLOCK_COMMAND = /\\(title|author|date|(?:sub){0,2}section|item|par|tableofcontents)(?![A-Za-z])\*?/y;
const ENVIRONMENT_EDGE = /\\(begin|end) *\{([^{}\n]{1,100})\}/y;
const DIRECTIVE = /%[ \t]?\\c2b_(\w+)(?: *\{([^{}]{0,4096})\})?/g;

class NoteReader {
  private readonly note: Note = { body: [], sections: [], hasIndex: false, directories: [] };
  private readonly blocks = new Blocks();
  private readonly inline: InlineReader;

  constructor(
    private readonly source: Source,
    private readonly macros: Macros,
  ) {
    this.inline = new InlineReader(source, macros);
  }

  read(): Note {
    const { source, blocks } = this;
    while (!source.done) {
      const isBlock = this.readLineStart() || this.readComment() || this.readEnvironment() || this.readCommand();
      if (!isBlock) blocks.addText(this.inline.readNext());
    }
    return { ...this.note, body: blocks.closeAll() };
  }

  private readLineStart(): boolean {
    const { source, blocks } = this;
    if (source.at > 0 && source.text[source.at - 1] !== "\n") return false;
    const match = source.take(/[ \t]*\n|([ \t]*)-[ \t]+/y);
    if (match?.[1] !== undefined) blocks.dash(match[1].replace(/\t/g, "    ").length);
    else if (match) blocks.blankLine();
    return match !== undefined;
  }

  /** Within a paragraph only a whole line is a comment, as in cb2Bib, so "a 50% rise" needs no escape. */
  private readComment(): boolean {
    const { source, note } = this;
    if (source.next !== "%" || (this.blocks.inParagraph && !source.startsLine)) return false;
    const line = source.lineAt(source.at);
    const comment = source.take(/[^\n]*\n?/y)![0];
    for (const [directive, name, path] of comment.startsWith("%%") ? [] : comment.matchAll(DIRECTIVE)) {
      if (name === "makeindex") note.hasIndex = true;
      else if (name === "bibtex_directory" && path !== undefined) note.directories.push({ path: path.trim(), line });
      else {
        const message = "the directives are %\\c2b_makeindex and %\\c2b_bibtex_directory{folder}";
        this.blocks.addBlock(box("p", [mistake(directive, message, line)]));
      }
    }
    return true;
  }

  private readEnvironment(): boolean {
    const { source, blocks, inline } = this;
    const match = source.take(ENVIRONMENT_EDGE);
    if (!match) return false;
    const [from, name] = [match.index, match[2]!];
    if (name === "document") return true;
    if (match[1] === "end") {
      if (!blocks.end(name)) blocks.addText([inline.mistakeFrom(from, `there is no \\begin{${name}} before this`)]);
    } else if (name === "verbatim") {
      this.readVerbatim(from);
    } else {
      const formula = readMathsEnvironment(source, this.macros, name, from);
      if (formula) blocks.addText([formula]);
      else this.beginEnvironment(name, from);
    }
    return true;
  }

  private beginEnvironment(name: string, from: number): void {
    const [tag, role] = ENVIRONMENTS.get(name) ?? [];
    const contents = tag ? [] : [box("p", [this.inline.mistakeFrom(from, "unknown environment")])];
    if (tag === "ul" || tag === "ol") this.source.takeOption();
    this.blocks.begin(name, this.source.lineAt(from), box(tag ?? "div", contents, role));
  }

  private readVerbatim(from: number): void {
    const { source, blocks } = this;
    const ending = "\\end{verbatim}";
    const close = source.find(ending);
    if (close === Infinity) return blocks.addBlock(box("p", [this.inline.mistakeFrom(from, `${ending} is missing`)]));
    const text = source.text.slice(source.at, close);
    blocks.addBlock(box("pre", [box("code", [text.replace(/^[ \t]*\n/, "").trimEnd()])]));
    source.at = close + ending.length;
  }

  private readCommand(): boolean {
    const { source, blocks, note } = this;
    const match = source.take(BLOCK_COMMAND);
    if (!match) return false;
    const [from, name] = [match.index, match[1]!];
    if (name === "par") blocks.blankLine();
    else if (name === "tableofcontents") note.hasIndex = true;
    else if (name === "item") this.readItem(from);
    else {
      source.takeOption();
      const mistakes = this.inline.withArgument(from, (children) => {
        this.addHeading(name, children);
        return [];
      });
      blocks.addText(mistakes);
    }
    return true;
  }

  private readItem(from: number): void {
    const { source, blocks, inline } = this;
    if (!blocks.item()) return blocks.addText([inline.mistakeFrom(from, "this belongs inside itemize or enumerate")]);
    const start = source.at;
    if (source.takeOption() === undefined) return;
    blocks.addText([box("strong", inline.readGroup({ from: start + 1, to: source.at - 1 })), " "]);
  }

  private addHeading(command: string, children: NoteNode[]): void {
    const { blocks, note } = this;
    const tag = HEADINGS.get(command);
    blocks.closeAll();
    if (tag) {
      const heading: NoteBox = box(tag, children, undefined, sectionAnchor(note.sections.length + 1));
      note.sections.push(heading);
      blocks.addBlock(heading);
    } else if (command === "title") note.title = children;
    else if (children.length > 0) blocks.addBlock(box("p", children, "byline"));
  }
}

/** Parses Annote markup whose first line is `firstLine` of its file. It never fails: what is wrong is marked in place. */
export function parseAnnote(markup: string, firstLine = 1): Note {
  const text = markup.replace(LINE_BREAK, "\n");
  const macros = new Macros();
  const read = (): Note => new NoteReader(new Source(text, firstLine), macros).read();
  const note = read();
  return macros.definedLate ? read() : note;
}
