import { table } from "../collections";
import { findUrls } from "../reference/identifiers";

export type TextStyle = "italic" | "bold" | "small-caps" | "superscript" | "subscript";

export interface Run {
  text: string;
  styles: TextStyle[];
}

/** Formatted text as data. It is all that is kept of citeproc's HTML, so no markup from a style or an entry gets further. */
export type RichText = Run[];

const TAG_STYLES = table<TextStyle>({ i: "italic", b: "bold", sup: "superscript", sub: "subscript" });
const ENTITIES = table({ "&#38;": "&", "&#60;": "<", "&#62;": ">", "&#160;": "\u00a0", "&nbsp;": "\u00a0" });

function stylesInside(tag: string, name: string, outside: TextStyle[]): TextStyle[] {
  const added = tag.includes("small-caps") ? "small-caps" : TAG_STYLES.get(name);
  if (added) return outside.includes(added) ? outside : [...outside, added];
  const removed = tag.includes("font-style:normal") ? "italic" : tag.includes("font-weight:normal") ? "bold" : "";
  return outside.filter((style) => style !== removed);
}

/** Reads the HTML that citeproc writes. */
export function richTextOf(html: string): RichText {
  const runs: RichText = [];
  const open: TextStyle[][] = [];
  for (const [token, closing, name] of html.matchAll(/<(\/?)(\w+)[^<>]*>|[^<]+|</g)) {
    const styles = open[open.length - 1] ?? [];
    if (closing) open.pop();
    else if (name) open.push(stylesInside(token, name, styles));
    if (name && name !== "div") continue;
    const text = name ? " " : token.replace(/[ \n]+/g, " ").replace(/&#?\w+;/g, (code) => ENTITIES.get(code) ?? code);
    const last = runs[runs.length - 1];
    const spaced = !last || last.text.endsWith(" ") ? text.replace(/^ /, "") : text;
    if (last?.styles.join() === styles.join()) last.text += spaced;
    else if (spaced) runs.push({ text: spaced, styles });
  }
  const last = runs.pop();
  return last?.text.trim() ? [...runs, { ...last, text: last.text.trimEnd() }] : runs;
}

export function plainTextOf(text: RichText): string {
  return text.map((run) => run.text).join("");
}

/** Cuts text into words and web addresses, alternately: the odd pieces are addresses. */
export function splitAtUrls(text: string): string[] {
  let end = 0;
  const pieces = findUrls(text).flatMap(({ value, from, to }) => {
    const before = text.slice(end, from);
    end = to;
    return [before, value];
  });
  return [...pieces, text.slice(end)];
}

const MARKDOWN_MARKS: Record<TextStyle, [string, string]> = {
  italic: ["*", "*"],
  bold: ["**", "**"],
  "small-caps": ["", ""],
  superscript: ["<sup>", "</sup>"],
  subscript: ["<sub>", "</sub>"],
};

function escapeMarkdown(text: string): string {
  const escape = (words: string): string => words.replace(/[\\`*_[\]<$#@~^]|%(?=%)|=(?==)|&(?=#?\w+;)/g, "\\$&");
  return splitAtUrls(text)
    .map((piece, index) => (index % 2 ? `<${piece}>` : escape(piece)))
    .join("");
}

export function markdownOf(text: RichText): string {
  const marked = ({ text: words, styles }: Run): string => {
    const core = words.trim();
    const wrap = (inner: string, style: TextStyle): string => MARKDOWN_MARKS[style].join(inner);
    return core ? words.replace(core, () => styles.reduce(wrap, escapeMarkdown(core))) : words;
  };
  return text.map(marked).join("");
}
