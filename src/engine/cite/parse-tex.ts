import { wordSet } from "../collections";
import { type Citation, type CitationMode, type CitedKey, citedKey } from "./citation";
import { Finder, matchAt } from "./finder";

/** Commands with "cite" in their name whose argument is no list of keys. */
const NOT_CITING =
  /^(?:declare|new|renew|provide|set|at|on|bib(?!entry))|style|text$|^cite(?:reset|indextrue|indexfalse|setup|form|left|right|mid|punct|dash|numfont|namefont)|^mcite./i;
const ALSO_CITING = wordSet("bibentry textcquote blockcquote");

/** Whether `\name{…}` cites, in LaTeX, natbib, BibLaTeX, apacite or their like. */
export function isCiteCommand(name: string): boolean {
  return (
    ALSO_CITING.has(name) || (/^cite|cites?$|^(no|short|full|mask|foot)cite/i.test(name) && !NOT_CITING.test(name))
  );
}

function modeOf(name: string): CitationMode {
  if (name === "nocite") return "hidden";
  if (/^cite(full)?author/i.test(name)) return "author";
  if (/^cite(year|date)$/.test(name)) return "year";
  return /^(cite(al)?t|[a-z]?textcites?|cite(as)?noun)$/i.test(name) || name === "citeA" ? "in-text" : "normal";
}

const COMMAND = /\\([A-Za-z]{1,40})\*?/y;
const NOTE = /[ \t]{0,9}(?:\r?\n[ \t]{0,40})?\[((?:[^[\]{}]|\{[^{}]{0,200}\}){0,500})\]/y;
const OUTER_NOTE = /\(([^()]{0,500})\)|<([^<>]{0,500})>/y;
const KEYS = /[ \t]{0,9}(?:\r?\n[ \t]{0,40})?\{([^{}]{0,100000})\}/y;
const KEY_OR_COMMENT = /%.*|[^\s,%]+/g;

/** Reads `[pre][post]{keys}`. */
function readGroup(text: string, from: number, limit: number): { items: CitedKey[]; to: number } | undefined {
  const notes: string[] = [];
  let at = from;
  for (let note; notes.length < 2 && (note = matchAt(NOTE, text, at)); at += note[0].length) notes.push(note[1]!);
  const group = matchAt(KEYS, text, at);
  if (!group || at + group[0].length > limit) return undefined;
  const to = at + group[0].length;
  const start = to - 1 - group[1]!.length;
  const items = [...group[1]!.matchAll(KEY_OR_COMMENT)]
    .filter(([key]) => !/^[%#]|\\/.test(key))
    .map((match) => citedKey(match[0], start + match.index));
  if (items.length > 0) addNotes(items, notes);
  return { items, to };
}

/** One note follows the keys; of two, the first goes before them. */
function addNotes(items: CitedKey[], notes: string[]): void {
  const [after, before] = [...notes].reverse().map((note) => note.trim());
  if (before) items[0]!.prefix = `${before} ${items[0]!.prefix}`.trim();
  if (after) items[items.length - 1]!.suffix += `, ${after}`;
}

/** The citation whose backslash is at `from`, if there is one. */
export function readTexCitation(text: string, from: number, limit = text.length): Citation | undefined {
  const [command, name] = matchAt(COMMAND, text, from) ?? [];
  if (!command || !name || !isCiteCommand(name)) return undefined;
  let to = from + command.length;
  const outerNotes: string[] = [];
  for (let note; outerNotes.length < 2 && (note = matchAt(OUTER_NOTE, text, to)); to += note[0].length) {
    outerNotes.push(...(note[1] === undefined ? [note[2]!, ""] : [note[1]]));
  }
  if (/volcite$/i.test(name)) to = readGroup(text, to, limit)?.to ?? to;
  const items: CitedKey[] = [];
  for (let group; (group = readGroup(text, to, limit));) {
    for (const item of group.items) items.push(item);
    to = group.to;
    if (!/cites$/i.test(name)) break;
  }
  if (items.length === 0) return undefined;
  addNotes(items, outerNotes);
  if (name === "citeyearpar") for (const item of items) item.suppressAuthor = true;
  return { form: "tex", mode: modeOf(name), from, to, items };
}

const VERBATIM = /\\begin\{((?:[Vv]erbatim|lstlisting|minted|comment|filecontents)\*?)\}/y;
const VERB = /\\(?:verb\*?|lstinline)([^A-Za-z\s{[])|\\(?:url|href|path|lstinline)\{/y;

/** Where the verbatim text that starts at this backslash ends. */
export function verbatimEnd(text: string, from: number, finder: Finder): number | undefined {
  const environment = matchAt(VERBATIM, text, from);
  if (environment) return finder.after(`\\end{${environment[1]}}`, from);
  const verb = matchAt(VERB, text, from);
  return verb ? finder.after(verb[1] ?? "}", from + verb[0].length, finder.after("\n", from)) : undefined;
}

/** The citations of a TeX or Annote note. Comments and verbatim text hold none. */
export function parseTexCitations(text: string): Citation[] {
  const citations: Citation[] = [];
  const finder = new Finder(text);
  // A percent sign after a number or inside an address starts no comment: Annote notes hold bare ones.
  const next = /\\[^]|\d ?%|%.*|https?:\/\/[^\s\\{}]*/g;
  for (let match; (match = next.exec(text));) {
    if (!/^\\[A-Za-z]/.test(match[0])) continue;
    const citation = readTexCitation(text, match.index);
    if (citation) citations.push(citation);
    next.lastIndex = citation?.to ?? verbatimEnd(text, match.index, finder) ?? next.lastIndex;
  }
  return citations;
}
