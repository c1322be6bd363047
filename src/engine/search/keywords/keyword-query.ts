import { literalSource } from "../patterns/literal";
import { patternQuery, type Query } from "../query";
import { formsOf, keyOf } from "./inflection";

/** Finds a keyword in documents, in each of the spellings that it stands for. */
export function keywordQuery(keyword: string): Query {
  const words = keyOf(keyword).split(" ");
  const heads = formsOf(words.pop()!);
  const source = `${literalSource(`${words.join(" ")} `)}(?:${heads.map(literalSource).join("|")})(?![a-z])`;
  return patternQuery(/^[a-z]/.test(source) ? `\\b${source}` : source, "regex", "documents");
}
