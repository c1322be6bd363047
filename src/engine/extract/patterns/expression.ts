import { messageOf, Refusal } from "../../problem";
import { minimalRegex } from "../../text/minimal-regex";

/** A user's regular expression, ready to run. */
export interface Expression {
  regex: RegExp;
  captures: number;
  /** Plain text that every match holds, in this order. */
  landmarks: string[];
}

/** An escape, a character class, a counted repeat, or one character. */
const TOKEN = /\\x[\da-f]{1,4}|\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\{[\d,]+\}|[^]/gi;
const REPEAT = /^(?:[*+?]|\{[\d,]+\})$/;
const PLAIN = /^(?:[^\\[.^$*+?()|{]|\\\W)$/;
/** Letters and combining marks beyond ASCII, which Qt's `\w` takes in and JavaScript's does not. */
const MORE_LETTERS = "\\u00aa\\u00b5\\u00ba\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u3040-\\ud7ff\\ufb00-\\ufdff";

/** Qt's escapes in JavaScript's terms. */
function translated(token: string): string {
  if (token === "\\w") return `[\\w${MORE_LETTERS}]`;
  if (token === "\\W") return `[^\\w${MORE_LETTERS}]`;
  return token.replace(/\\x([\da-f]{1,4})|\\[^]/gi, (escape, code?: string) => {
    if (code) return `\\u${code.padStart(4, "0")}`;
    return escape === "\\w" ? `${MORE_LETTERS}\\w` : escape;
  });
}

/** Only a plain sequence is analysed: one with no alternatives outside a group and no repeated group. */
function landmarksOf(tokens: readonly string[]): string[] {
  const runs = [""];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1] ?? "";
    if (token === "(") depth++;
    if (token === ")") depth--;
    if ((token === "|" && depth === 0) || (token === ")" && next !== "?" && REPEAT.test(next))) return [];
    if (depth === 0 && PLAIN.test(token) && !REPEAT.test(next)) runs[runs.length - 1] += token.slice(-1);
    else runs.push("");
  }
  return runs.filter((run) => run.length > 1);
}

/** Reads an expression as cb2Bib does. Refuses one that is not valid, with the cause. */
export function compileExpression(source: string): Expression {
  const tokens = source.match(TOKEN) ?? [];
  try {
    const regex = minimalRegex(tokens.map(translated).join(""));
    // The empty alternative matches at once, so nothing of the user's runs here.
    const captures = new RegExp(`|${regex.source}`).exec("")!.length - 1;
    return { regex, captures, landmarks: landmarksOf(tokens) };
  } catch (error) {
    throw new Refusal(`the expression is not valid: ${messageOf(error).split(": ").pop()!.toLowerCase()}`);
  }
}

/**
 * The first landmark that `text` lacks. Looking for them is linear, while a row of `(.+)` can take very long to fail
 * on text of another layout.
 */
export function missingLandmark({ landmarks }: Expression, text: string): string | undefined {
  let end = 0;
  return landmarks.find((landmark) => {
    const at = text.indexOf(landmark, end);
    end = at + landmark.length;
    return at < 0;
  });
}

/** The starts of an expression that end with each of its outermost groups, shortest first. */
export function startsOf(source: string): string[] {
  const starts: string[] = [];
  let [depth, start] = [0, ""];
  for (const token of source.match(TOKEN) ?? []) {
    start += token;
    if (token === "(") depth++;
    if (token === ")" && --depth === 0) starts.push(start);
  }
  return starts;
}

/** An expression that matches just `text`. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
