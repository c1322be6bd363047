import { type Identifier, parseIdentifiers } from "../reference/identifier-syntax";
import { isIsbn, isWebUrl } from "../reference/identifiers";
import { LineIndex } from "../text/lines";
import type { Extraction } from "./draft";

/** The `method` of a draft that is no more than an identifier or an address, until it is looked up. */
export const IDENTIFIER_METHOD = "identifier";

function faultIn({ field, value }: Identifier): string | undefined {
  if (field === "isbn" && !isIsbn(value)) return `the ISBN ${value} has a wrong check digit; look for a slip in it`;
  return field === "url" && !isWebUrl(value) ? "only http and https addresses are fetched" : undefined;
}

/** A draft for each identifier or address in `text`, or `undefined` if the text holds anything else. */
export function readIdentifierList(text: string): Extraction | undefined {
  const identifiers = parseIdentifiers(text);
  if (!identifiers) return undefined;
  const lines = new LineIndex(text);
  const seen = new Set<string>();
  const extraction: Extraction = { drafts: [], problems: [] };
  for (const { field, value, from, to } of identifiers) {
    const name = `${field} ${field === "url" ? value : value.toLowerCase()}`;
    if (seen.has(name)) continue;
    seen.add(name);
    const line = lines.lineAt(from);
    const message = faultIn({ field, value });
    if (message) extraction.problems.push({ line, message });
    else
      extraction.drafts.push({
        type: field === "isbn" ? "book" : "misc",
        key: "",
        fields: { [field]: value },
        method: IDENTIFIER_METHOD,
        // People copy addresses and numbers all day, and few of them are references.
        confidence:
          field === "url" || (field === "pmid" && !/pmid|pubmed/i.test(text.slice(Math.max(0, from - 12), to)))
            ? 0.3
            : 0.6,
        reliable: false,
        text: text.slice(from, to),
        line,
        spans: [{ field, from: 0, to: to - from }],
      });
  }
  return extraction;
}
