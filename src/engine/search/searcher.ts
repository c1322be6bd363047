import { DocumentSearch } from "./document-search";
import { type Excerpt, EXCERPT_MARGIN, excerptAround, LONGEST_SHOWN } from "./excerpt";
import type { IndexedDocument } from "./index/segment";
import type { TextIndex } from "./index/text-index";
import { compilePattern } from "./patterns/compile";
import type { Match, Matcher, MatchOptions } from "./patterns/matcher";
import type { PatternTerm, Query, Scope } from "./query";
import { type SearchRecord, textsOf, yearOf } from "./search-record";
import { stepThrough, type Watch } from "./watch";

export interface SearchRequest {
  query: Query;
  options: MatchOptions;
  /** Only the records of this library. */
  library?: string;
  /** Only these records, by their place in the list. */
  among?: number[];
  /** How many of the best records get a {@link SearchResult}. */
  limit: number;
  /** How many hits each of those shows at most. */
  hits: number;
  /** Whether to count all their matches, which means reading every page that has one. */
  count?: boolean;
}

/** A passage of a document, or of a field. */
export interface Hit extends Excerpt {
  path?: string;
  /** From 1. A match over a page break is on the page where it starts. */
  page?: number;
  field?: Scope;
}

export interface SearchResult {
  record: number;
  hits: Hit[];
  /** Whether there are matches that `hits` do not show. */
  more: boolean;
  count?: number;
}

export interface SearchAnswer {
  /** Every record that matches, best first. */
  records: number[];
  results: SearchResult[];
}

/** Counting a record's matches stops here. */
export const MOST_COUNTED = 9999;
/** A match in the reference itself outweighs any number of them in a document, which score under 1. */
const FIELD_SCORE = 1.5;
/** The length of document at which one match scores a half. */
const TYPICAL_LENGTH = 40_000;

/** How well a record matches: 0 if it does not. */
type Scorer = (record: number) => number;

interface Term {
  scope: Scope;
  /** Whether it stands under a NOT, so that its matches are no hits. */
  denied: boolean;
  loose: boolean;
  inFields(record: number, limit: number): { text: string; matches: Match[] }[];
  inDocuments?: DocumentSearch;
}

/** Answers queries about a list of records and the documents that they link. */
export class Searcher {
  private readonly texts = new Map<Scope, string[][]>();
  private resolved?: { from: unknown; documents: IndexedDocument[][] };

  constructor(
    private readonly index: TextIndex,
    private readonly records: readonly SearchRecord[],
    private readonly watch: Watch,
  ) {}

  /** Throws a `Refusal` for a bad pattern, and `DamagedFile` if the index fails. */
  search(request: SearchRequest): SearchAnswer {
    const terms: Term[] = [];
    const score = this.scorer(request.query, request.options, terms);
    const watch = terms.some(({ loose }) => loose) ? this.watch : undefined;
    const { library, among } = request;
    const scored: { record: number; score: number }[] = [];
    const consider = (at: number): void => {
      const record = among ? among[at]! : at;
      const own = library === undefined || this.records[record]!.library === library ? score(record) : 0;
      if (own > 0) scored.push({ record, score: own });
    };
    stepThrough((among ?? this.records).length, consider, watch);

    const records = scored.sort((a, b) => b.score - a.score || a.record - b.record).map(({ record }) => record);
    const shown = terms.filter(({ denied }) => !denied);
    const results: SearchResult[] = [];
    const detail = (at: number): unknown => results.push(this.result(records[at]!, shown, request));
    stepThrough(Math.min(request.limit, records.length), detail, watch);
    return { records, results };
  }

  /** Each record's documents that the index has. */
  private get documents(): IndexedDocument[][] {
    const { documents } = this.index;
    if (this.resolved?.from !== documents) {
      const indexed = this.records.map((record) =>
        record.documents.map((path) => documents.get(path)).filter((document) => document !== undefined),
      );
      this.resolved = { from: documents, documents: indexed };
    }
    return this.resolved.documents;
  }

  /** Adds the query's patterns to `terms`. */
  private scorer(query: Query, options: MatchOptions, terms: Term[], denied = false): Scorer {
    if (query.kind === "year") {
      return (record) => {
        const year = yearOf(this.records[record]!);
        return Number(year >= query.first && year <= query.last);
      };
    }
    if (query.kind === "not") {
      const part = this.scorer(query.part, options, terms, !denied);
      return (record) => Number(part(record) === 0);
    }
    if (query.kind === "pattern") {
      const term = this.term(query, compilePattern(query.pattern, query.type, options), denied);
      terms.push(term);
      return this.termScorer(term);
    }
    const parts = query.parts.map((part) => this.scorer(part, options, terms, denied));
    return (record) => {
      let total = 0;
      for (const part of parts) {
        const score = part(record);
        if (score === 0 && query.kind === "and") return 0;
        total += score;
      }
      return total;
    };
  }

  private term({ scope, otherNames }: PatternTerm, matcher: Matcher, denied: boolean): Term {
    if (!this.texts.has(scope)) this.texts.set(scope, []);
    const known = this.texts.get(scope)!;
    const inFields: Term["inFields"] = (record, limit) => {
      const own = (known[record] ??= textsOf(this.records[record]!, scope));
      const texts = otherNames?.get(own[0]!) ?? own;
      return texts
        .map((text) => ({ text, matches: matcher.find(text, limit) }))
        .filter(({ matches }) => matches.length > 0);
    };
    const readsDocuments = scope === "all" || scope === "documents";
    const inDocuments = readsDocuments ? new DocumentSearch(this.index.segments, matcher) : undefined;
    return { scope, denied, loose: matcher.loose, inFields, inDocuments };
  }

  private termScorer(term: Term): Scorer {
    const { inDocuments } = term;
    const { documents } = this;
    const readsFields = term.scope !== "documents";
    return (record) => {
      const inField = readsFields ? term.inFields(record, 1)[0]?.matches[0] : undefined;
      let best = 0;
      for (let at = 0; inDocuments && at < documents[record]!.length; at++) {
        const document = documents[record]![at]!;
        const weight = inDocuments.weight(document);
        // As in BM25: further matches add less and less, and a long document needs more of them.
        if (weight > 0) {
          best = Math.max(best, weight / (weight + 0.25 + (0.75 * (document.to - document.from)) / TYPICAL_LENGTH));
        }
      }
      return inField ? best + (inField.inexact ? FIELD_SCORE / 10 : FIELD_SCORE) : best;
    };
  }

  private result(record: number, terms: Term[], request: SearchRequest): SearchResult {
    // One more than is shown tells whether there are more.
    const limit = request.count ? Math.max(MOST_COUNTED, request.hits + 1) : request.hits + 1;
    const hits: Hit[] = [];
    let count = 0;
    let shown = 0;
    const show = (matches: Match[], hitAt: (rest: Match[]) => [Hit, number]): void => {
      count += matches.length;
      for (let at = 0; at < matches.length && hits.length < request.hits;) {
        const [hit, taken] = hitAt(matches.slice(at, at + LONGEST_SHOWN));
        hits.push(hit);
        at += taken;
        shown += taken;
      }
    };

    let cutShort = false;
    for (const document of this.documents[record]!) {
      const lists = terms.map(({ inDocuments }) => inDocuments?.matches(document, limit) ?? []);
      cutShort ||= lists.some((list) => list.length === limit);
      const matches = lists.length === 1 ? lists[0]! : lists.flat().sort((a, b) => a.from - b.from);
      show(matches, (rest) => documentHit(document, rest));
    }
    for (const term of terms) {
      for (const { text, matches } of term.inFields(record, limit)) {
        // A journal's other names say nothing new.
        if (term.scope === "journal" && hits.some(({ field }) => field === "journal")) break;
        show(matches, (rest) => {
          const { excerpt, marks, taken } = excerptAround(text, 0, rest);
          return [{ field: term.scope, excerpt, marks }, taken];
        });
      }
    }
    return { record, hits, more: cutShort || shown < count, count: request.count ? count : undefined };
  }
}

function documentHit(document: IndexedDocument, matches: Match[]): [Hit, number] {
  const { from } = matches[0]!;
  const to = Math.min(matches[0]!.to, from + LONGEST_SHOWN);
  const pages = document.pagesAround({ from, to });
  // A little more than the margin, so that the excerpt can tell the start of a page from a cut.
  const margin = EXCERPT_MARGIN + 2;
  const { text, start } = document.read(Math.max(pages.from, from - margin), Math.min(pages.to - 1, to + margin));
  const { excerpt, marks, taken } = excerptAround(text, start, matches);
  return [{ path: document.record.path, page: document.pageAt(from), excerpt, marks }, taken];
}
