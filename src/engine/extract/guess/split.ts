import type { Work } from "../../work";
import { markerLength } from "./markers";
import { groupLines, type Line } from "./passages";
import { LONGEST_REFERENCE } from "./reference-string";
import { fullLineLength, LINES_AHEAD } from "../tagger/breaks";
import type { Model } from "../tagger/model";

/** Of one reference. */
const MOST_LINES = 60;

const MAY_OPEN = /^(?:[\p{Lu}\p{Lo}“"‘«*]|[—–_-]{3}|(?:van|von|de[lnr]?|della|d[aiu]|l[ae]|te[nr]|[ae]l|d)[ '’-])/u;

/** Divides a block of lines with no markers into references: by a hanging indent, or else as `model` reads its line breaks. */
export function* splitBlock(block: readonly Line[], model: Model): Work<Line[][]> {
  const margin = block.reduce((least, { indent }) => Math.min(least, indent), Infinity);
  const hangs =
    block.some(({ indent }) => indent > margin + 1) &&
    block.every(({ text, indent }) => indent > margin || MAY_OPEN.test(text));
  if (hangs) return groupLines(block, ({ indent }) => indent === margin);

  const texts = block.map(({ text }) => text.slice(markerLength(text)));
  const width = fullLineLength(texts);
  const groups: Line[][] = [];
  let start = 0;
  for (let index = 1; index < block.length; index++) {
    const isTooLong = block[index]!.from - block[start]!.from > LONGEST_REFERENCE || index - start > MOST_LINES;
    const lineBreak = { before: texts.slice(start, index), after: texts.slice(index, index + LINES_AHEAD), width };
    if (isTooLong || (MAY_OPEN.test(texts[index]!) && model.endsReference(lineBreak))) {
      groups.push(block.slice(start, index));
      start = index;
    }
    yield;
  }
  return [...groups, block.slice(start)];
}
