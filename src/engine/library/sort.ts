import { parseNames } from "../reference/names";
import { foldWords } from "../text/fold";
import type { Work } from "../work";
import type { Entry } from "./entry";

export const SORT_ORDERS = ["author", "added", "journal", "title", "year"] as const;
export type SortOrder = (typeof SORT_ORDERS)[number];

/** As BibDesk, Better BibTeX, JabRef and BibSonomy write it. */
const ADDED_FIELDS = ["date-added", "dateadded", "creationdate", "added-at", "timestamp"];
/** Sorts after any text, so that an entry that lacks a value comes last. */
const LAST = "\uffff";
const STEP = 1024;

const folded = (text = ""): string => foldWords(text) || LAST;

/** The day and time that an entry says it was added, as `2020-03-15 …`. */
export function dateAdded(entry: Entry): string | undefined {
  for (const name of ADDED_FIELDS) {
    const [, year, month, day, time] = /^(\d{4})[-./](\d\d)[-./](\d\d)[T ]?(.*)/.exec(entry.field(name) ?? "") ?? [];
    if (year) return `${year}-${month}-${day} ${time}`;
  }
  return undefined;
}

export function journalOf(entry: Entry): string | undefined {
  return entry.field("journal") ?? entry.field("booktitle");
}

const title = (entry: Entry): string => folded(entry.field("title") ?? entry.field("booktitle"));
const journal = (entry: Entry): string => folded(journalOf(entry));

function author(entry: Entry): string {
  const [first] = parseNames((entry.field("author") ?? entry.field("editor"))?.slice(0, 200));
  return folded(first && `${first.family} ${first.given ?? ""}`);
}

/** Later years sort first. */
function year(entry: Entry): string {
  const digits = /\d{1,4}/.exec(entry.field("year") ?? "")?.[0];
  return digits ? String(19_999 - Number(digits)) : LAST;
}

const COLUMNS = {
  author: [author, journal, year, title],
  journal: [journal, year, author],
  title: [title],
  year: [year, author, journal, title],
};

/** The text that an entry goes by in an order, for jumping to a letter. Dates have no letters, so a name stands in. */
export function leadOf(entry: Entry, order: SortOrder): string {
  return { author, added: title, journal, title, year: author }[order](entry);
}

/** A stable merge sort, which unlike the built-in one can be interrupted. Gives the indexes of `keys` in their order. */
function* ordering(keys: readonly string[]): Work<number[]> {
  let [from, to] = [keys.map((_, index) => index), keys.map(() => 0)];
  for (let width = 1; width < keys.length; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < keys.length; start += 2 * width) {
      const middle = Math.min(start + width, keys.length);
      const end = Math.min(middle + width, keys.length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && keys[from[left]!]! <= keys[from[right]!]!);
        to[at] = from[takesLeft ? left++ : right++]!;
        if (at % STEP === 0) yield;
      }
    }
  }
  return from;
}

/**
 * `entries`, given in library order, in a sort order. For "added" the newest come first: by their dates, else by their
 * place in the file. The undated entries at the end of the library at `targetPath` were appended last of all.
 */
export function* sortingEntries(entries: readonly Entry[], order: SortOrder, targetPath: string): Work<Entry[]> {
  const keys: string[] = [];
  for (const entry of entries) {
    keys.push(order === "added" ? (dateAdded(entry) ?? "") : COLUMNS[order].map((column) => column(entry)).join("\n"));
    yield;
  }
  for (let index = entries.length - 1; order === "added" && index >= 0; index--) {
    if (entries[index]!.path !== targetPath) continue;
    if (keys[index]) break;
    keys[index] = LAST;
  }
  const sorted = (yield* ordering(keys)).map((index) => entries[index]!);
  return order === "added" ? sorted.reverse() : sorted;
}
