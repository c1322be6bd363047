import type { Line, Page } from "./layout";

type Extent = Pick<Line, "left" | "right">;

export function overlaps(a: Extent, b: Extent): boolean {
  return Math.min(a.right, b.right) > Math.max(a.left, b.left);
}

export function extentOf(lines: readonly Line[]): Extent {
  return { left: Math.min(...lines.map((line) => line.left)), right: Math.max(...lines.map((line) => line.right)) };
}

export function sameSize(a: Line, b: Line, tolerance = 0.05): boolean {
  return Math.abs(a.size - b.size) <= tolerance * Math.max(a.size, b.size);
}

export function sameRow(a: Line, b: Line): boolean {
  return Math.abs(a.baseline - b.baseline) < 0.5 * Math.min(a.size, b.size);
}

/** Whether two lines share a left edge, a centre or a right edge. */
export function areAligned(a: Line, b: Line): boolean {
  const [left, right] = [a.left - b.left, a.right - b.right];
  return Math.min(Math.abs(left), Math.abs(right), Math.abs(left + right) / 2) < Math.max(a.size, b.size);
}

/** The distance between two baselines, in sizes of the lower line's type. */
export function leading(upper: Line, lower: Line): number {
  return (lower.baseline - upper.baseline) / lower.size;
}

/** A drop capital, a bullet or a rule made of dots. */
const isOrnament = (line: Line): boolean => !/[\p{L}\p{N}].*[\p{L}\p{N}]/u.test(line.text);

function neighbour({ lines }: Page, line: Line, step: 1 | -1): Line | undefined {
  for (let index = lines.indexOf(line) + step; lines[index]; index += step) {
    const other = lines[index]!;
    if (overlaps(line, other) && !sameRow(line, other) && !isOrnament(other)) return other;
  }
  return undefined;
}

/** The next line down in the same column. */
export function below(page: Page, line: Line): Line | undefined {
  return neighbour(page, line, 1);
}

export function above(page: Page, line: Line): Line | undefined {
  return neighbour(page, line, -1);
}

/** `first` and the lines under it, for as long as `continues` holds. */
export function stackFrom(page: Page, first: Line, continues: (next: Line, stack: Line[]) => boolean): Line[] {
  const stack = [first];
  for (let next = below(page, first); next && continues(next, stack); next = below(page, next)) stack.push(next);
  return stack;
}

export function lastOf<Item>(items: readonly Item[]): Item {
  return items[items.length - 1]!;
}

/** Whether a line stands where running heads and feet do. */
export function isInMargin(page: Page, line: Line): boolean {
  return line.baseline < 0.1 * page.height || line.baseline > 0.91 * page.height;
}

/** Whether a line belongs to a running head or foot: a few lines at the page's edge that stand clear of the text. */
export function isRunning(page: Page, line: Line): boolean {
  const isHead = line.baseline < 0.13 * page.height;
  if (!isHead && line.baseline < 0.85 * page.height) return false;
  const reach = (step: 1 | -1): number => {
    let [count, last] = [0, line];
    for (let next = neighbour(page, last, step); next && count < 3; next = neighbour(page, last, step)) {
      if (Math.abs(leading(last, next)) > 1.6) break;
      [count, last] = [count + 1, next];
    }
    return count;
  };
  return reach(1) + reach(-1) < 3;
}
