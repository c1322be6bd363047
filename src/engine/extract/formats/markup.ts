import { table, wordSet } from "../../collections";
import { formulaToUnicode } from "../../reference/latex-maths";
import { shiftText, SUBSCRIPTS, SUPERSCRIPTS } from "../../reference/latex-symbols";
import { tidy } from "../../text/fold";
import type { Value } from "./record";
import { childElements, decodeEntities, readXml, select, type XmlElement } from "./xml";

const BLOCKS = wordSet("p br div sec title li list-item h1 h2 h3 h4");
const INLINE = wordSet(`i b u a em strong span sub sup inf scp sc tt ovl font small italic bold underline monospace
  ul ol list ext-link uri xref named-content styled-content inline-formula tex-math alternatives math mi mn mo ms mtext mrow
  mspace mstyle msub msup msubsup mfrac msqrt mover munder mfenced mmultiscripts mprescripts none semantics annotation`);
const TAG = /<(\/?)([a-z]{1,10}:)?([a-z][a-z\d-]{0,30})(?:\s+[\w:-]+=(?:"[^"<]*"|'[^'<]*'|[\w#-]+)){0,20}\s*(\/?)>|</gi;
const ESCAPED_TAG = /&lt;(\/?(?:i|b|em|strong|p|sub|sup|scp|italic|bold))&gt;/gi;

const lowered = (text = ""): string => shiftText(text.trim(), SUBSCRIPTS) ?? text;
const raised = (text = ""): string => shiftText(text.trim(), SUPERSCRIPTS) ?? text;
const grouped = (text = ""): string => (/^[\p{L}\p{N}.]*$/u.test(text) ? text : `(${text})`);

/** MathML's elements that place their children. */
const LAYOUTS = table<(parts: string[]) => string>({
  msub: ([base = "", index]) => base + lowered(index),
  msup: ([base = "", power]) => base + raised(power),
  msubsup: ([base = "", index, power]) => base + lowered(index) + raised(power),
  mmultiscripts: ([base = "", ...scripts]) => {
    const cut = scripts.includes("\0") ? scripts.indexOf("\0") : scripts.length;
    const pairs = (side: string[]): string => side.map((text, at) => (at % 2 ? raised : lowered)(text)).join("");
    return pairs(scripts.slice(cut + 1)) + base + pairs(scripts.slice(0, cut));
  },
  mprescripts: () => "\0",
  mfrac: ([above, below]) => `${grouped(above)}/${grouped(below)}`,
  msqrt: (parts) => `√${grouped(parts.join(""))}`,
  mfenced: (parts) => `(${parts.join(",")})`,
  mspace: () => " ",
  semantics: ([shown = ""]) => shown,
});
const ROWS = wordSet("math mrow mstyle mover munder");

function render(node: XmlElement | string): string {
  if (typeof node === "string") return node;
  const { name } = node;
  const layout = LAYOUTS.get(name);
  if (layout) return layout(childElements(node).map(render));
  if (name === "alternatives") return render(select(node, "math")[0] ?? childElements(node)[0] ?? "");
  const elements = ROWS.has(name) ? childElements(node) : [];
  const text = (elements.length > 0 ? elements : node.children).map(render).join("");
  // EndNote marks these by the face of a style.
  const { face = "" } = node.attributes;
  if (name === "sub" || name === "inf" || face.includes("subscript")) return lowered(text);
  if (name === "sup" || face.includes("superscript")) return raised(text);
  if (name === "tex-math") return formulaToUnicode(text.trim()) ?? text;
  if (name === "title")
    return /^\s*(?:abstract|summary)\W*$/i.test(text) ? "" : ` ${text.trim().replace(/[.:]$/, "")}: `;
  return BLOCKS.has(name) ? ` ${text} ` : text;
}

/** An element's content as one line of plain Unicode. */
export function textOf(element: XmlElement): string {
  return tidy(element.children.map(render).join(""));
}

/** The content of each element at `path`. */
export function valuesAt(element: XmlElement, path: string): Value[] {
  return select(element, path).map((found) => ({ text: textOf(found), ...found.inner }));
}

/** Text that may hold HTML, JATS or MathML, as plain Unicode. A `<` that starts no known tag is a character. */
export function plainText(markup: string): string {
  if (!/[<&]/.test(markup)) return markup;
  const source = markup.replace(/&amp;(?=#?\w{1,10};)/g, "&").replace(ESCAPED_TAG, "<$1>");
  // A tag that is never closed is text, as in "the mean <p>".
  const closed = new Set(
    source
      .toLowerCase()
      .match(/[/:][a-z\d-]{1,31}(?=>)/g)
      ?.map((end) => end.slice(1)),
  );
  const xml = source.replace(TAG, (tag, slash: string, prefix?: string, written?: string, empty?: string) => {
    const name = written?.toLowerCase() ?? "";
    if (name === "br") return " ";
    const known = (prefix || BLOCKS.has(name) || INLINE.has(name)) && (empty || closed.has(name));
    return known ? `<${slash}${name}${empty}>` : `&lt;${tag.slice(1)}`;
  });
  let text: string | undefined;
  if (xml.includes("<")) readXml(`<_>${xml}</_>`, ["_"], (element) => (text = textOf(element)));
  return text ?? decodeEntities(xml.replace(/<[^<>]*>/g, ""));
}
