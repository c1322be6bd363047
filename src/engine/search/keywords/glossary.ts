import type { DocumentCandidates } from "./cache";
import { plainer } from "./candidates";
import { keyOf } from "./inflection";

/** A keyword occurs in this many documents or more. */
export const FEWEST_DOCUMENTS = 3;
/** In this many of them it stands whole, where a noun phrase must. */
const FEWEST_WHOLE = 2;
/** From this many documents on, a passage that they copy from one another counts once. Fewer cannot show that. */
const TELLS_COPIES = 20;
const NAMED_SHARED = 3;

interface Term {
  keyword: string;
  /** Places in the list of documents, and how often each has it. */
  documents: number[];
  counts: number[];
  /** The first few different contexts. */
  contexts: number[];
  whole: number;
}

export interface Tally {
  keyword: string;
  count: number;
}

export interface DocumentScore {
  path: string;
  score: number;
}

export interface RelatedDocument extends DocumentScore {
  /** The shared keywords that count most. */
  shared: string[];
}

function termsOf(documents: readonly DocumentCandidates[]): Map<string, Term> {
  const terms = new Map<string, Term>();
  for (const { spellings } of documents) {
    for (const keyword of spellings) {
      const key = keyOf(keyword);
      const term = terms.get(key);
      if (term) term.keyword = plainer(term.keyword, keyword);
      else terms.set(key, { keyword, documents: [], counts: [], contexts: [], whole: 0 });
    }
  }
  documents.forEach(({ keys, counts, contexts, whole }, document) => {
    keys.split("\n").forEach((key, at) => {
      const term = terms.get(key);
      if (!term) return;
      term.documents.push(document);
      term.counts.push(counts[at] ?? 1);
      if (whole[at] !== "1") return;
      term.whole++;
      if (term.contexts.length < FEWEST_DOCUMENTS && !term.contexts.includes(contexts[at]!)) {
        term.contexts.push(contexts[at]!);
      }
    });
  });
  const isKeyword = ({ documents: { length }, whole, contexts }: Term): boolean =>
    length >= FEWEST_DOCUMENTS && (documents.length < TELLS_COPIES ? whole : contexts.length) >= FEWEST_WHOLE;
  return new Map([...terms].filter(([, term]) => isKeyword(term)).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The keywords of some documents. It does not change. */
export class Glossary {
  private readonly paths: string[];
  private readonly terms: Map<string, Term>;
  private readonly termsByPath = new Map<string, { terms: Term[]; counts: number[] }>();
  /** The length of each document's vector of weights. */
  private readonly lengths: number[];

  constructor(documents: readonly DocumentCandidates[]) {
    this.paths = documents.map(({ path }) => path);
    this.terms = termsOf(documents);
    const own = documents.map(() => ({ terms: [] as Term[], counts: [] as number[] }));
    for (const term of this.terms.values()) {
      term.documents.forEach((document, at) => {
        own[document]!.terms.push(term);
        own[document]!.counts.push(term.counts[at]!);
      });
    }
    this.lengths = own.map(({ terms, counts }) =>
      Math.sqrt(terms.reduce((sum, term, at) => sum + this.weight(term, counts[at]!) ** 2, 0)),
    );
    this.paths.forEach((path, document) => this.termsByPath.set(path, own[document]!));
  }

  /** Every keyword in alphabetical order, with the number of its documents. */
  all(): Tally[] {
    return Array.from(this.terms.values(), ({ keyword, documents }) => ({ keyword, count: documents.length }));
  }

  /** The keywords of these documents, the most telling first, with the number of their occurrences there. */
  keywordsOf(paths: readonly string[]): Tally[] {
    return [...this.countsIn(paths)]
      .map(([term, count]) => ({ keyword: term.keyword, count, weight: this.weight(term, count) }))
      .sort((a, b) => b.weight - a.weight)
      .map(({ keyword, count }) => ({ keyword, count }));
  }

  /** The documents that have a keyword in any spelling, scored and ordered by how often. */
  documentsWith(keyword: string): DocumentScore[] {
    const { documents = [], counts = [] } = this.terms.get(keyOf(keyword)) ?? {};
    return documents.map((document, at) => ({ path: this.paths[document]!, score: counts[at]! })).sort(bestFirst);
  }

  /** The other documents that share keywords with these, best first. A score is a cosine, from 0 to 1. */
  relatedTo(paths: readonly string[], limit = Infinity): RelatedDocument[] {
    const weights = [...this.countsIn(paths)].map(([term, count]) => ({ term, weight: this.weight(term, count) }));
    const length = Math.sqrt(weights.reduce((sum, { weight }) => sum + weight ** 2, 0));
    const found = new Map<number, RelatedDocument>();
    for (const { term, weight } of weights.sort((a, b) => b.weight - a.weight)) {
      term.documents.forEach((document, at) => {
        const related = found.get(document) ?? { path: this.paths[document]!, score: 0, shared: [] };
        found.set(document, related);
        related.score += (weight * this.weight(term, term.counts[at]!)) / (length * this.lengths[document]!);
        if (related.shared.length < NAMED_SHARED) related.shared.push(term.keyword);
      });
    }
    const others = [...found.values()].filter(({ path }) => !paths.includes(path));
    return others.sort(bestFirst).slice(0, limit);
  }

  private countsIn(paths: readonly string[]): Map<Term, number> {
    const sums = new Map<Term, number>();
    for (const path of new Set(paths)) {
      const { terms = [], counts = [] } = this.termsByPath.get(path) ?? {};
      terms.forEach((term, at) => sums.set(term, (sums.get(term) ?? 0) + counts[at]!));
    }
    return sums;
  }

  /** More for a keyword that a document repeats, and for one that few documents have. */
  private weight({ documents }: Term, count: number): number {
    return (1 + Math.log(count)) * Math.log(1 + this.paths.length / documents.length);
  }
}

function bestFirst(a: DocumentScore, b: DocumentScore): number {
  return b.score - a.score || (a.path < b.path ? -1 : 1);
}
