import { type Claims, NO_CLAIMS } from "../../../../src/engine/documents/pdf-metadata";
import { layOut } from "../../../../src/engine/documents/title-page/layout";
import { readTitlePage } from "../../../../src/engine/documents/title-page/read-title-page";
import type { PdfTextItem } from "../../../../src/engine/host/pdf";
import { parseNames } from "../../../../src/engine/reference/names";

const [WIDTH, HEIGHT] = [600, 800];
const PROSE = [
  "the plants were taken at low water and kept",
  "in the dark until they could all be weighed",
  "and measured again for the growth of leaves.",
];

/**
 * A page as pdf.js gives it, from rows of the form `12b @300 +20 | text`: the size, the font (b or i), then a left edge
 * (`@300`) or a centre (`~300`), then extra space above (`+20`) or a baseline (`=700`). `^{…}` is a superscript, a row
 * whose text is `…` is a paragraph, and `turned` stands upright in the margin.
 */
function typeset(source: string) {
  const items: PdfTextItem[] = [];
  let y = 30;
  for (const row of source.trim().split("\n")) {
    const [, points, fontName, place, content] = /^\s*([\d.]+)([bi]?)([^|]*)\| (.*)$/.exec(row)!;
    const size = Number(points);
    const option = (sign: string) =>
      Number(
        place
          .split(" ")
          .find((word) => word.startsWith(sign))
          ?.slice(1),
      );
    for (const [index, text] of (content === "…" ? [...PROSE, ...PROSE] : [content]).entries()) {
      y = (index === 0 && option("=")) || y + 1.2 * size + ((index === 0 && option("+")) || 0);
      const pieces = text.split(/\^\{(.*?)\}/).map((str, at) => ({ str, scale: at % 2 ? 0.7 * size : size }));
      let x = option("@") || (option("~") ? option("~") - (0.45 * size * text.replace(/\^\{|\}/g, "").length) / 2 : 50);
      for (const { str, scale } of pieces) {
        const advance = 0.45 * scale;
        const [left, bottom] = [x + advance * (str.length - str.trimStart().length), HEIGHT - y + (size - scale)];
        const transform = place.includes("turned") ? [0, size, -size, 0, 20, 200] : [scale, 0, 0, scale, left, bottom];
        items.push({
          str: str.trim(),
          transform,
          width: advance * str.trim().length,
          height: scale,
          fontName,
          hasEOL: false,
        });
        x += advance * str.length;
      }
    }
  }
  return { items, viewport: { width: WIDTH, height: HEIGHT, transform: [1, 0, 0, -1, 0, HEIGHT] } };
}

export function draftFrom(pages: string | string[], claims: Partial<Claims> = {}) {
  const laidOut = [pages].flat().map((source, index) => layOut(index + 1, typeset(source)));
  return readTitlePage(laidOut, { ...NO_CLAIMS, ...claims });
}

/** The fields that are read from these pages, with the type, the authors' family names and whether it is reliable. */
export function read(pages: string | string[], claims: Partial<Claims> = {}): Record<string, unknown> {
  const { fields, type, reliable, remarks } = draftFrom(pages, claims)!;
  const families = parseNames(fields.author).map(({ family }) => family);
  return { ...fields, type, reliable, families: families.join(", "), remarks: remarks!.join(" ") };
}

export const TITLE = "Tidal zonation of quillworts in northern lakes";

export const BODY = `10b +20 | Abstract
  10 | …
  10b +12 | 1. Introduction
  10 | …
  10 | …`;
