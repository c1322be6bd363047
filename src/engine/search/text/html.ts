import { Parser } from "htmlparser2";
import { wordSet } from "../../collections";

const UNSEEN = wordSet("script style template svg noscript");
const INSIDE_WORDS = wordSet("a abbr b code em font i mark small span strong sub sup u");

/** What a reader sees of a saved web page. */
export function visibleText(html: string): string {
  let text = "";
  let unseen = 0;
  const atTag = (name: string, step: number): void => {
    if (UNSEEN.has(name)) unseen += step;
    if (!INSIDE_WORDS.has(name)) text += " ";
  };
  new Parser({
    onopentagname: (name) => atTag(name, 1),
    onclosetag: (name) => atTag(name, -1),
    ontext: (piece) => (text += unseen > 0 ? "" : piece),
  }).end(html);
  return text;
}
