import { distance } from "fastest-levenshtein";
import { rawField } from "../bibtex/syntax";
import { addTo } from "../collections";
import { bareDoi } from "../reference/identifiers";
import { creatorsOf } from "../reference/names";
import { firstPage } from "../reference/pages";
import type { Reference } from "../reference/reference";
import { foldWords } from "../text/fold";
import { inSlices, type Pause, type Work } from "../work";
import type { Entry } from "./entry";
import type { Library } from "./library";

export interface Duplicate {
  entry: Entry;
  /** What the two share: an identifier (`doi`, `eprint`, `pmid`), the title and authors, a file, or only the key. */
  reason: "doi" | "eprint" | "pmid" | "title" | "document" | "key";
  /** Whether the titles differ a little. */
  nearly?: boolean;
}

type Source = Pick<Entry, "field" | "raw">;

const IDENTIFIERS = ["doi", "eprint", "pmid"] as const;
const SIMILAR = 0.9;
/** A shorter title ("Introduction", "Editorial") says too little on its own. */
const TELLING_WORDS = 4;
/** Titles are compared up to this length, since the cost grows with its square. */
const COMPARED_LENGTH = 400;
/** A title with a slip or two in it still starts or ends with these many letters, or keeps its third and fourth word. */
const ANCHOR_LENGTH = 16;
const MIDDLE_LENGTH = 10;

function identifierOf(source: Source, name: (typeof IDENTIFIERS)[number]): string | undefined {
  // One that came through `crossref` names the book, not the chapter.
  if (source.raw && !rawField(source.raw, name)) return undefined;
  const value = source.field(name)?.toLowerCase();
  if (!value || !/\d/.test(value)) return undefined;
  return name === "doi" ? bareDoi(value) : value.replace(/^arxiv:|v\d+$/g, "");
}

const foldedTitle = (source: Source): string =>
  foldWords((source.field("title") ?? source.field("booktitle") ?? "").slice(0, COMPARED_LENGTH));

/** "Part II" is nearly "Part I", but another work. */
const numbersOf = (title: string): string => title.match(/\d+|\b[ivx]{1,4}\b/g)?.join("") ?? "";

/** Titles are compared only if they share one of these, and so have the same numbers. */
function anchorsOf(title: string): string[] {
  const letters = title.replace(/^(the|an?) | /g, "");
  const middle = title.split(" ").slice(2, 4).join("");
  const ends = letters ? [`<${letters.slice(0, ANCHOR_LENGTH)}`, `>${letters.slice(-ANCHOR_LENGTH)}`] : [];
  const numbers = numbersOf(title);
  return (middle.length >= MIDDLE_LENGTH ? [...ends, middle] : ends).map((anchor) => `${numbers} ${anchor}`);
}

function nearlyEqual(a: string, b: string, share: number): boolean {
  const allowed = Math.floor(Math.max(a.length, b.length) * (1 - share) + 1e-9);
  return a === b || (Math.abs(a.length - b.length) <= allowed && distance(a, b) <= allowed);
}

function sameCreators(a: Source, b: Source): boolean | undefined {
  const [ours, theirs] = [a, b].map((source) =>
    creatorsOf({ fields: { author: source.field("author") ?? source.field("editor") ?? "" } })
      .slice(0, 20)
      .map(({ family }) => foldWords(family).split(" ").pop()!),
  ) as [string[], string[]];
  if (ours.length === 0 || theirs.length === 0) return undefined;
  const shared = ours.filter((family) => theirs.some((other) => nearlyEqual(family, other, 0.8))).length;
  return shared * 2 > Math.min(ours.length, theirs.length);
}

function sameWork(a: Source, aTitle: string, b: Source, bTitle: string): boolean {
  if (!nearlyEqual(aTitle, bTitle, SIMILAR)) return false;
  const differ = (read: (source: Source) => string | undefined): boolean =>
    Boolean(read(a) && read(b) && read(a) !== read(b));
  const telling = aTitle.split(" ").length >= TELLING_WORDS || /[^\0-\u2fff]{8}/.test(aTitle);
  const otherYear = differ((source) => source.field("year"));
  const otherPage = differ((source) => firstPage(source.field("pages")));
  // A slip in one of these is common. Two at once mean a companion paper, a reprint or another edition.
  if (otherPage && (aTitle !== bTitle || differ((source) => source.field("volume")))) return false;
  if (otherYear && a.field("edition") !== b.field("edition")) return false;
  const creators = sameCreators(a, b);
  if (differ((source) => identifierOf(source, "doi")))
    return aTitle === bTitle && telling && creators === true && !otherYear;
  if (creators === false || ((!telling || !creators) && otherYear)) return false;
  return telling || !otherPage;
}

/** Finds the entries that are the same work as a reference, without comparing it to them all. */
export class DuplicateIndex {
  private readonly byIdentifier = new Map<string, Entry[]>();
  private readonly byAnchor = new Map<string, { entry: Entry; title: string }[]>();

  add(entry: Entry): void {
    for (const name of IDENTIFIERS) {
      const identifier = identifierOf(entry, name);
      if (identifier) addTo(this.byIdentifier, `${name} ${identifier}`, entry);
    }
    const title = foldedTitle(entry);
    for (const anchor of anchorsOf(title)) addTo(this.byAnchor, anchor, { entry, title });
  }

  /** Matches by identifier come first. Keys are not compared. */
  find(sought: Reference | Entry): Duplicate[] {
    const source: Source = "field" in sought ? sought : { field: (name) => sought.fields[name] };
    const found = new Map<Entry, Duplicate>();
    for (const name of IDENTIFIERS) {
      for (const entry of this.byIdentifier.get(`${name} ${identifierOf(source, name)}`) ?? []) {
        if (!found.has(entry)) found.set(entry, { entry, reason: name });
      }
    }
    const title = foldedTitle(source);
    for (const { entry, title: other } of anchorsOf(title).flatMap((anchor) => this.byAnchor.get(anchor) ?? [])) {
      if (entry === sought || found.has(entry) || !sameWork(source, title, entry, other)) continue;
      found.set(entry, { entry, reason: "title", nearly: title !== other });
    }
    return [...found.values()].filter(({ entry }) => entry !== sought);
  }
}

function* indexing(entries: readonly Entry[]): Work<DuplicateIndex> {
  const index = new DuplicateIndex();
  for (const entry of entries) {
    index.add(entry);
    yield;
  }
  return index;
}

const indexes = new WeakMap<Library, Promise<DuplicateIndex>>();

/** The entries that `reference` repeats, likeliest first. Its key counts only if it has one of its own. */
export async function findDuplicates(
  reference: Reference,
  libraries: readonly Library[],
  pause?: Pause,
): Promise<Duplicate[]> {
  let found: Duplicate[] = [];
  for (const library of libraries) {
    if (!indexes.has(library)) indexes.set(library, inSlices(indexing(library.entries), pause));
    found = found.concat((await indexes.get(library)!).find(reference));
  }
  const sameKey = libraries.flatMap((library) => (reference.key && library.find(reference.key)) || []);
  const onlyKey = sameKey.filter((entry) => !found.some((duplicate) => duplicate.entry === entry));
  return [...found, ...onlyKey.map((entry): Duplicate => ({ entry, reason: "key" }))];
}

const REASONS = {
  doi: "DOI",
  eprint: "arXiv id",
  pmid: "PMID",
  title: "title and authors",
  document: "document",
  key: "key",
};

/** "the same DOI". */
export function describeReason({ reason, nearly }: Duplicate): string {
  return `${nearly ? "nearly " : ""}the same ${REASONS[reason]}`;
}
