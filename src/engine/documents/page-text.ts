import type { PdfDocument, PdfTextItem } from "../host/pdf";
import { accented, combiningAccent, mendGlyphs } from "./glyphs";
import { readPage } from "./open-pdf";

/** A piece of text in its own frame: `x` runs along its baseline and `y` up from it, whichever way it is turned. */
export interface Run {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  /** Its direction on the page, in whole degrees anticlockwise. */
  angle: number;
  font: string;
}

/** As a share of the font size, the gap that makes a space. */
export const WORD_GAP = 0.13;

function runOf({ str, transform, width, fontName }: PdfTextItem): Run {
  const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = transform;
  const turn = Math.atan2(b, a);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return {
    text: str,
    x: x * cos + y * sin,
    y: y * cos - x * sin,
    width,
    size: Math.abs(d * cos - c * sin) || 1,
    angle: Math.round((turn * 180) / Math.PI),
    font: fontName,
  };
}

/** The step from an accent to the next letter of its word can come out as a space. */
const SPACE_AFTER_ACCENT = /^ (?=\p{Ll})(?!(?:and|d[aeiou]s?|del|et|van|von|y) )/u;

/** Moves an accent that ends `before` or starts `after` on to the other's letter, if the two glyphs overlap. */
function moveAccent(before: Run, after: Run): void {
  const overlap = before.x + before.width - after.x;
  if (overlap < 0.2 * after.size || overlap > 1.2 * after.size || Math.abs(before.y - after.y) > after.size) return;
  const [last, first] = [before.text.slice(-1), after.text[0]!];
  const [leading, trailing] = [combiningAccent(last), combiningAccent(first)];
  const whole = leading ? accented(first, leading) : trailing && accented(last, trailing);
  if (!whole) return;
  before.text = before.text.slice(0, -1) + (leading ? "" : whole);
  after.text = leading ? whole + after.text.slice(1) : after.text.slice(1).replace(SPACE_AFTER_ACCENT, "");
}

/** Whether the same text was printed twice in one place. */
export function isOverprint(before: Run, after: Run): boolean {
  const apart = Math.abs(before.x - after.x) + Math.abs(before.y - after.y);
  return before.text === after.text && apart < 0.1 * after.size;
}

/** A page's runs in the order in which they were set, without blanks and the doubles that imitate bold type. */
export function runsOf(items: readonly PdfTextItem[]): Run[] {
  const runs: Run[] = [];
  for (const item of items) {
    if (!item.str.trim()) continue;
    const [before, run] = [runs[runs.length - 1], runOf(item)];
    if (before && isOverprint(before, run)) continue;
    if (before) moveAccent(before, run);
    if (before?.text === "") runs.pop();
    if (run.text) runs.push(run);
  }
  return runs;
}

function separator(before: Run, after: Run): string {
  const size = Math.max(before.size, after.size);
  if (before.angle !== after.angle || Math.abs(before.y - after.y) > 0.7 * size) return "\n";
  const gap = after.x - before.x - before.width;
  return gap > WORD_GAP * size || gap < -2 * size ? " " : "";
}

/** A page's plain text, a line of print to a line. A word that is broken across lines stays so, with its hyphen. */
export function pageText(items: readonly PdfTextItem[]): string {
  const runs = runsOf(items);
  return mendGlyphs(runs.map((run, index) => (index > 0 ? separator(runs[index - 1]!, run) : "") + run.text).join(""));
}

/** The plain text of a page, counted from 1. */
export async function readPageText(pdf: PdfDocument, number: number): Promise<string> {
  return pageText((await readPage(pdf, number)).items);
}
