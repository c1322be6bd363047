import {
  findArxivIds,
  findDois,
  findPmids,
  isArxivId,
  isIsbn,
  isShortDoi,
  percentDecoded,
  trimTail,
} from "./identifiers";
import type { Found } from "./identifiers";

/** The fields that name a work, the surest first. */
export const IDENTIFIER_FIELDS = ["doi", "eprint", "pmid", "isbn", "url"] as const;
export type IdentifierField = (typeof IDENTIFIER_FIELDS)[number];

export interface Identifier {
  field: IdentifierField;
  value: string;
}

const BETWEEN = /[\s,;.|•*<>()"'“”‘’`\u200b\ufeff-]+|(?:\[\d{1,4}\]|\d{1,3}[.)]|and)(?=\s)|[\][]/y;
const LABEL = /(doi|arxiv|pmid|pubmed(?: ?id)?|isbn(?:[- ]?1[03](?=[:\s]))?|url)s?(?![a-z]|\.org|\.ncbi)[\s:=#]{0,4}/iy;
const MARKDOWN_LINK = /\[[^\][\n]{0,500}\]\((?=https?:)/y;
const ISBN = /(?:97[89][-‐‑– ]?)?(?:\d[-‐‑– ]?){9}[\dX](?![\w/-])/iy;
/** A comma or semicolon may be part of a DOI or an address, so there it ends one only where another begins. */
const DOI_OR_ADDRESS =
  /(?=10\.\d{4,9}(?:\.\d+){0,3}(?:\/|%2F)|[a-z]{2,12}(?::\/\/|%3A%2F)|www\.|(?:dx\.)?doi\.org\/|arxiv\.org\/|pubmed\.ncbi\.)(?:(?![,;|](?:10\.\d{4,9}\/|https?:|doi|arxiv|pmid|isbn))[^\s"“”`]){1,2000}/iy;
const WORD = /[\w./-]{1,40}/y;
const ARXIV_CLASS = / ?\[[a-z-]{2,10}(?:\.[a-z-]{2,10})?\]/iy;

/** An address as the identifier that it stands for, where it is a resolver's or a service's. */
export function identifierAt(address: string): Identifier {
  const host = /^https?:\/\/([^/?#]*)/i.exec(address)?.[1]?.toLowerCase() ?? "";
  const named = (field: IdentifierField, found: Found[]): Identifier | undefined =>
    found[0] && { field, value: found[0].value };
  // A library's proxy rewrites doi.org as doi-org.proxy.example or doi.org.proxy.example.
  const identifier = /(^|[.-])doi[.-]org\b/.test(host)
    ? named("doi", findDois(address))
    : /(^|\.)arxiv\.org$/.test(host)
      ? named("eprint", findArxivIds(address))
      : named("pmid", host.endsWith(".ncbi.nlm.nih.gov") ? findPmids(address) : []);
  return identifier ?? { field: "url", value: address };
}

function readDoiOrAddress(token: string): Identifier | undefined {
  if (token.startsWith("10.")) return findDois(token).map(({ value }) => ({ field: "doi" as const, value }))[0];
  const address = /^[a-z]+%3A/i.test(token) ? percentDecoded(token) : token;
  return identifierAt(/^[a-z]+:\/\//i.test(address) ? address : `https://${address}`);
}

function readWord(word: string, label: string): Identifier | undefined {
  if (isArxivId(word)) return { field: "eprint", value: word.replace(/v\d+$/, "") };
  if (isShortDoi(word)) return { field: "doi", value: word };
  // A short number on its own is more likely a year or a page.
  const isPmid = label.startsWith("p") ? /^\d{1,9}$/.test(word) : label === "" && /^[1-9]\d{4,7}$/.test(word);
  return isPmid ? { field: "pmid", value: word } : undefined;
}

/**
 * The identifiers and addresses in a text that holds nothing else but their labels, bullets and punctuation; otherwise
 * `undefined`. A number that is labelled as an ISBN is one, whatever its check digit.
 */
export function parseIdentifiers(text: string): (Identifier & Found)[] | undefined {
  const found: (Identifier & Found)[] = [];
  let at = 0;
  const peek = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0] ?? "";
  };
  const read = (label: string): [token: string, identifier: Identifier | undefined] => {
    const long = trimTail(peek(DOI_OR_ADDRESS));
    if (long) return [long, readDoiOrAddress(long)];
    const isbn = peek(ISBN).replace(/[‐‑– ]/g, "-");
    if (isbn && (label.startsWith("i") || (!label && isIsbn(isbn)))) return [isbn, { field: "isbn", value: isbn }];
    const word = trimTail(peek(WORD));
    return [word, readWord(word, label)];
  };

  let label = "";
  while (at < text.length) {
    const skipped = peek(MARKDOWN_LINK) || (label ? peek(/[\s<("']+/y) : peek(BETWEEN));
    const newLabel = skipped ? "" : peek(LABEL);
    at += skipped.length + newLabel.length;
    label = newLabel.toLowerCase() || label;
    if (skipped || newLabel) continue;
    const [token, identifier] = read(label);
    if (!identifier) return undefined;
    found.push({ ...identifier, from: at, to: at + token.length });
    at += token.length;
    if (identifier.field === "eprint") at += peek(ARXIV_CLASS).length;
    label = "";
  }
  return found.length > 0 ? found : undefined;
}
