import { type Token, tokenOf } from "./tokens";

/** Tables and listings have no full stops, so they are cut at the first chance after this many tokens. */
const LONG_SENTENCE = 60;
const LONGEST_SENTENCE = 200;
const MOST_CODE = 0.25;
const MOST_FOREIGN = 0.1;

/** What licences and publishers say. */
const BOILERPLATE = new RegExp(
  [
    "©|copyright|all rights reserved|creative commons|merchantability|warrant(?:y|ies)|free software foundation",
    "(?:public|documentation|this|the|attribution|mit|apache|bsd|font) licen[cs]e|licen[cs]ed under|licensor",
    "permission is (?:hereby )?granted|terms (?:and conditions|of use)|maintenance status|current maintainer",
    "invariant sections|cover texts?|downloaded (?:from|by|on)|available online|published (?:online|by)",
    "corresponding author|e-?mail address|conflicts? of interest|competing (?:financial )?interests?|open access article",
    "supplementary (?:material|information|data)|supporting information|journal homepage|contents lists available",
    "for personal use|see front matter|reprints and permissions|author manuscript|work was (?:supported|funded)",
    "university press|jurisdictional claims",
  ].join("|"),
  "i",
);

function isProse(tokens: readonly Token[], text: string): boolean {
  let [code, foreign] = [0, 0];
  for (const { kind } of tokens) {
    if (kind === "code") code++;
    else if (kind === "foreign") foreign++;
  }
  return code <= tokens.length * MOST_CODE && foreign <= tokens.length * MOST_FOREIGN && !BOILERPLATE.test(text);
}

/** Visits the sentences of clean text that are English prose: no code, no licence, no publisher's notice. */
export function forEachSentence(text: string, visit: (tokens: readonly Token[]) => void): void {
  let tokens: Token[] = [];
  for (let start = 0, at = 0; at < text.length;) {
    const space = text.indexOf(" ", at);
    const end = space < 0 ? text.length : space;
    const token = tokenOf(text.slice(at, end));
    const length = tokens.push(token);
    at = end + 1;
    const isLong = length >= (token.closes || token.kind === "other" ? LONG_SENTENCE : LONGEST_SENTENCE);
    if (!token.endsSentence && !isLong && at < text.length) continue;
    if (length > 1 && isProse(tokens, text.slice(start, end))) visit(tokens);
    [tokens, start] = [[], at];
  }
}
