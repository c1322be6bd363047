const DASH = /\s?(?:--?-?|[‐‑‒–—−])\s?/;

/** The two ends of a simple range, such as "341-9" or "S12--S19". */
export function splitRange(text: string): [string, string] | undefined {
  const ends = text.trim().split(DASH);
  return ends.length === 2 && ends.every((end) => /^([A-Za-z]{0,4}\d+(?:[A-Za-z]{0,2}|\.e\d+)|[ivxlc]+)$/i.test(end))
    ? [ends[0]!, ends[1]!]
    : undefined;
}

/** A page range with an en dash. A short last page is written out ("341-9" gives "341–349"). */
export function pageRange(first: string, last = ""): string {
  if (!first || !last || first === last) return first || last;
  const full = /^\d+$/.test(last) && /^[A-Za-z]*\d+$/.test(first) ? first.slice(0, -last.length) + last : last;
  // "041103-1" names an article's first page, not a range.
  const backwards = /^\d+$/.test(first + full) && Number(full) < Number(first);
  return backwards && full !== last ? `${first}-${last}` : `${first}–${full}`;
}

/** Pages as a source wrote them, with each simple range in its usual form. */
export function normalizePages(pages: string): string {
  const tidyRange = (part: string): string => {
    const range = splitRange(part);
    return range ? pageRange(...range) : part.trim();
  };
  return pages.split(",").map(tidyRange).join(", ");
}

export function firstPage(pages: string | undefined): string {
  return /[\p{L}\p{N}]+/u.exec(pages?.replace(/^pp?\. ?/, "") ?? "")?.[0] ?? "";
}
