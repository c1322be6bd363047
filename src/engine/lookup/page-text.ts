import { Parser } from "htmlparser2";
import { wordSet } from "../collections";
import { tidy } from "../text/fold";

const HIDDEN = wordSet("script style template noscript svg title");
const BLOCKS = wordSet(`address article blockquote br dd div dt footer h1 h2 h3 h4 h5 h6 header hr li main nav p pre
  section table textarea tr`);

export interface Page {
  title: string;
  /** The content of each meta tag, by its name or property in lower case. */
  meta: Map<string, string>;
  /** What a reader would see, a block a line. Preformatted text keeps its own lines. */
  text: string;
}

export function readPage(html: string): Page {
  const page: Page = { title: "", meta: new Map(), text: "" };
  const pieces: string[] = [];
  const hiddenIn: string[] = [];
  let preformatted = 0;
  let startsLine = true;
  const atTag = (name: string, step: 1 | -1): void => {
    if (name === "pre" || name === "textarea") preformatted += step;
    if (name === "td" && step < 0) pieces.push(" ");
    if (!BLOCKS.has(name) || startsLine) return;
    pieces.push("\n");
    startsLine = true;
  };
  new Parser({
    onopentag(name, attributes) {
      const key = (attributes.name ?? attributes.property)?.toLowerCase();
      if (name === "meta" && key && !page.meta.has(key)) page.meta.set(key, tidy(attributes.content ?? ""));
      if (HIDDEN.has(name)) hiddenIn.push(name);
      atTag(name, 1);
    },
    onclosetag(name) {
      if (HIDDEN.has(name)) hiddenIn.pop();
      atTag(name, -1);
    },
    ontext(text) {
      if (hiddenIn[0] === "title") page.title += text;
      const shown = preformatted > 0 ? text : (startsLine ? text.trimStart() : text).replace(/\s+/g, " ");
      if (hiddenIn.length > 0 || !shown) return;
      pieces.push(shown);
      startsLine = false;
    },
  }).end(html);
  return { ...page, title: tidy(page.title), text: pieces.join("").trim() };
}
