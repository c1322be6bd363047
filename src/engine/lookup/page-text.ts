import { Parser } from "htmlparser2";
import { wordSet } from "../collections";

const HIDDEN = wordSet("script style template noscript svg title");
const PREFORMATTED = wordSet("pre textarea");
const BLOCKS = wordSet(`address article blockquote br dd div dt footer h1 h2 h3 h4 h5 h6 header hr li main nav p pre
  section table textarea tr`);

/** What a reader would see of a page, a block a line. Preformatted text keeps its own lines. */
export function pageText(html: string): string {
  const pieces: string[] = [];
  let hidden = 0;
  let preformatted = 0;
  let startsLine = true;
  const atTag = (name: string, step: 1 | -1): void => {
    if (HIDDEN.has(name)) hidden += step;
    if (PREFORMATTED.has(name)) preformatted += step;
    if (name === "td" && step < 0) pieces.push(" ");
    if (!BLOCKS.has(name) || startsLine) return;
    pieces.push("\n");
    startsLine = true;
  };
  new Parser({
    onopentag: (name) => atTag(name, 1),
    onclosetag: (name) => atTag(name, -1),
    ontext(text) {
      const shown = preformatted > 0 ? text : (startsLine ? text.trimStart() : text).replace(/\s+/g, " ");
      if (hidden > 0 || !shown) return;
      pieces.push(shown);
      startsLine = false;
    },
  }).end(html);
  return pieces.join("").trim();
}
