import { keyOf, plainFormsOf, plainOf, singularOf } from "./inflection";
import * as lists from "./word-lists";

export type WordClass =
  | "noun"
  | "plural"
  | "adjective"
  /** It ends in -ing. */
  | "gerund"
  | "determiner"
  | "vague"
  | "preposition"
  | "verb"
  | "foreign"
  | "code"
  | "other";

/** What stands between two spaces. */
export interface Token {
  /** Without the punctuation round it. */
  word: string;
  /** In lower case, with spaces for hyphens. */
  plain: string;
  /** The same, in the singular. */
  singular: string;
  kind: WordClass;
  /** Whether punctuation parts it from the token before, and from the one after. */
  opens: boolean;
  closes: boolean;
  endsSentence: boolean;
  hash: number;
}

const LONGEST_TOKEN = 50;
const KEPT_TOKENS = 100_000;
const PUNCTUATED = /^([("“‘'[]*)(.*?)([)"”’'\].,;:!?]*)$/;
const WORD = /^\p{L}[\p{L}\d]*(?:[-\u2010-\u2013][\p{L}\d]+)*(?:['’]s)?$/u;
const ADJECTIVE_ENDING = /.{2}(?:al|ic|ive|ous|[ai]ble|ful|less|wise|ed)$|-(?:like|free|specific|dependent|in|up)$/;

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

function listedClass(lower: string): WordClass | undefined {
  if (lists.DETERMINERS.has(lower)) return "determiner";
  if (lists.PREPOSITIONS.has(lower)) return "preposition";
  if (lists.VAGUE_ADJECTIVES.has(lower)) return "vague";
  if (lists.FUNCTION_WORDS.has(lower)) return "other";
  if (lists.FOREIGN_WORDS.has(lower)) return "foreign";
  if (lists.AUXILIARIES.has(lower) || lists.VERBS.has(lower) || lists.VERBS.has(singularOf(lower))) return "verb";
  if (lists.NOUNS.has(lower)) return "noun";
  return lists.ADJECTIVES.has(lower) ? "adjective" : undefined;
}

function classOf(word: string): WordClass {
  if (!WORD.test(word)) return /[\\{}_=@<>$#|]/.test(word) ? "code" : "other";
  const lower = word.toLowerCase();
  const listed = listedClass(lower);
  if (listed) return listed;
  if (/^\p{Lu}{2,}\d*$/u.test(word)) return "noun";
  // Variables, units and identifiers.
  if (word.length < 3 || /^\p{Ll}{2,}[\p{Lu}\d]/u.test(word) || !/[aeiouyA-Z\u0080-\uffff]/.test(word)) return "other";
  if (/['’]s$/.test(word)) return /^\p{Lu}/u.test(word) && word.length > 5 ? "adjective" : "vague";
  if (lower.endsWith("ly")) return "other";
  if (/(?:ed|ing)$/.test(lower)) {
    const plainForms = plainFormsOf(lower);
    if (plainForms.some((form) => lists.VERBS.has(form)) && lower !== "learning") return "verb";
    if (lower.endsWith("ing")) return "gerund";
    if (plainForms.some((form) => lists.VERBS_OR_NOUNS.has(form)) && lower !== "fixed") return "verb";
  }
  if (ADJECTIVE_ENDING.test(lower)) return "adjective";
  return singularOf(lower) === lower ? "noun" : "plural";
}

const known = new Map<string, Token>();

/** Classes a word by the lists, else by its ending. What neither gives away is a noun. */
export function tokenOf(text: string): Token {
  let token = known.get(text);
  if (token) return token;
  // A slice would keep its whole page in memory.
  const own = text.length > LONGEST_TOKEN ? "_" : Array.from(text).join("");
  const [, before = "", word = "", after = ""] = PUNCTUATED.exec(own) ?? [];
  const plain = plainOf(word);
  token = {
    word,
    plain,
    singular: keyOf(word),
    kind: classOf(word),
    opens: before !== "",
    closes: after !== "",
    endsSentence: /[.!?]/.test(after) && word.length !== 1,
    hash: hashOf(plain),
  };
  if (known.size >= KEPT_TOKENS) known.clear();
  known.set(own, token);
  return token;
}
