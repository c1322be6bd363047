import { decodeHTMLStrict } from "entities/decode";
import { isRecord } from "../collections";
import { findDois } from "../reference/identifiers";
import { readDate } from "../reference/months";
import { tidy } from "../text/fold";
import { parseXmp, withoutRepeat } from "./xmp";

/** What a PDF says of itself in PRISM, Dublin Core and its Info dictionary. Much of it is wrong, so it needs a check. */
export interface Claims {
  titles: string[];
  /** Each is a whole list of authors, as text. */
  authorLists: string[];
  /** A citation, an abstract or anything else. */
  subjects: string[];
  doi?: string;
  keywords?: string;
  journal?: string;
  volume?: string;
  number?: string;
  pages?: string;
  year?: string;
}

export const NO_CLAIMS: Claims = { titles: [], authorLists: [], subjects: [] };

const LONGEST_VALUE = 10_000;

const plain = (value: string): string =>
  tidy(decodeHTMLStrict(value.slice(0, LONGEST_VALUE)).replace(/<\/?(?:i|b|em|su[bp]|italic|scp?)>/gi, ""));

export function readClaims(info: Record<string, unknown> = {}, xmp = ""): Claims {
  const properties = new Map(parseXmp(xmp).flatMap((description) => [...description]));
  for (const [name, value] of Object.entries({ ...(isRecord(info.Custom) && info.Custom), ...info })) {
    if (typeof value === "string") properties.set(name.toLowerCase(), [value]);
  }
  const all = (...names: string[]): string[] =>
    names.flatMap((name) => (properties.get(name) ?? []).map(plain)).filter(Boolean);
  const first = (...names: string[]): string | undefined => all(...names)[0];
  // "WPS-JOURNALDOI" and the like name the journal, not the article.
  const doiNames = [...properties.keys()].filter((name) => /(?:^|:|article)doi$/.test(name));
  const subjects = all("subject", "dc:description");
  const citations = [...subjects, ...all("title")].filter((text) => text.length < 200);
  return {
    titles: all("dc:title", "title"),
    authorLists: [withoutRepeat(all("dc:creator")).join("; "), ...all("author")].filter(Boolean),
    subjects,
    doi: findDois([...all(...doiNames, "dc:identifier"), ...citations].join(" "))[0]?.value,
    keywords: first("pdf:keywords", "keywords"),
    journal: first("prism:publicationname"),
    volume: first("prism:volume"),
    number: first("prism:number"),
    pages: first("prism:pagerange") ?? (all("prism:startingpage", "prism:endingpage").join("–") || undefined),
    year: readDate(first("prism:coverdate", "prism:coverdisplaydate", "prism:publicationdate") ?? "").year,
  };
}
