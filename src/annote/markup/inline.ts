import { table, wordSet } from "../../engine/collections";
import { LIMITS } from "../../engine/limits";
import { messageOf } from "../../engine/problem";
import { symbolOf } from "../../engine/reference/latex-maths";
import { ACCENTS, SILENT_COMMANDS, SPACE_COMMANDS } from "../../engine/reference/latex-symbols";
import { latexToUnicode } from "../../engine/reference/latex-to-unicode";
import type { Span } from "../../engine/text/edit";
import { box, mistake, type NoteNode, type Tag } from "../tree";
import { readCiteCommand } from "./citations";
import { readFormula, readMathsEnvironment } from "./formulas";
import { readUrl, readWikiLink, urlLink } from "./links";
import { DEFINING_COMMANDS, type Macros } from "./macros";
import { Source } from "./source";

// prettier-ignore
const STYLES = table<Tag>({
  emph: "em", textit: "em", textbf: "strong", texttt: "code", textsuperscript: "sup", textrm: "span", mbox: "span",
});
const SWITCHES = table<Tag>({ em: "em", it: "em", itshape: "em", bf: "strong", bfseries: "strong", tt: "code" });

/** What a LaTeX document needs and a page does not. They are skipped with their arguments. */
const LAYOUT_COMMANDS = wordSet(`documentclass usepackage bibliography bibliographystyle addbibresource
  printbibliography maketitle label vspace hspace newpage clearpage smallskip medskip bigskip`);
const BLOCK_COMMANDS = wordSet("title section subsection subsubsection item begin end");

const PLAIN = /(?:(?!(?:https?|ftp|file):)[^\\$%{}[!~_`'\n-]){1,1000}/iy;
/** A double hyphen that starts a word is an option such as `--help`, and a tilde before a number means "about". */
const LIGATURE = /-{2,}|``|''|~/y;
const LIGATURES = table({ "--": "–", "---": "—", "``": "“", "''": "”", "~": "\u00a0" });

/** Adds to `nodes`, joining neighbouring text. */
export function append(nodes: NoteNode[], added: readonly NoteNode[]): void {
  for (const node of added) {
    const last = nodes[nodes.length - 1];
    if (typeof node === "string" && typeof last === "string") nodes[nodes.length - 1] = last + node;
    else if (node !== "") nodes.push(node);
  }
}

/** Reads what may stand inside a paragraph. */
export class InlineReader {
  constructor(
    private readonly source: Source,
    private readonly macros: Macros,
    private depth = 0,
    /** True for the text that a macro gave, in which nothing is left to expand. */
    private readonly expanded = false,
  ) {}

  /** Reads one piece, and always moves on. */
  readNext(): NoteNode[] {
    const { source } = this;
    const plain = source.take(PLAIN)?.[0];
    if (plain !== undefined) return [plain];
    const node = readFormula(source, this.macros) ?? readUrl(source) ?? readWikiLink(source) ?? this.readLigature();
    if (node !== undefined) return [node];
    if (source.next === "\\") return this.readCommand();
    if (source.next === "%" && source.startsLine && source.take(/.*\n?/y)) return [];
    // Braces are text, as in a plain note, unless they hold a command or nothing.
    const group = /^\{[\\}]/.test(source.text.slice(source.at, source.at + 2)) && source.takeGroup();
    return group ? this.readGroup(group) : [source.text[source.at++]!];
  }

  /** Reads the argument of the command that began at `from`, and gives what `make` makes of it. */
  withArgument(from: number, make: (children: NoteNode[]) => NoteNode[]): NoteNode[] {
    const group = this.source.takeGroup();
    if (group) return make(this.readGroup(group));
    const message = this.source.take(/ *\{/y) ? "this brace is never closed" : "this needs its text in braces";
    return [this.mistakeFrom(from, message)];
  }

  mistakeFrom(from: number, message: string): NoteNode {
    return mistake(this.source.since(from), message, this.source.lineAt(from));
  }

  private readRest(): NoteNode[] {
    const { source } = this;
    const from = source.at;
    if (this.depth >= LIMITS.nesting) {
      source.at = source.end;
      return [this.mistakeFrom(from, `this is nested over the limit of ${LIMITS.nesting} levels`)];
    }
    const nodes: NoteNode[] = [];
    this.depth++;
    while (!source.done) append(nodes, this.readNext());
    this.depth--;
    return nodes;
  }

  readGroup(group: Span): NoteNode[] {
    return this.source.within(group, () => this.readRest());
  }

  private readLigature(): string | undefined {
    const { source } = this;
    const match = source.take(LIGATURE);
    if (!match) return undefined;
    const startsWord = /^[\s(]?$/.test(source.text.charAt(match.index - 1)) && /[\w/]/.test(source.next);
    return startsWord && /^[-~]/.test(match[0]) ? match[0] : (LIGATURES.get(match[0]) ?? match[0]);
  }

  private readCommand(): NoteNode[] {
    const { source } = this;
    const from = source.at++;
    const name = source.take(/[A-Za-z]+|[^\n]/uy)?.[0] ?? "";
    try {
      if (DEFINING_COMMANDS.has(name)) {
        this.macros.define(name, source);
        return [];
      }
      const text = this.expanded ? undefined : this.macros.expandText(name, source);
      if (text !== undefined) {
        return new InlineReader(new Source(text, source.lineAt(from)), this.macros, this.depth, true).readRest();
      }
    } catch (error) {
      return [this.mistakeFrom(from, messageOf(error))];
    }
    const known = this.readMarkup(name, from) ?? this.readCharacter(name, from) ?? readCiteCommand(source, name, from);
    if (known !== undefined) return Array.isArray(known) ? known : [known];
    const unknown = this.mistakeFrom(from, BLOCK_COMMANDS.has(name) ? "this cannot stand here" : "unknown command");
    const group = source.next === "{" && source.takeGroup();
    return group ? [unknown, " ", ...this.readGroup(group)] : [unknown];
  }

  private readMarkup(name: string, from: number): NoteNode | NoteNode[] | undefined {
    const { source } = this;
    const line = source.lineAt(from);
    const style = STYLES.get(name);
    if (style) return this.withArgument(from, (children) => [box(style, children)]);
    const switched = this.depth > 0 && SWITCHES.get(name);
    if (switched && source.take(/ */y)) return box(switched, this.readRest());
    if (LAYOUT_COMMANDS.has(name)) {
      source.take(/\*/y);
      source.takeOption();
      if (source.next === "{") source.takeGroup();
      return [];
    }
    switch (name) {
      case "\\":
      case "newline":
        return box("br");
      case "verb": {
        const code = source.take(/([^\sA-Za-z])(.{0,1000}?)\1/y)?.[2];
        return code === undefined ? this.mistakeFrom(from, "this has the form \\verb|text|") : box("code", [code]);
      }
      case "url":
      case "href":
      case "ensuremath": {
        const text = source.takeArgument();
        if (text === undefined) return this.withArgument(from, () => []);
        if (name === "ensuremath") return this.macros.formula(text, source.since(from), false, line);
        if (name === "url") return urlLink(text, undefined, line);
        return this.withArgument(from, (children) => [urlLink(text, children, line)]);
      }
      case "begin":
        return readMathsEnvironment(source, this.macros, source.takeArgument() ?? "", from);
      default:
        return undefined;
    }
  }

  private readCharacter(name: string, from: number): string | undefined {
    const { source } = this;
    if (ACCENTS.has(name)) {
      if (source.takeGroup() === undefined) source.take(/ ?(?:\\[ij]\b|\p{L})/uy);
      return latexToUnicode(source.since(from));
    }
    if (SPACE_COMMANDS.has(name) || /^[ ,;:]?$/.test(name)) return " ";
    if (SILENT_COMMANDS.has(name)) return "";
    if (!/^[A-Za-z]/.test(name)) return latexToUnicode(source.since(from));
    const symbol = symbolOf(name);
    // The space in "Stra\ss e" only ends the command, but that in "\alpha helix" is meant.
    if (symbol !== undefined && /^\p{Script=Latin}$/u.test(symbol)) source.take(/ /y);
    return symbol;
  }
}
