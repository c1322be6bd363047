import { entryFilter } from "../../engine/cite/entry-search";
import { type Engine, perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import { sortingEntries, type SortOrder } from "../../engine/library/sort";
import { findArxivIds, findDois } from "../../engine/reference/identifiers";
import { foldWords } from "../../engine/text/fold";
import { inSlices } from "../../engine/work";
import { isEntry, type Row, type TextRow } from "./views";

const sortCache = perEngine(() => new WeakMap<readonly Entry[], Map<SortOrder, Promise<Entry[]>>>());
const foldedLabels = new WeakMap<TextRow, string>();

/** Every entry, in an order. Each order is worked out once for each state of the libraries. */
export function sortedEntries(engine: Engine, order: SortOrder): Promise<Entry[]> {
  const { entries, targetPath } = engine.libraries;
  const orders = sortCache(engine).get(entries) ?? new Map<SortOrder, Promise<Entry[]>>();
  sortCache(engine).set(entries, orders);
  if (!orders.has(order)) orders.set(order, inSlices(sortingEntries(entries, order, targetPath), engine.host.pause));
  return orders.get(order)!;
}

/** What these entries of earlier readings of the libraries now are. Those that have gone are left out. */
export function counterparts({ libraries }: Engine, entries: Iterable<Entry>): Entry[] {
  return [...entries].flatMap((entry) => libraries.at(entry.path)?.counterpart(entry) ?? []);
}

/** A test for the entry that a DOI or an arXiv id in `text` names, if it has one. */
function identifierTest(text: string): ((entry: Entry) => boolean) | undefined {
  const [doi] = findDois(text);
  const id = (doi ?? findArxivIds(text)[0])?.value.toLowerCase();
  if (id === undefined) return undefined;
  return (entry) => [doi ? "doi" : "eprint", "url"].some((name) => entry.field(name)?.toLowerCase().includes(id));
}

function hasWords(row: TextRow, words: readonly string[]): boolean {
  if (!foldedLabels.has(row)) foldedLabels.set(row, ` ${foldWords(row.label)}`);
  return words.every((word) => foldedLabels.get(row)!.includes(word));
}

/** The rows that match a filter, in the order that they had. */
export async function filterRows(engine: Engine, rows: readonly Row[], filter: string): Promise<readonly Row[]> {
  const folded = foldWords(filter);
  if (!folded) return rows;
  const words = folded.split(" ").map((word) => ` ${word}`);
  const matches = rows.some(isEntry) ? (identifierTest(filter) ?? (await entryFilter(engine, filter))) : undefined;
  return rows.filter((row) => (isEntry(row) ? matches?.(row) : hasWords(row, words)));
}
