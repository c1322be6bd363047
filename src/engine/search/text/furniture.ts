/** How many lines at the top and at the foot of a page may be furniture. */
const EDGE_LINES = 2;
/** A line is furniture if it is at the edge of this many pages. */
const REPEATS = 3;
/** On a page with fewer lines, every line is text. */
const FULL_PAGE_LINES = 5;
const LONGEST_LINE = 200;

/** What stays the same from page to page: the words, and how far a page number is from the page's place. */
function signatureOf(line: string, page: number): string {
  const number = /^\d{1,5}\b|\b\d{1,5}$/.exec(line)?.[0];
  if (number === undefined) return line;
  const words = line.replace(number, "").trim();
  // "Table 3" on one page and "Table 4" on the next are headings.
  const isHeading = /\p{L}/u.test(words) && words.split(" ").length < 3 && !/^page$/i.test(words);
  return isHeading ? line : `${words}\n${Number(number) - page}`;
}

/**
 * The pages without page numbers and running heads, which would part a sentence that goes on over a page break. A
 * running head stays where it first occurs, so it is found once.
 */
export function withoutFurniture(pages: readonly string[]): readonly string[] {
  if (pages.length < 2) return pages;
  const lines = pages.map((page) => page.split("\n").filter((line) => line.trim()));
  const places = new Map<string, Map<number, number>>();
  lines.forEach((ofPage, page) => {
    if (ofPage.length < FULL_PAGE_LINES) return;
    for (let depth = 0; depth < EDGE_LINES; depth++) {
      for (const at of [depth, ofPage.length - 1 - depth]) {
        const line = ofPage[at]!.trim();
        if (line.length > LONGEST_LINE) continue;
        const digitsOnly = /^\d+$/.test(line);
        for (const signature of digitsOnly ? [signatureOf(line, page)] : [line, signatureOf(line, page)]) {
          places.set(signature, (places.get(signature) ?? new Map<number, number>()).set(page, at));
        }
      }
    }
  });

  const doomed = lines.map(() => new Set<number>());
  for (const [signature, onPages] of places) {
    const isPageNumber = signature.startsWith("\n");
    if (onPages.size < (isPageNumber ? 2 : REPEATS)) continue;
    for (const [page, at] of [...onPages].slice(isPageNumber ? 0 : 1)) doomed[page]!.add(at);
  }
  return lines.map((ofPage, page) => {
    let [from, to] = [0, ofPage.length];
    while (doomed[page]!.has(from)) from++;
    while (doomed[page]!.has(to - 1)) to--;
    return ofPage.slice(from, to).join("\n");
  });
}
