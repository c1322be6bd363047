import type { Engine } from "../engine";
import { type Problem, problemOf } from "../problem";
import { withPlainSpaces } from "../text/fold";
import { mayBeHeading } from "../text/lines";
import { readText } from "../text/text-file";

/** A link to open. One without a target is a separator. */
export interface Bookmark {
  title: string;
  target: string;
  shortcut?: string;
}

// prettier-ignore
const ACTIONS = [
  "", "merge_all_metadata", "merge_referenceurl_metadata", "browse_query", "browse_referenceurl", "htm2txt_query",
  "htm2txt_referenceurl",
] as const;

/** One of the user's ways from a partial reference to its record. */
export interface Query {
  line: number;
  /** The journals that it serves, with the site's code for each. One with an empty name stands for any. */
  journals: { name: string; code: string }[];
  url: string;
  /** Whether what follows the address's "?" is posted as a form. */
  posts: boolean;
  /** A regular expression whose first group, in the reply, goes between a prefix and a suffix. */
  capture: string;
  reference: { prefix: string; suffix: string };
  pdf: { prefix: string; suffix: string };
  action: (typeof ACTIONS)[number];
}

export interface QueriesFile {
  bookmarks: Bookmark[];
  editorBookmarks: Bookmark[];
  queries: Query[];
  problems: Problem[];
}

const POST = "<<post>>";
const STEP = /^(query|capture_from_query|(?:reference|pdf)url_(?:prefix|sufix)|action)$/;

/** The lines of one query, by their keys. */
interface Block {
  line: number;
  journals: Query["journals"];
  steps: Map<string, string>;
}

function toQuery({ line, journals, steps }: Block): Query | Problem {
  const step = (key: string): string => steps.get(key) ?? "";
  const action = ACTIONS.find((each) => each === step("action"));
  if (!step("query")) return { line, message: "this query has no address in a “query=” line" };
  if (action === undefined) return { line, message: `this query's action, “${step("action")}”, is not known` };
  const around = (name: string): Query["pdf"] => ({ prefix: step(`${name}_prefix`), suffix: step(`${name}_sufix`) });
  return {
    line,
    journals: journals.length > 0 ? journals : [{ name: "", code: "" }],
    url: step("query").replace(POST, ""),
    posts: step("query").startsWith(POST),
    capture: step("capture_from_query"),
    reference: around("referenceurl"),
    pdf: around("pdfurl"),
    action,
  };
}

/** Reads the format of cb2Bib's netqinf.txt. A faulty line or query is reported, and the rest is used. */
export function parseQueriesFile(text: string): QueriesFile {
  const file: QueriesFile = { bookmarks: [], editorBookmarks: [], queries: [], problems: [] };
  const blocks: Block[] = [];
  const lines = withPlainSpaces(text.normalize()).split("\n");
  for (const [index, content] of lines.map((each) => each.trim()).entries()) {
    if (content.startsWith("%c2b_stop_parsing")) break;
    if (!content || content.startsWith("#")) continue;
    const line = index + 1;
    const equals = content.indexOf("=");
    if (equals < 0 && mayBeHeading(lines, index)) continue;
    const key = content
      .slice(0, Math.max(equals, 0))
      .trim()
      .replace(/_suffix$/, "_sufix");
    const value = content.slice(equals + 1).trim();
    const [title = "", target = "", shortcut] = value.split("|").map((part) => part.trim());
    if (key === "bookmark")
      file.bookmarks.push({ title, target: target && value.slice(value.indexOf("|") + 1).trim() });
    else if (key === "editorbookmark") file.editorBookmarks.push({ title, target, shortcut: shortcut || undefined });
    else if (key === "journal" || STEP.test(key)) {
      let block = blocks[blocks.length - 1];
      if (!block || block.steps.has(key === "journal" ? "query" : key)) {
        blocks.push((block = { line, journals: [], steps: new Map() }));
      }
      if (key === "journal") block.journals.push({ name: title, code: target });
      else block.steps.set(key, value);
    } else file.problems.push({ line, message: `“${content.slice(0, 40)}” is neither a bookmark nor part of a query` });
  }
  for (const query of blocks.map(toQuery)) {
    if ("message" in query) file.problems.push(query);
    else file.queries.push(query);
  }
  return file;
}

/** The user's file as it now stands; empty if there is none. */
export async function readQueriesFile({ host, settings }: Engine): Promise<QueriesFile> {
  const file = settings.queriesFile;
  try {
    const parsed = parseQueriesFile(file ? await readText(host.files, file) : "");
    return { ...parsed, problems: parsed.problems.map((problem) => ({ file, ...problem })) };
  } catch (error) {
    return { bookmarks: [], editorBookmarks: [], queries: [], problems: [problemOf(error, file)] };
  }
}

/** The addresses in a query, which are the user's own. */
export function urlsOf({ url, reference, pdf }: Query): string[] {
  return [url, reference.prefix, pdf.prefix].filter(Boolean);
}
