import { messageOf, Refusal } from "../../problem";
import { groupForAny, literalSource, piecesOf } from "./literal";
import { compile, findAll, type Matcher, type MatchOptions, type Piece } from "./matcher";

/** How many characters `*` stands for at most in a wildcard. A document is one long line. */
const STAR_REACH = 100;

/** An escape, a class, a quantifier, or any one character. */
const REGEX_TOKEN =
  /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|[^])|\[(?:\\[^]|[^\\\]])*\]|\{\d+,?\d*\}|[^]/g;

/** For each alternative of a valid expression, text that its matches must hold. Groups and classes give none. */
function requiredTexts(source: string): string[][] {
  const branches = [[""]];
  let depth = 0;
  for (const [token] of source.matchAll(REGEX_TOKEN)) {
    const texts = branches[branches.length - 1]!;
    if (token === "(") depth++;
    if (depth > 0) {
      if (token === ")" && --depth === 0) texts.push("");
    } else if (token === "|") branches.push([""]);
    else if (/^[*?{]/.test(token)) texts.push(texts.pop()!.slice(0, -1), "");
    else if (/^(?:[^\\[.^$+]|\\[^a-zA-Z\d])$/.test(token)) texts[texts.length - 1] += token.slice(-1);
    else texts.push("");
  }
  return branches;
}

const piecesOfAll = (texts: string[]): Piece[] => texts.flatMap(piecesOf);

function compileTyped(source: string, options: MatchOptions, kind: string, flags?: string): RegExp {
  try {
    return compile(source, options, flags);
  } catch (error) {
    throw new Refusal(`this is not a valid ${kind}: ${messageOf(error).split(": ").pop()!.toLowerCase()}`);
  }
}

export function regexMatcher(source: string, options: MatchOptions): Matcher {
  // The `u` flag refuses harmless escapes such as `\-`, so it is set only where it is needed.
  const regex = compileTyped(source, options, "regular expression", /\\[pPu]\{/.test(source) ? "u" : "");
  const branches = requiredTexts(source).map(piecesOfAll);
  const groups = branches.length === 1 ? branches[0]!.map((piece) => [piece]) : groupForAny(branches);
  return { clue: { groups, reach: Infinity }, loose: true, find: (text, limit) => findAll(regex, text, limit) };
}

/** `*` is any text, `?` any character, and `[a-c]` or `[!a-c]` one of a set. `literal` is applied to the rest. */
export function wildcardMatcher(pattern: string, options: MatchOptions, literal: (text: string) => string): Matcher {
  const trimmed = pattern.replace(/\*+/g, "*").replace(/^\*|\*$/g, "");
  const texts: string[] = [];
  let reach = 0;
  let source = "";
  for (const [token] of (trimmed || "?").matchAll(/\[[^\]]+\]|[*?[]|[^*?[]+/g)) {
    if (token === "[") throw new Refusal("this is not a valid wildcard: a [ is not closed; write [[] for the bracket");
    if (token === "*") source += `.{0,${STAR_REACH}}?`;
    else if (token === "?") source += ".";
    else if (token.startsWith("[")) source += token.replace(/\\/g, "\\\\").replace(/^\[!/, "[^");
    else source += literalSource(texts[texts.push(literal(token)) - 1]!);
    reach += token === "*" ? STAR_REACH : Math.max(token.length, literal(token).length);
  }
  const regex = compileTyped(source, options, "wildcard");
  return {
    clue: { groups: piecesOfAll(texts).map((piece) => [piece]), reach },
    loose: true,
    find: (text, limit) => findAll(regex, text, limit),
  };
}
