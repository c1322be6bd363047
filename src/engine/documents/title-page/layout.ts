import type { PdfTextItem } from "../../host/pdf";
import { tidy } from "../../text/fold";
import { mendGlyphs } from "../glyphs";
import type { PageContent } from "../open-pdf";
import { isOverprint, pageText, type Run, runsOf, WORD_GAP } from "../page-text";

/** A line of print within one column. Distances are in points from the top left of the page. */
export interface Line {
  text: string;
  /** The text with each superscript in `⟦ ⟧`, and a tab for each gap that is too wide for a space. */
  marked: string;
  left: number;
  right: number;
  baseline: number;
  size: number;
  font: string;
}

export interface Page {
  /** Counted from 1. */
  number: number;
  width: number;
  height: number;
  /** The upright lines, from the top down. */
  lines: Line[];
  /** What stands turned in the margins, where archives and publishers put their stamps. */
  stamps: string;
  /** All of it, in the order in which it was set. */
  text: string;
}

/** Title pages have far fewer. Maps and plots may have far more, and grouping them takes more than linear time. */
const MOST_RUNS = 4000;
const LONGEST_LINE = 500;

interface Group {
  runs: Run[];
  left: number;
  right: number;
  /** The run that gives the line its baseline and size. */
  main: Run;
}

/** The item as it stands on the page as shown, with `y` still growing upwards, from the top edge. */
function asShown(item: PdfTextItem, [p = 1, q = 0, r = 0, s = -1, u = 0, v = 0]: number[]): PdfTextItem {
  const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = item.transform;
  const transform = [
    p * a + r * b,
    -q * a - s * b,
    p * c + r * d,
    -q * c - s * d,
    p * x + r * y + u,
    -q * x - s * y - v,
  ];
  return { ...item, transform };
}

const hasWords = (run: Run): boolean => /[\p{L}\p{N}]/u.test(run.text);

/** Whether two runs can share a line: on one baseline, or one as the other's superscript or subscript. */
function areLevel(a: Run, b: Run): boolean {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  const rise = (small.y - large.y) / large.size;
  if (small.size < 0.45 * large.size && small.text.length > 12) return false;
  return rise > -0.35 && rise < (small.size < 0.92 * large.size || small.text.length < 3 ? 0.7 : 0.35);
}

function absorb(group: Group, other: Group): void {
  for (const run of other.runs) group.runs.push(run);
  group.left = Math.min(group.left, other.left);
  group.right = Math.max(group.right, other.right);
  const isLarger = other.main.size > 1.05 * group.main.size;
  if (hasWords(other.main) && (isLarger || !hasWords(group.main))) group.main = other.main;
}

function fits(group: Group, next: Group, widestGap: number): boolean {
  const gap = Math.max(next.left - group.right, group.left - next.right);
  return gap < widestGap * Math.min(group.main.size, 1.5 * next.main.size) && areLevel(group.main, next.main);
}

/** Runs that were set one after another may have wide gaps. Others must nearly touch, or columns would merge. */
function grouped(runs: Run[]): Group[] {
  const inOrder: Group[] = [];
  for (const run of runs) {
    const [last, own] = [
      inOrder[inOrder.length - 1],
      { runs: [run], left: run.x, right: run.x + run.width, main: run },
    ];
    if (last && fits(last, own, 2)) absorb(last, own);
    else inOrder.push(own);
  }
  const groups: Group[] = [];
  for (const next of inOrder.sort((a, b) => a.left - b.left)) {
    const group = groups.find((other) => fits(other, next, 0.7));
    if (group) absorb(group, next);
    else groups.push(next);
  }
  return groups;
}

/** The value under which most of the text falls. */
export function commonest<Item extends { text: string }, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Value | undefined {
  const lengths = new Map<Value, number>();
  for (const item of items) lengths.set(valueOf(item), (lengths.get(valueOf(item)) ?? 0) + item.text.length);
  return [...lengths].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The size of most of the text; in small capitals, that of the full capitals. */
function lineSize(runs: Run[], main: Run): number {
  const size = commonest(runs, (run) => Math.round(run.size * 10) / 10)!;
  const inCapitals = runs.every((run) => run.size > 0.95 * main.size || !/\p{Ll}{2}/u.test(run.text));
  return inCapitals && size > 0.6 * main.size ? Math.max(size, main.size) : size;
}

/** Text that is spaced out for emphasis, as in "A B S T R A C T", comes with a space after each letter. */
function closedUp(text: string): string {
  return /^(?:\p{L} ){3,}\p{L}$/u.test(text) ? text.replace(/ /g, "") : text;
}

function lineOf({ runs, left, right, main }: Group): Line {
  runs.sort((a, b) => a.x - b.x);
  const size = lineSize(runs, main);
  let marked = "";
  let end = left;
  for (const [index, run] of runs.entries()) {
    if (index > 0 && isOverprint(runs[index - 1]!, run)) continue;
    const gap = (run.x - end) / size;
    const isRaised = run.y - main.y > 0.15 * size && (run.size < 0.92 * size || !hasWords(run));
    const text = closedUp(run.text);
    marked += (gap > 0.9 ? "\t" : gap > WORD_GAP ? " " : "") + (isRaised ? `⟦${text}⟧` : text);
    end = Math.max(end, run.x + run.width);
  }
  marked = mendGlyphs(marked.replace(/⟧( ?)⟦/g, "$1")).slice(0, LONGEST_LINE);
  const font = commonest(runs, (run) => run.font)!;
  return { text: tidy(marked.replace(/[⟦⟧]/g, "")), marked, left, right, baseline: -main.y, size, font };
}

/** Without the numbers that a manuscript has down its margin. */
function withoutLineNumbers(runs: Run[]): Run[] {
  const isNumber = (run: Run): boolean => /^\d{1,4}$/.test(run.text.trim());
  const margin = Math.min(...runs.filter((run) => !isNumber(run) && run.text.length > 20).map((run) => run.x));
  const numbers = new Set(runs.filter((run) => isNumber(run) && run.x + run.width < margin - run.size / 2));
  return numbers.size < 8 ? runs : runs.filter((run) => !numbers.has(run));
}

export function layOut(number: number, { items, viewport: { width, height, transform } }: PageContent): Page {
  const shown = items.map((item) => asShown(item, transform));
  const isUpright = ({ transform: [a = 1, b = 0] }: PdfTextItem): boolean => Math.abs(b) < 0.05 * a;
  const isVisible = (run: Run): boolean =>
    run.size > 3 && run.y <= 0 && run.y >= -height && run.x < width && run.x + run.width > 0;
  const runs = runsOf(shown.filter(isUpright)).filter(isVisible).slice(0, MOST_RUNS);
  const lines = grouped(withoutLineNumbers(runs)).map(lineOf);
  lines.sort((a, b) => Math.round(a.baseline) - Math.round(b.baseline) || a.left - b.left);
  const stamps = pageText(shown.filter((item) => !isUpright(item)));
  return { number, width, height, lines: lines.filter((line) => line.text), stamps, text: pageText(items) };
}

/** A converter's plain text as a page in one size of type, on which only blank lines set things apart. */
export function layOutPlainText(number: number, text: string): Page {
  const [size, leading] = [10, 12];
  const rows = text.split("\n", MOST_RUNS).map((row) => row.trim().slice(0, LONGEST_LINE));
  const lines = rows.map((row, index) => {
    const place = { left: 0, right: (row.length * size) / 2, baseline: (index + 1) * leading };
    return { text: tidy(row), marked: row.replace(/\s{2,}/g, "\t"), ...place, size, font: "" };
  });
  const height = Math.max(rows.length + 1, 60) * leading;
  return { number, width: 0.7 * height, height, lines: lines.filter((line) => line.text), stamps: "", text };
}
