import { Parser } from "htmlparser2";
import { addTo } from "../../collections";
import { LIMITS } from "../../limits";
import { tidy, withPlainSpaces } from "../../text/fold";
import type { Work } from "../../work";
import type { Draft, Extraction } from "../draft";
import { Collector } from "./assemble";
import type { Format, Slip } from "./format";
import { plainText } from "./markup";
import { changed, type Lookup, type Mapping, type Parts, pickParts, splitValues, type Value } from "./record";

const CONFERENCE = "citation_conference_title citation_conference eprints.event_title";
const BOOK = "citation_inbook_title citation_book_title eprints.book_title";
const JOURNAL = "citation_journal_title prism.publicationname eprints.publication";
const SCHOOL = "citation_dissertation_institution";
const INSTITUTION = "citation_technical_report_institution";

/** Names are in lower case, with `dcterms.` as `dc.` and `bepress_citation_` as `citation_`. */
const MAPPING: Mapping = {
  author:
    "citation_author citation_authors eprints.creators_name dc.creator dc.creator.personalname dc.contributor.author dc.contributor",
  editor: "citation_editor eprints.editors_name",
  title: "citation_title eprints.title dc.title prism.title",
  container: `${BOOK} ${CONFERENCE} ${JOURNAL} dc.relation.ispartof`,
  shortjournal: "citation_journal_abbrev",
  series: "citation_series_title eprints.series",
  volume: "citation_volume prism.volume eprints.volume dc.citation.volume dc.source.volume",
  number:
    "citation_issue citation_technical_report_number prism.number eprints.number dc.citation.issue dc.source.issue",
  pages:
    "citation_firstpage citation_pages prism.startingpage prism.pagerange eprints.pagerange dc.citation.spage dc.identifier.pagenumber",
  lastpage: "citation_lastpage prism.endingpage dc.citation.epage",
  articlenumber: "citation_article_number",
  date: "citation_publication_date citation_cover_date citation_date citation_year prism.coverdate prism.publicationdate eprints.date dc.date.issued dc.issued dc.date citation_online_date dc.date.created dc.created",
  publisher: `${SCHOOL} ${INSTITUTION} citation_publisher eprints.publisher eprints.institution dc.publisher`,
  address: "eprints.place_of_pub",
  genre: "citation_dissertation_name eprints.thesis_type dc.type",
  doi: "citation_doi prism.doi dc.identifier.doi eprints.doi eprints.id_number dc.identifier",
  eprint: "citation_arxiv_id",
  serial: "citation_isbn citation_issn prism.isbn prism.issn prism.eissn eprints.isbn eprints.issn dc.source.issn",
  pmid: "citation_pmid",
  url: "citation_abstract_html_url citation_public_url citation_fulltext_html_url canonical og:url prism.url dc.identifier.uri",
  pdf: "citation_pdf_url eprints.document_url",
  keywords: "citation_keywords citation_keyword eprints.keywords dc.subject prism.keyword",
  abstract: "citation_abstract eprints.abstract dc.abstract dc.description.abstract dc.description",
};

const PLAIN_PAGE: Mapping = {
  author: "author",
  title: "og:title twitter:title <title>",
  container: "og:site_name application-name",
  date: "article:published_time date",
  url: "canonical og:url",
};

/** The first type whose tags the page has. */
const TYPE_TAGS = {
  phdthesis: SCHOOL,
  techreport: `${INSTITUTION} citation_technical_report_number`,
  inproceedings: CONFERENCE,
  incollection: BOOK,
  article: JOURNAL,
};
/** Else the first whose words are in the type that it declares. */
const TYPE_WORDS = {
  phdthesis: /thesis|dissertation/i,
  inproceedings: /conference/i,
  incollection: /chapter|book.?(?:section|part)/i,
  book: /\bbook\b/i,
  techreport: /report|working.?paper/i,
};

interface Page {
  get: Lookup;
  /** The text of its `pre` and `textarea` elements, on the lines where it stands. */
  preformatted: string;
  /** Why the rest of it was not read. */
  slip?: Slip;
}

function scanPage(text: string): Page {
  const tags = new Map<string, Value[]>();
  let inside: string | undefined;
  let title: Value | undefined;
  let preformatted = "";
  let copiedTo = 0;
  let depth = 0;
  let slip: Slip | undefined;
  const add = (name: string, content = ""): void => {
    const [start, end] = [parser.startIndex, parser.endIndex + 1];
    const at = text.slice(start, end).lastIndexOf(content);
    const place = at < 0 ? { from: start, to: end } : { from: start + at, to: start + at + content.length };
    const usual = name
      .trim()
      .toLowerCase()
      .replace(/^bepress_/, "")
      .replace(/^dc(?:terms)?[.:]/, "dc.");
    addTo(tags, usual, { text: content, ...place });
  };
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      if (++depth > LIMITS.nesting) {
        slip ??= { at: parser.startIndex, message: `the HTML nests deeper than ${LIMITS.nesting} levels` };
        parser.pause();
      } else if (name === "meta") add(attributes.name ?? attributes.property ?? "", attributes.content);
      else if (name === "link" && attributes.rel === "canonical") add("canonical", attributes.href);
      else if (name === "pre" || name === "textarea" || (name === "title" && !title)) inside = name;
    },
    ontext(data) {
      if (inside === "title")
        title = { text: (title?.text ?? "") + data, from: title?.from ?? parser.startIndex, to: parser.endIndex + 1 };
      else if (inside) {
        preformatted += text.slice(copiedTo, parser.startIndex).replace(/[^\n]+/g, "") + data;
        copiedTo = parser.endIndex + 1;
      }
    },
    onclosetag(name) {
      depth--;
      if (name === inside) inside = undefined;
    },
  });
  parser.end(withPlainSpaces(text));
  if (title) tags.set("<title>", [title]);
  return { get: (name) => changed(tags.get(name), (content) => tidy(plainText(content))), preformatted, slip };
}

function typeOf(get: Lookup, parts: Parts): string {
  const has = (names: string): boolean => names.split(" ").some((name) => get(name).length > 0);
  const declared = [...get("eprints.type"), ...get("dc.type")].map(({ text }) => text).join(" ");
  const type =
    Object.entries(TYPE_TAGS).find(([, names]) => has(names))?.[0] ??
    Object.entries(TYPE_WORDS).find(([, words]) => words.test(declared))?.[0];
  if (type) return type;
  if (parts.shortjournal ?? (parts.container && parts.volume)) return "article";
  return has("citation_isbn prism.isbn") ? "book" : "misc";
}

/** The draft's text is the stretch of the page that holds the tags. */
function draftOf(text: string, method: string, type: string, parts: Parts, remark?: string): Draft | undefined {
  const values = Object.values(parts).flat();
  const first = values.reduce((least, { from, to }) => (to > from ? Math.min(least, from) : least), text.length);
  const last = values.reduce((most, { to }) => Math.max(most, to), 0);
  const [from, to] = [Math.max(0, text.lastIndexOf("<", first)), text.indexOf(">", last - 1) + 1 || text.length];
  return new Collector(text).add(method, { type, parts, from, to, remark, incomplete: remark !== undefined });
}

function absolute(url: string, base: string | undefined): string | undefined {
  try {
    return new URL(url, base).href;
  } catch {
    return undefined;
  }
}

function citationDraft(text: string, get: Lookup, url?: string): Draft | undefined {
  const parts = pickParts(MAPPING, get);
  if (!parts.title && !parts.doi?.some((doi) => /\b10\.\d{4}/.test(doi.text))) return undefined;
  if (/journal/i.test(get("dc.type")[0]?.text ?? ""))
    parts.container ??= get("dc.source").filter((name) => !/[:/]/.test(name.text));
  // Some sites repeat the whole block of tags.
  const copies = get("citation_title").filter((title) => title.text === parts.title?.[0]?.text).length;
  const names = splitValues(parts.author, ";");
  const once = names.length / copies;
  parts.author =
    Number.isInteger(once) && names.every((name, at) => name.text === names[at % once]!.text)
      ? names.slice(0, once)
      : names;
  parts.pdf = changed(parts.pdf, (pdf) => absolute(pdf, url ?? parts.url?.[0]?.text) ?? pdf);
  if (url) parts.url = [...(parts.url ?? []), { text: url, from: 0, to: 0 }];
  // News sites and blogs carry a Dublin Core title too.
  const isScant = get("citation_title").length === 0 && !(names.length > 0 && parts.date);
  return draftOf(
    text,
    html.id,
    typeOf(get, parts),
    parts,
    isScant ? "The page's tags give no author or no date." : undefined,
  );
}

function* read(text: string): Work<Extraction> {
  const { get, slip } = scanPage(text);
  yield;
  const draft = citationDraft(text, get);
  if (draft) return { drafts: [draft], problems: [] };
  const collector = new Collector(text);
  collector.report(slip);
  return collector.extraction;
}

const SIGN =
  /(?:^|>)[^\S\n]*<(?:!doctype html|html[\s>]|head>)|<meta\s[^<>]{0,2000}(?:name|property)=["']?(?:(?:bepress_)?citation_|dc[.:]|dcterms\.|prism\.|eprints\.)/im;

export const html: Format = { id: "html", locate: (text) => text.search(SIGN), read };

/** What a page shows as preformatted text, which is how sites offer a record to copy. */
export function preformattedText(text: string): string {
  return scanPage(text).preformatted;
}

/** The work that the page at `url` describes or, if it has no citation tags, the page itself, as a guess. */
export function readWebPage(text: string, url: string): Draft | undefined {
  const { get } = scanPage(text);
  const cited = citationDraft(text, get, url);
  const parts = pickParts(PLAIN_PAGE, get);
  if (cited ?? !parts.title) return cited;
  parts.url = [...(parts.url ?? []), { text: url, from: 0, to: 0 }];
  return draftOf(
    text,
    "web-page",
    "misc",
    parts,
    "The page has no citation tags, so this is an entry for the page itself.",
  );
}
