import SearchableMap from "minisearch/SearchableMap";

/** Shorter words are too like too many others for a slip to be forgiven. */
const FUZZY_LENGTH = 4;
const TWO_SLIPS_LENGTH = 8;
const LONGEST_WORD = 40;
/** What a word counts for if the term is only its start. */
const PREFIX_SHARE = 0.6;

/**
 * Finds rows by the starts of their words. The words are in MiniSearch's radix tree. Its ranking is not used, since it
 * builds an object for every match, which takes seconds for a one-letter query on a large library.
 */
export class WordIndex {
  /** Each word's places, as `row * fields + field`. */
  private readonly places = new Map<string, number[]>();
  private readonly tree = new SearchableMap<number[]>();
  private rowCount = 0;

  /** `weights` has what a word counts for in each field. */
  constructor(private readonly weights: readonly number[]) {}

  /** Adds a row with these words in each field, and gives its number. */
  add(fields: readonly string[][]): number {
    const row = this.rowCount++;
    fields.forEach((words, field) => {
      for (const word of words) {
        let places = this.places.get(word);
        if (!places) {
          this.places.set(word, (places = []));
          this.tree.set(word, places);
        }
        places.push(row * this.weights.length + field);
      }
    });
    return row;
  }

  /** Each row's score, which is 0 unless every term starts one of its words or, with `fuzzy`, nearly is one. */
  scores(terms: readonly string[], fuzzy: boolean): Float32Array {
    let total: Float32Array | undefined;
    for (const term of new Set(terms)) {
      const scores = this.scoresOf(term, fuzzy);
      for (let row = 0; total && row < scores.length; row++) {
        scores[row] = scores[row]! > 0 && total[row]! > 0 ? scores[row]! + total[row]! : 0;
      }
      total = scores;
    }
    return total ?? new Float32Array();
  }

  private scoresOf(term: string, fuzzy: boolean): Float32Array {
    const { weights, tree } = this;
    const scores = new Float32Array(this.rowCount);
    const credit = (places: readonly number[], share: number): void => {
      for (const place of places) {
        const row = Math.floor(place / weights.length);
        scores[row] = Math.max(scores[row]!, share * weights[place % weights.length]!);
      }
    };
    for (const places of tree.atPrefix(term).values()) credit(places, PREFIX_SHARE);
    credit(this.places.get(term) ?? [], 1);
    if (fuzzy && term.length >= FUZZY_LENGTH && term.length <= LONGEST_WORD && !/\d/.test(term)) {
      const near = tree.fuzzyGet(term, term.length < TWO_SLIPS_LENGTH ? 1 : 2);
      for (const [places, slips] of near.values()) credit(places, PREFIX_SHARE / (1 + slips));
    }
    return scores;
  }
}
