import type { Span } from "../text/edit";

/** An identifier in its bare form, and where it stood. */
export interface Found extends Span {
  value: string;
}

/** Drops the punctuation of the sentence round an identifier, keeping brackets that it opened itself. */
export function trimTail(text: string): string {
  const unopened = (open: string, close: string): number => text.split(close).length - text.split(open).length;
  const surplus = new Map(["()", "[]", "{}", "<>"].map((pair) => [pair[1]!, unopened(pair[0]!, pair[1]!)]));
  let end = text.length;
  for (; end > 0; end--) {
    const last = text[end - 1]!;
    if (surplus.get(last)! > 0) surplus.set(last, surplus.get(last)! - 1);
    else if (!/[.,;:!?'"’”»。]/.test(last)) break;
  }
  return text.slice(0, end);
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Every match of `pattern`, whose first group ends the match and is the identifier. */
function findAll(text: string, pattern: RegExp, bare: (found: string) => string | undefined): Found[] {
  return [...text.matchAll(pattern)].flatMap((match) => {
    const found = trimTail(match[1]!);
    const from = match.index + match[0].length - match[1]!.length;
    const value = bare(found);
    return value ? [{ value, from, to: from + found.length }] : [];
  });
}

const DOI = /(?:^|[^\d.]|\D\.)(10\.\d{4,9}(?:\.\d+){0,3}(?:\/|%2F)[^\s"“”?&]{1,300})/gi;

export function findDois(text: string): Found[] {
  return findAll(text, DOI, (found) => {
    const doi = percentDecoded(found)
      .replace(/\]\(.*|<\/.*|#[a-z].*/i, "")
      .replace(/(\/(full|abstract|pdf|epdf|meta|html)|\.pdf|\.full|\.abstract)+$/i, "")
      // bioRxiv and medRxiv put a version after the DOI in their addresses.
      .replace(/^(10\.1101\/[\d.]+)v\d.*/, "$1");
    return /\/./.test(doi) ? doi : undefined;
  });
}

/** The resolver may be behind a proxy, or a publisher's own, as doi.acm.org is. */
const AT_RESOLVER = /^\s*(?:doi:?\s*)?(?:https?:\/\/)?(?:[\w.-]*doi[.-]org[\w.:-]*|doi\.[\w.-]+(?=\/10\.))\/(.+)$/i;

/** A `doi` field's value without "doi:" or a resolver's address. */
export function bareDoi(text: string): string {
  const address = AT_RESOLVER.exec(text)?.[1];
  return (address ? percentDecoded(address) : text.replace(/^\s*doi:?\s*/i, "")).trim();
}

/** Whether `text` is a shortDOI, such as "10/bcd3x", which doi.org resolves to the full one. */
export function isShortDoi(text: string): boolean {
  return /^10\/(?=\d*[a-z])[a-z\d]{4,8}$/.test(text);
}

export function doiUrl(doi: string): string {
  return `https://doi.org/${bareDoi(doi).split("/").map(encodeURIComponent).join("/")}`;
}

const ARXIV_ID = String.raw`(?:\d\d(?:0[1-9]|1[0-2])\.\d{4,5}|[a-z]+(?:-[a-z]+)?(?:\.[A-Z]{2})?\/\d{7})(?:v\d+)?`;
const ARXIV = new RegExp(
  String.raw`(?:arxiv(?:\.org\/(?:abs|pdf|html)\/|[\s:.]{0,3})|\babs\/)(${ARXIV_ID})(?!\d)`,
  "gi",
);
const WHOLE_ARXIV_ID = new RegExp(`^${ARXIV_ID}$`);

export function isArxivId(text: string): boolean {
  return WHOLE_ARXIV_ID.test(text);
}

/** The ids that are marked as arXiv's, without their version. */
export function findArxivIds(text: string): Found[] {
  return findAll(text, ARXIV, (found) => found.replace(/v\d+$/, ""));
}

/** Whether `text`, hyphens and spaces aside, is an ISBN with a right check digit. */
export function isIsbn(text: string): boolean {
  const digits = [...text.replace(/[\s-]/g, "")].map((digit) => (/x/i.test(digit) ? 10 : Number(digit)));
  const sum = (weight: (index: number) => number): number =>
    digits.reduce((total, digit, index) => total + digit * weight(index), 0);
  if (digits.length === 10) return sum((index) => 10 - index) % 11 === 0;
  return digits.length === 13 && /^97[89]/.test(digits.join("")) && sum((index) => (index % 2 ? 3 : 1)) % 10 === 0;
}

const ISBN = /\bISBN(?:[- ]?1[03](?=[:\s]))?(?: \(\w+\))?[:\s]{0,3}((?:97[89][-‐– ]?)?(?:\d[-‐– ]?){9}[\dX])(?!\d)/gi;

/** The numbers that are marked as ISBNs. */
export function findIsbns(text: string): Found[] {
  return findAll(text, ISBN, (found) => found.replace(/[‐– ]/g, "-"));
}

export function findPmids(text: string): Found[] {
  return findAll(
    text,
    /(?:\bPMID[:\s]{0,3}|pubmed\.ncbi\.nlm\.nih\.gov\/|nih\.gov\/pubmed\/)(\d{1,9})\b/gi,
    (found) => found,
  );
}

export function findUrls(text: string): Found[] {
  return findAll(text, /\b((?:https?|ftp):\/\/[^\s"“”<>]{1,2000})/gi, (found) => found);
}

/** Whether an address is safe to open or link to: http or https. */
export function isWebUrl(text: string): boolean {
  return /^https?:\/\/[^\s/]/i.test(text);
}
