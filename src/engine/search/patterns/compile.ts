import { Refusal } from "../../problem";
import type { Span } from "../../text/edit";
import { withoutDiacritics } from "../../text/fold";
import { cleanText } from "../text/clean";
import { simplify, SIMPLIFY_RATIO } from "../text/letters";
import { approximateMatcher } from "./approximate";
import { contextMatcher } from "./context";
import { regexMatcher, wildcardMatcher } from "./expressions";
import { phraseMatcher } from "./literal";
import type { Matcher, MatchOptions, PatternType } from "./matcher";

/** "All words" and "any word" are combinations of phrases, so they have no matcher of their own. */
export type SingleType = Exclude<PatternType, "all-words" | "any-word">;

const LONGEST_PATTERN = 2000;

const simpleWords = (text: string): string => simplify(text).replace(/ +/g, " ");

/** A context in which punctuation, which simplified text lacks, joins words as a hyphen does. */
function simpleContext(pattern: string): string {
  const simpleWord = (word: string): string => simpleWords(word).trim().replace(/ /g, "-");
  return cleanText(pattern.replace(/[^ |+_]+/g, simpleWord));
}

function matcherFor(pattern: string, type: SingleType, options: MatchOptions): Matcher {
  if (type === "regex") {
    return regexMatcher(options.simplify ? withoutDiacritics(pattern) : pattern.normalize("NFC"), options);
  }
  const clean = cleanText(pattern);
  if (type === "wildcard") return wildcardMatcher(clean, options, options.simplify ? simpleWords : (text) => text);
  const isContext = type === "context" || type === "fixed-context";
  const text = !options.simplify ? clean : isContext ? simpleContext(clean) : simpleWords(clean).trim();
  if (!text) throw new Refusal("the pattern has no letter or digit to look for");
  if (isContext) return contextMatcher(text, type === "context", options);
  return type === "phrase" ? phraseMatcher(text, options) : approximateMatcher(text, options);
}

/** Makes a matcher work on simplified text, and give places in the original. */
function onSimplified(matcher: Matcher): Matcher {
  const { groups, reach } = matcher.clue;
  return {
    clue: { groups, reach: (reach + 1) * SIMPLIFY_RATIO },
    loose: matcher.loose,
    find(text, limit) {
      const matches = matcher.find(simplify(text), limit);
      const origins: number[] = [];
      if (matches.length > 0) simplify(text, origins);
      const placed = ({ from, to }: Span): Span => ({
        from: origins[from]!,
        to: Math.max(origins[to]!, origins[to - 1]! + 1),
      });
      return matches.map((match) => ({ ...match, ...placed(match), parts: match.parts?.map(placed) }));
    },
  };
}

/** Throws a `Refusal` that explains a bad pattern. */
export function compilePattern(pattern: string, type: SingleType, options: MatchOptions): Matcher {
  if (pattern.length > LONGEST_PATTERN) throw new Refusal(`a pattern has at most ${LONGEST_PATTERN} characters`);
  const matcher = matcherFor(pattern, type, options);
  if (options.simplify) return onSimplified(matcher);
  // The vocabulary knows no case, so it cannot prove a match of one.
  return options.matchCase ? { ...matcher, clue: { ...matcher.clue, proof: undefined } } : matcher;
}
