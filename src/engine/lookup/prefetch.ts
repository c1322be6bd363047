import type { Engine } from "../engine";
import type { Draft } from "../extract/draft";
import type { Identifier } from "../reference/identifier-syntax";
import { Fault, orFault } from "./fault";
import { planFor, type PlanOptions } from "./plan";
import { bareArxivId, fetchPreprints } from "./services/arxiv";
import { fetchPmids } from "./services/pubmed";
import type { Match } from "./services/replies";
import { Web, type WebOptions } from "./web";

/** Gives the record for an identifier, if it has been fetched already. */
export type Prefetched = (identifier: Identifier) => Match | undefined;

const BATCH = 50;
const BATCHED = [
  { field: "eprint", fetchAll: fetchPreprints },
  { field: "pmid", fetchAll: fetchPmids },
] as const;

const bare = ({ field, value }: Identifier): string => (field === "eprint" ? bareArxivId(value) : value);

/**
 * Fetches the records of many drafts in few requests, where a service allows it; arXiv takes only one every three
 * seconds. What it does not get is left for each draft's own look-up, which reports why.
 */
export async function prefetch(
  engine: Engine,
  drafts: readonly Draft[],
  options: PlanOptions & WebOptions,
): Promise<Prefetched> {
  const web = new Web(engine, options);
  const wanted = drafts.flatMap((draft) => planFor(engine, draft, options)?.identifiers[0] ?? []);
  const records = new Map<string, Match>();
  for (const { field, fetchAll } of BATCHED) {
    const ids = [...new Set(wanted.filter((identifier) => identifier.field === field).map(bare))];
    for (let start = 0; start < ids.length - 1; start += BATCH) {
      const matches = await orFault(fetchAll(web, ids.slice(start, start + BATCH)));
      if (matches instanceof Fault) break;
      for (const match of matches)
        records.set(`${field} ${bare({ field, value: match.record.fields[field]! })}`, match);
    }
  }
  return (identifier) => records.get(`${identifier.field} ${bare(identifier)}`);
}
