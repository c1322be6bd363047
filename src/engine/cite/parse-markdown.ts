import type { Span } from "../text/edit";
import { type Citation, type CitedKey, citedKey, EVERY_KEY, plainKeyEnd } from "./citation";
import { matchAt } from "./finder";
import { frontMatterOf, proseBlocks } from "./markdown-blocks";
import { Skips } from "./markdown-skips";
import { parseTexCitations, readTexCitation } from "./parse-tex";

const TOKEN = /[@[\];$<]|`+|%%|\\[^]|&#?\w{1,30};|:\/\/[^\s<>[\]]*/g;
const BRACED_KEY = /\{((?:[^\s{}]|\{[^\s{}]{0,200}\}){1,200})\}/y;
const WIKI_LINK = /\[\[([^[\]\n]{1,1000})\]\]/y;
const WIKI_KEY = /^((?:[^|#@]*\/)?@)([^\s|#\\]+?)(?:\.md)?(?:$|#|\\?\|)/;
const ATTACHMENT = /\.(pdf|png|jpe?g|svg|epub|canvas)$/i;
/** Pandoc takes no `@` straight after a word, a full stop or the end of emphasis. */
const AFTER_WORD = /(?:[\p{L}\p{N}]|(?:^|[^.])\.|[\p{L}\p{N}]\*{1,3})$/u;
const MAIL_NAME = /[\p{L}\p{N}][-_+]$/u;
const MAIL_HOST = /\.[a-z]{2,}$/;
const EXAMPLE_LABEL = /^ {0,3}\(@([\w-]+)\)[ \t]/gm;

/** A `[` that is still open. */
interface Bracket {
  from: number;
  /** How many citations there were before it. */
  first: number;
  semicolons: number[];
  /** Whether it holds a citation that is more than a bare key, and so cannot be one itself. */
  nests: boolean;
}

/** Takes each key for a bare citation, and gathers those in a pair of brackets when that closes. */
class InlineReader {
  readonly citations: Citation[] = [];
  private readonly skips: Skips;
  private brackets: Bracket[] = [];
  private at = 0;
  /** Kept from block to block, so that a long stretch with no token is scanned once. */
  private next?: RegExpExecArray | null;

  constructor(
    private readonly text: string,
    private readonly examples: ReadonlySet<string> = new Set(),
  ) {
    this.skips = new Skips(text);
  }

  read(block: Span): void {
    this.skips.enter(block);
    this.brackets = [];
    this.at = Math.max(this.at, block.from);
    for (;;) {
      if (this.next === undefined || (this.next && this.next.index < this.at)) {
        this.next = matchAt(TOKEN, this.text, this.at);
      }
      if (!this.next || this.next.index >= block.to) return;
      const { 0: token, index } = this.next;
      this.at = this.readToken(token, index, block) ?? index + token.length;
    }
  }

  readAnnote({ from, to }: Span): void {
    if (this.at > from) return;
    const moved = <Part extends Span>(part: Part): Part => ({ ...part, from: part.from + from, to: part.to + from });
    for (const citation of parseTexCitations(this.text.slice(from, to))) {
      this.citations.push({ ...moved(citation), items: citation.items.map(moved), embedded: true });
    }
  }

  /** Returns where to go on, if that is not just after the token. */
  private readToken(token: string, from: number, block: Span): number | undefined {
    if (token === "@") return this.readKey(from);
    if (token === "[") return this.open(from);
    if (token === "]") return this.close(from);
    if (token === ";") this.innermost?.semicolons.push(from);
    const citation = token[0] === "\\" && readTexCitation(this.text, from, block.to);
    return citation ? this.add(citation) : this.skips.endOf(token, from);
  }

  private get innermost(): Bracket | undefined {
    return this.brackets[this.brackets.length - 1];
  }

  private add(citation: Citation): number {
    this.citations.push(citation);
    if (this.innermost) this.innermost.nests = true;
    return citation.to;
  }

  private readKey(sign: number): number | undefined {
    const { text } = this;
    const before = text.slice(Math.max(this.at, sign - 5), sign);
    if (AFTER_WORD.test(before)) return undefined;
    const braced = matchAt(BRACED_KEY, text, sign + 1)?.[1];
    const key = braced ?? text.slice(sign + 1, plainKeyEnd(text, sign + 1));
    if (!key || this.examples.has(key) || (MAIL_NAME.test(before) && MAIL_HOST.test(key))) return undefined;
    const item = citedKey(key, sign + (braced ? 2 : 1));
    item.suppressAuthor = before.endsWith("-") && !before.endsWith("--") && !AFTER_WORD.test(before.slice(0, -1));
    const [from, to] = [sign - Number(item.suppressAuthor), item.to + (braced ? 1 : 0)];
    this.citations.push({ form: "bare", mode: item.suppressAuthor ? "normal" : "in-text", from, to, items: [item] });
    return to;
  }

  private open(from: number): number | undefined {
    const [link, target = ""] = matchAt(WIKI_LINK, this.text, from) ?? [];
    if (!link) {
      this.brackets.push({ from, first: this.citations.length, semicolons: [], nests: false });
      return undefined;
    }
    const [, lead = "", key] = WIKI_KEY.exec(target) ?? [];
    const to = from + link.length;
    if (!key || ATTACHMENT.test(key)) return to;
    return this.add({ form: "wiki", mode: "normal", from, to, items: [citedKey(key, from + 2 + lead.length)] });
  }

  private close(at: number): number | undefined {
    const bracket = this.brackets.pop();
    if (!bracket) return undefined;
    const linkEnd = this.skips.destination(at + 1);
    const mark = this.text[bracket.from - 1];
    if (!bracket.nests && linkEnd === undefined && mark !== "^") this.gather(bracket, at);
    if (this.innermost && this.citations.length > bracket.first) this.innermost.nests = true;
    return linkEnd;
  }

  /** Makes one citation of `[see @a, p. 3; @b]`, or of `@a [p. 3; @b]`. */
  private gather({ from, first, semicolons }: Bracket, end: number): void {
    const { text, citations } = this;
    const keys = citations.slice(first);
    // Words after the last semicolon that belong to no key make the brackets plain text.
    if ((semicolons[semicolons.length - 1] ?? -1) > (keys[keys.length - 1]?.from ?? -1)) return;

    const author = citations[first - 1];
    const followsAuthor =
      author?.form === "bare" &&
      author.to <= author.items[0]!.to + 1 &&
      from - author.to <= 2 &&
      /^\s*\[[^^]$/.test(text.slice(author.to, from + 2)) &&
      text[end + 1] !== "[" &&
      (keys.length === 0 || semicolons[0]! < keys[0]!.from);
    if (keys.length === 0 && !followsAuthor) return;

    const items: CitedKey[] = followsAuthor ? [author.items[0]!] : [];
    let at = from + 1;
    let semicolon = 0;
    for (const key of keys) {
      while (semicolons[semicolon]! < at) semicolon++;
      const previous = items[items.length - 1];
      if (previous && semicolons[semicolon]! < key.from) {
        previous.suffix = text.slice(at, semicolons[semicolon]).trimEnd();
        at = semicolons[semicolon]! + 1;
      }
      items.push({ ...key.items[0]!, prefix: text.slice(at, key.from).replace(/^\s*,/, "").trim() });
      at = key.to;
    }
    items[items.length - 1]!.suffix = text.slice(at, end).trimEnd();

    citations.length = first;
    if (!followsAuthor) citations.push({ form: "bracketed", mode: "normal", from, to: end + 1, items });
    else {
      if (items[0]!.suffix) items[0]!.suffix = `, ${items[0]!.suffix.trim()}`;
      citations[first - 1] = { ...author, to: end + 1, items };
    }
  }
}

/** In front matter a bare `@name` is as often a handle or an alias, so it counts only under `nocite`. */
function frontMatterCitations(text: string, { from, to }: Span): Citation[] {
  const reader = new InlineReader(text.slice(0, to));
  const found: Citation[] = [];
  const starts = [...text.slice(from, to).matchAll(/^[^\s#-]/gm)].map(({ index }) => from + index);
  starts.forEach((start, index) => {
    const field = { from: start, to: starts[index + 1] ?? to };
    const isNocite = text.startsWith("nocite:", start);
    reader.read(field);
    for (const citation of reader.citations.splice(0)) {
      const isQuotedName = citation.items.some((item) => /["']/.test(text.charAt(item.from - 2)));
      if (isNocite || (citation.form !== "bare" && !isQuotedName)) found.push({ ...citation, mode: "hidden" });
    }
    const every = isNocite ? text.slice(start, field.to).indexOf(`@${EVERY_KEY}`) : -1;
    if (every < 0) return;
    const item = citedKey(EVERY_KEY, start + every + 1);
    found.push({ form: "bare", mode: "hidden", from: item.from - 1, to: item.to, items: [item] });
  });
  return found.sort((a, b) => a.from - b.from);
}

/** The citations of a Markdown note. Code, maths, comments, addresses and Pandoc's `(@example)` labels hold none. */
export function parseMarkdownCitations(text: string): Citation[] {
  if (!/@|\\[A-Za-z]/.test(text)) return [];
  const frontMatter = frontMatterOf(text);
  const examples = new Set(Array.from(text.matchAll(EXAMPLE_LABEL), (match) => match[1]!));
  const reader = new InlineReader(text, examples);
  for (const block of proseBlocks(text, frontMatter?.body ?? 0)) {
    if (block.isAnnote) reader.readAnnote(block);
    else reader.read(block);
  }
  return frontMatter ? frontMatterCitations(text, frontMatter).concat(reader.citations) : reader.citations;
}
