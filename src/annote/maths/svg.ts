import { escapeUTF8 } from "entities/escape";
import type { LiteElement, LiteNode } from "mathjax-full/js/adaptors/lite/Element.js";
import { SVG } from "mathjax-full/js/output/svg.js";
import { wordSet } from "../../engine/collections";
import { mathsDocument, type MathsDocument } from "./tex";

const SHAPES = wordSet("svg g path rect line polygon ellipse text");
const ATTRIBUTES = wordSet(`d x y x1 x2 y1 y2 cx cy rx ry width height points transform viewBox preserveAspectRatio
  fill stroke stroke-width stroke-dasharray stroke-linecap font-size font-family font-style font-weight`);
/** Numbers, names, colours and transforms; nothing that could name a resource. */
const VALUE = /^(?![^]*url)[\w\s.,()#%+-]*$/i;
const GEOMETRY = /^(?:(?:vertical-align|min-width): -?[\d.]+(?:ex)?;? ?)+$/;
/** The attributes that stand for MathJax's own style sheet, so that a formula needs none. */
const TABLE_RULE = ' stroke-width="70" fill="none"';

let typesetter: MathsDocument | undefined;

/** Writes only what is known to be drawing, so that nothing in a formula can become a link, a style or a script. */
function drawing(node: LiteNode): string {
  if (!("children" in node)) return node.kind === "#text" ? escapeUTF8(node.value) : "";
  const inside = node.children.map(drawing).join("");
  if (!SHAPES.has(node.kind)) return inside;
  const given = node.attributes as Record<string, unknown>;
  let attributes = "data-line" in given || "data-frame" in given ? TABLE_RULE : "";
  if (/mjx-d(?:ashed|otted)/.test(String(given.class))) attributes += ' stroke-dasharray="140"';
  // Other inner pictures are there to clip the pieces of a stretched sign.
  if (node.kind === "svg" && ("xmlns" in given || "data-table" in given || "data-labels" in given))
    attributes += ' overflow="visible"';
  for (const [name, value] of Object.entries(given)) {
    const allowed = name === "style" ? GEOMETRY.test(String(value)) : ATTRIBUTES.has(name) && VALUE.test(String(value));
    if (allowed) attributes += ` ${name}="${String(value)}"`;
  }
  return node.kind === "g" && !attributes ? inside : `<${node.kind}${attributes}>${inside}</${node.kind}>`;
}

export function formulaSvg(tex: string, display: boolean): string {
  typesetter ??= mathsDocument(new SVG({ fontCache: "none" }));
  return drawing(typesetter.convert(tex, { display }) as LiteElement);
}
