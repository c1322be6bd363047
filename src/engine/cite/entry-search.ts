import { addTo } from "../collections";
import { type Engine, perEngine } from "../engine";
import type { Entry } from "../library/entry";
import type { Library } from "../library/library";
import { foldWords } from "../text/fold";
import { inSlices, TaskQueue, type Work } from "../work";
import { WordIndex } from "./word-index";

/** What a word counts for in the key, the authors, the title, and the year or venue. */
const WEIGHTS = [4, 3, 1.5, 1];
/** Added where the query is how the key starts, and again where it is the whole key. */
const KEY_START = 1000;

type EntryTest = (entry: Entry) => boolean;

interface Match {
  entry: Entry;
  score: number;
}

/** Digits part from letters, so that "kohn1965" finds Kohn and 1965; scripts without spaces part at each sign. */
function wordsOf(text: string): string[] {
  return foldWords(text).match(/\d+|[\u3040-\u30ff\u3400-\u9fff]|[^ \d\u3040-\u30ff\u3400-\u9fff]+/g) ?? [];
}

function searchedTexts(entry: Entry): string[] {
  const venue = entry.field("journal") ?? entry.field("booktitle") ?? "";
  const author = entry.field("author") ?? entry.field("editor") ?? "";
  return [
    entry.key,
    author.replace(/ and /g, " "),
    `${entry.field("title") ?? ""} ${entry.field("subtitle") ?? ""}`,
    `${entry.field("year") ?? ""} ${venue}`,
  ];
}

/** Equal for two readings of an entry only if its searched texts are. Its source will do if it refers to nothing else. */
function signatureOf(entry: Entry, { text }: Library): string {
  const standsAlone = entry.raw?.fields.every(
    ({ name, parts }) =>
      name !== "crossref" &&
      name !== "xdata" &&
      (name === "month" || parts.every((part) => part.kind !== "bare" || /^\d/.test(part.text))),
  );
  return standsAlone ? text.slice(entry.raw!.from, entry.raw!.to) : searchedTexts(entry).join("\n");
}

/** The index of one library file. It outlives each reading of the file, and takes in only the entries that changed. */
class LibraryIndex {
  library?: Library;
  private words = new WordIndex(WEIGHTS);
  /** By row of {@link words}. A row whose entry has gone stays behind, empty. */
  private entries: (Entry | undefined)[] = [];
  private rows = new Map<Entry, number>();
  private keys: string[] = [];
  private rowsBySignature = new Map<string, number[]>();

  *updating(library: Library): Work<void> {
    if (this.keys.length > 2 * library.entries.length) {
      this.words = new WordIndex(WEIGHTS);
      this.keys = [];
      this.rowsBySignature.clear();
    }
    const rowsBySignature = new Map<string, number[]>();
    this.entries = new Array<undefined>(this.keys.length).fill(undefined);
    this.rows = new Map();
    for (const entry of library.entries) {
      const signature = signatureOf(entry, library);
      const row = this.rowsBySignature.get(signature)?.pop() ?? this.add(entry);
      this.entries[row] = entry;
      this.rows.set(entry, row);
      addTo(rowsBySignature, signature, row);
      yield;
    }
    this.rowsBySignature = rowsBySignature;
    this.library = library;
  }

  collect(terms: string[], fuzzy: boolean, best: BestMatches): void {
    const typed = terms.join("");
    const scores = this.words.scores(terms, fuzzy);
    for (let row = 0; row < scores.length; row++) {
      const entry = scores[row]! > 0 && this.entries[row];
      if (!entry) continue;
      const key = this.keys[row]!;
      best.offer(entry, scores[row]! + (key.startsWith(typed) ? KEY_START * (key.length === typed.length ? 2 : 1) : 0));
    }
  }

  /** `undefined` if no entry matches. */
  test(terms: string[], fuzzy: boolean): EntryTest | undefined {
    const { entries, rows } = this;
    const scores = this.words.scores(terms, fuzzy);
    if (!entries.some((entry, row) => entry && scores[row]! > 0)) return undefined;
    return (entry) => {
      const row = rows.get(entry);
      return row !== undefined && scores[row]! > 0;
    };
  }

  private add(entry: Entry): number {
    const fields = searchedTexts(entry).map(wordsOf);
    this.keys.push(fields[0]!.join(""));
    return this.words.add(fields);
  }
}

/** Keeps the best `limit` of many matches without sorting them all. Of equal ones, the earlier wins. */
class BestMatches {
  private matches: Match[] = [];
  private floor = 0;

  constructor(private readonly limit = Infinity) {}

  offer(entry: Entry, score: number): void {
    if (score <= this.floor || this.matches.push({ entry, score }) <= 2 * this.limit) return;
    this.cut();
    this.floor = this.matches[this.limit - 1]?.score ?? 0;
  }

  get entries(): Entry[] {
    this.cut();
    return this.matches.map(({ entry }) => entry);
  }

  private cut(): void {
    this.matches = this.matches.sort((a, b) => b.score - a.score).slice(0, this.limit);
  }
}

const stateOf = perEngine(() => ({ indexes: new Map<string, LibraryIndex>(), queue: new TaskQueue() }));

async function update(engine: Engine, libraries: readonly Library[]): Promise<void> {
  const { indexes } = stateOf(engine);
  for (const library of libraries) {
    if (!indexes.has(library.path)) indexes.set(library.path, new LibraryIndex());
    const index = indexes.get(library.path)!;
    if (index.library !== library) await inSlices(index.updating(library), engine.host.pause);
  }
}

/** Tests for the entries that {@link searchEntries} finds for some words. It saves ranking them, which a filter does not need. */
export function entryFilter(engine: Engine, words: string): Promise<EntryTest> {
  const { indexes, queue } = stateOf(engine);
  return queue.run(async () => {
    const libraries = engine.libraries.all;
    await update(engine, libraries);
    const testsFor = (fuzzy: boolean): EntryTest[] =>
      libraries.flatMap(({ path }) => indexes.get(path)!.test(wordsOf(words), fuzzy) ?? []);
    const exact = testsFor(false);
    const tests = exact.length > 0 ? exact : testsFor(true);
    return (entry) => tests.some((test) => test(entry));
  });
}

export interface EntrySearchOptions {
  /** The open ones unless given. */
  libraries?: readonly Library[];
  limit?: number;
}

/**
 * The entries in which each word of `query` starts a word of the key, authors, title, year or venue, best first.
 * If there are none, a slip in a word is forgiven. An empty query gives all, in library order. The first call builds
 * the index, in slices; so a call with an empty query gets it ready.
 */
export function searchEntries(engine: Engine, query: string, options: EntrySearchOptions = {}): Promise<Entry[]> {
  const { indexes, queue } = stateOf(engine);
  return queue.run(async () => {
    const { libraries = engine.libraries.all, limit } = options;
    await update(engine, libraries);
    const terms = wordsOf(query);
    if (terms.length === 0) return libraries.flatMap(({ entries }) => entries.slice(0, limit)).slice(0, limit);
    const find = (fuzzy: boolean): Entry[] => {
      const best = new BestMatches(limit);
      for (const { path } of libraries) indexes.get(path)!.collect(terms, fuzzy, best);
      return best.entries;
    };
    const found = find(false);
    return found.length > 0 ? found : find(true);
  });
}
