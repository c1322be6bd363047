import MiniSearch from "minisearch";
import { addTo } from "../collections";
import { type Engine, perEngine } from "../engine";
import type { Entry } from "../library/entry";
import type { Library } from "../library/library";
import { foldWords } from "../text/fold";
import { inSlices, TaskQueue, type Work } from "../work";

/** An entry's searched words. Each text has a space before every word, so that a scan can find where words start. */
interface Row {
  id: number;
  key: string;
  author: string;
  title: string;
  rest: string;
  entry: Entry;
}

interface Match {
  row: Row;
  score: number;
}

const BOOST = { key: 4, author: 3, title: 1.5, rest: 1 };
const FIELDS = ["key", "author", "title", "rest"] as const;
/** A shorter term starts so many words that a scan is faster than the index. */
const INDEXED_LENGTH = 4;
const KEY_START = 1e6;

/** Digits part from letters, so that "kohn1965" finds Kohn and 1965; scripts without spaces part at each sign. */
function wordsOf(text = ""): string {
  const folded = foldWords(text).replace(/\d+|[\u3040-\u30ff\u3400-\u9fff]/g, " $& ");
  return ` ${folded}`.replace(/ {2,}/g, " ").trimEnd();
}

function searchedText(entry: Entry): string[] {
  const venue = entry.field("journal") ?? entry.field("booktitle") ?? "";
  const author = entry.field("author") ?? entry.field("editor") ?? "";
  return [
    entry.key,
    author.replace(/ and /g, " "),
    entry.field("title") ?? "",
    `${entry.field("year") ?? ""} ${venue}`,
  ];
}

/** What the scanned terms add to a row's score; 0 if one of them starts none of its words. */
function scanScore(row: Row, starts: readonly string[]): number {
  let score = 1;
  for (const start of starts) {
    if (row.key.includes(start)) score += BOOST.key;
    else if (row.author.includes(start)) score += BOOST.author;
    else if (row.title.includes(start)) score += BOOST.title;
    else if (row.rest.includes(start)) score += BOOST.rest;
    else return 0;
  }
  return score;
}

/** The index of one library file. It outlives each reading of the file, and takes in only the entries that changed. */
class LibraryIndex {
  library?: Library;
  private readonly index = new MiniSearch<Row>({
    fields: [...FIELDS],
    tokenize: (text) => text.split(" "),
    processTerm: (term) => (term.length >= INDEXED_LENGTH ? term : null),
    searchOptions: { boost: BOOST, prefix: true, combineWith: "AND" },
  });
  private readonly rows = new Map<number, Row>();
  private byText = new Map<string, Row[]>();
  private nextId = 0;

  *updating(library: Library): Work<void> {
    const byText = new Map<string, Row[]>();
    for (const entry of library.entries) {
      const texts = searchedText(entry);
      const signature = texts.join("\n");
      const row = this.byText.get(signature)?.pop() ?? this.add(entry, texts);
      row.entry = entry;
      addTo(byText, signature, row);
      yield;
    }
    for (const row of [...this.byText.values()].flat()) {
      this.index.remove(row);
      this.rows.delete(row.id);
      yield;
    }
    this.byText = byText;
    this.library = library;
  }

  collect(words: string, fuzzy: boolean, matches: Match[]): void {
    const terms = words.split(" ").filter(Boolean);
    const indexed = terms.filter((term) => term.length >= INDEXED_LENGTH);
    const starts = terms.filter((term) => term.length < INDEXED_LENGTH).map((term) => ` ${term}`);
    const offer = (row: Row, score: number): void => {
      const scanned = scanScore(row, starts);
      const keyScore = row.key === words ? 2 * KEY_START : row.key.startsWith(words) ? KEY_START : 0;
      if (scanned > 0) matches.push({ row, score: score + scanned + keyScore });
    };
    if (indexed.length === 0) for (const row of this.rows.values()) offer(row, 0);
    else {
      const found = this.index.search(indexed.join(" "), { fuzzy: (term) => fuzzy && !/\d/.test(term) && 0.25 });
      for (const { id, score } of found) offer(this.rows.get(id as number)!, score);
    }
  }

  private add(entry: Entry, texts: string[]): Row {
    const [key = "", author = "", title = "", rest = ""] = texts.map(wordsOf);
    const row = { id: this.nextId++, key, author, title, rest, entry };
    this.index.add(row);
    this.rows.set(row.id, row);
    return row;
  }
}

const stateOf = perEngine(() => ({ indexes: new Map<string, LibraryIndex>(), queue: new TaskQueue() }));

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
    for (const library of libraries) {
      if (!indexes.has(library.path)) indexes.set(library.path, new LibraryIndex());
      const index = indexes.get(library.path)!;
      if (index.library !== library) await inSlices(index.updating(library), engine.host.pause);
    }
    const words = wordsOf(query);
    if (!words) return libraries.flatMap(({ entries }) => entries.slice(0, limit)).slice(0, limit);
    const matches: Match[] = [];
    for (const fuzzy of [false, true]) {
      if (matches.length === 0) for (const { path } of libraries) indexes.get(path)!.collect(words, fuzzy, matches);
    }
    matches.sort((a, b) => b.score - a.score);
    return matches.slice(0, limit).map(({ row }) => row.entry);
  });
}
