import { unwrap } from "../../extract/unwrap";
import { isAscii } from "../../text/fold";
import { withoutFurniture } from "./furniture";

/** Text as it is searched, patterns too: on one line, with ligatures spelt out and "H₂O" as "H2O". */
export function cleanText(text: string): string {
  const plain = isAscii(text)
    ? text
    : text
        .replace(/[\u00ad\u200b\ufeff]/g, "")
        .normalize("NFKC")
        .replace(/[\u0300-\u036f]{4,}/g, (marks) => marks.slice(0, 3));
  // A lone space, by far the commonest case, is not matched.
  return plain.replace(/[^!-~\u00a1-\u2027\u202a-\uffff]{2,}|[^ -~\u00a1-\u2027\u202a-\uffff]/g, " ").trim();
}

/** Moves the end of a word that a page break cuts in two to the page where it starts. */
function joinBrokenWords(pages: string[]): void {
  for (let page = 1; page < pages.length; page++) {
    const before = pages[page - 1]!;
    const rest = /\p{L}[-‐]$/u.test(before.slice(-2)) && /^\p{Ll}\S{0,40} ?/u.exec(pages[page]!)?.[0];
    if (!rest) continue;
    const start = before.lastIndexOf(" ") + 1;
    pages[page - 1] = before.slice(0, start) + cleanText(unwrap(`${before.slice(start)}\n${rest}`));
    pages[page] = pages[page]!.slice(rest.length);
  }
}

/** Pages as the index keeps them. Each that has text ends in a space, so that together they read as one text. */
export function cleanPages(raw: readonly string[]): string[] {
  const pages = withoutFurniture(raw).map((page) =>
    cleanText(/[-‐\u00ad][ \t\r]{0,9}\n/.test(page) ? unwrap(page) : page),
  );
  joinBrokenWords(pages);
  return pages.map((page) => page && `${page} `);
}
