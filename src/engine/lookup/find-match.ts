import type { Engine } from "../engine";
import type { Draft } from "../extract/draft";
import { type Problem, Refusal } from "../problem";
import type { Identifier } from "../reference/identifier-syntax";
import { withJournalsAsSet } from "../reference/journals/journals";
import { titleOf } from "../reference/reference";
import { squeeze } from "../text/fold";
import { agrees, fit, resembles } from "./agreement";
import { stopIfCancelled } from "./fault";
import { adoptMatch } from "./merge";
import { isBare, ownUrlsOf, type Plan, planFor, type PlanOptions } from "./plan";
import type { Prefetched } from "./prefetch";
import { type Query, readQueriesFile, urlsOf } from "./queries-file";
import { identifiersIn, runQuery, valuesFor } from "./run-query";
import { withPublishedVersion } from "./services/arxiv";
import { WEB_PAGE_METHOD } from "./services/page";
import type { Match } from "./services/replies";
import { fetchIdentifier, hasOtherIdentifier, searchesFor } from "./sources";
import { Web, type WebOptions } from "./web";

export interface LookupOptions extends PlanOptions, WebOptions {
  prefetched?: Prefetched;
}

/** What the services had to say about a draft. */
export interface Finding {
  /** The record of its work, if one agrees with it. */
  match?: Match;
  /** Without a match: records for the user to choose from, the best first. */
  candidates: Match[];
  /** Faults that may have kept a match from being found, and those in the queries file. */
  problems: Problem[];
  /** Without a match: a page that one of the user's queries wants opened. */
  browse?: string;
}

const MAX_CANDIDATES = 5;

/** Tries one source after another, until one has a reliable record that agrees with the draft. */
class Search {
  private match?: Match;
  private browse?: string;
  private readonly candidates: Match[] = [];
  private readonly problems: Problem[] = [];

  constructor(
    private readonly web: Web,
    private readonly draft: Draft,
    private readonly plan: Plan,
    private readonly options: LookupOptions,
  ) {}

  async run(queries: readonly Query[]): Promise<Finding> {
    const { web, draft, plan } = this;
    const steps = [
      ...queries.map((query) => () => this.tryQuery(query)),
      ...plan.identifiers.map((identifier) => () => this.tryIdentifier(identifier)),
      ...(plan.titles ? searchesFor(web, draft) : []).map((search) => async () => this.weigh(await search(), false)),
    ];
    for (const step of steps) {
      stopIfCancelled(this.options.signal);
      await step().catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        if (!this.problems.some(({ message }) => message === error.problem.message)) this.problems.push(error.problem);
      });
      if (!this.match?.record.reliable) continue;
      const match = this.match.record.method === "arxiv" ? await withPublishedVersion(web, this.match) : this.match;
      return { match, candidates: [], problems: this.problems.filter(({ file }) => file !== undefined) };
    }
    const { match, problems, browse } = this;
    return { match, problems, browse, candidates: this.ranked(this.candidates).slice(0, MAX_CANDIDATES) };
  }

  /** Whether an identifier is the user's own word, or all there is, so that nothing could speak against its record. */
  private isVouchedFor({ field }: Identifier): boolean {
    const { draft, options } = this;
    return Boolean(options.typed?.has(field)) || isBare(draft) || (draft.reliable && !titleOf(draft));
  }

  private async tryQuery(query: Query): Promise<void> {
    const values = this.browse === undefined ? valuesFor(query, this.draft, this.plan) : undefined;
    if (!values) return;
    const { matches, browse, problems = [] } = await runQuery(this.web, query, values);
    this.browse = browse;
    for (const problem of problems) this.problems.push(problem);
    const sent = this.plan.identifiers.filter(({ field }) => identifiersIn(query).includes(field));
    const fitting = matches.filter((match) => !sent.some((identifier) => hasOtherIdentifier(match, identifier)));
    const isNamed = sent.length > 0 && matches.length === 1;
    if (isNamed && fitting[0] && sent.some((identifier) => this.isVouchedFor(identifier))) this.accept(fitting[0]);
    else this.weigh(fitting, isNamed);
  }

  private async tryIdentifier(identifier: Identifier): Promise<void> {
    const fetched = this.options.prefetched?.(identifier) ?? (await fetchIdentifier(this.web, identifier));
    const match = await this.withDocumentLookedUp(fetched);
    if (this.isVouchedFor(identifier) && !hasOtherIdentifier(match, identifier)) return this.accept(match);
    // A plain page says less than the reference that links to it, so it confirms nothing.
    if (match.record.method === WEB_PAGE_METHOD) return;
    if (agrees(this.draft, match.record, true)) this.accept(match);
    else this.candidates.push(match);
  }

  /** A PDF that was fetched is looked up in its turn, as one that was dropped would be. */
  private async withDocumentLookedUp(fetched: Match): Promise<Match> {
    const { record } = fetched;
    if (!record.document) return fetched;
    // Without its address, which would only lead to the same PDF again.
    const unlinked = { ...record, fields: { ...record.fields, url: "" } };
    const { match, candidates, problems } = await findMatch(this.web.engine, unlinked, {
      ...this.options,
      typed: undefined,
    });
    this.candidates.push(...candidates);
    this.problems.push(...problems);
    return match ? { service: match.service, record: adoptMatch(record, match) } : fetched;
  }

  private accept(match: Match): void {
    if (match.record.reliable || !this.match) this.match = match;
  }

  /** Accepts the record that agrees best, unless another does just as well. */
  private weigh(matches: readonly Match[], named: boolean): void {
    const { draft } = this;
    const [best, next] = this.ranked(matches.filter(({ record }) => agrees(draft, record, named)));
    const isClear = best && (!next || fit(draft, best.record) > fit(draft, next.record));
    if (isClear && (best.record.reliable || !draft.reliable)) this.accept(best);
    else
      this.candidates.push(
        ...matches.filter(({ record }) => record === best?.record || (record.reliable && resembles(draft, record))),
      );
  }

  /** The best first, and each work once. */
  private ranked(matches: readonly Match[]): Match[] {
    const nameOf = ({ record }: Match): string =>
      record.fields.doi?.toLowerCase() ?? squeeze(`${titleOf(record)} ${record.fields.year}`);
    return matches
      .filter((match, index) => matches.findIndex((other) => nameOf(other) === nameOf(match)) === index)
      .sort((a, b) => fit(this.draft, b.record) - fit(this.draft, a.record));
  }
}

/** Asks about a draft as far as the settings and `options` allow. Faults are among the problems; only a cancel is thrown. */
export async function findMatch(engine: Engine, draft: Draft, options: LookupOptions = {}): Promise<Finding> {
  const plan = planFor(engine, draft, options);
  if (!plan) return { candidates: [], problems: [] };
  const { queries, problems } = await readQueriesFile(engine);
  const web = new Web(engine, options, [...ownUrlsOf(draft, options.typed), ...queries.flatMap(urlsOf)]);
  const finding = await new Search(web, draft, plan, options).run(queries);
  const named = await withJournalsAsSet(
    engine,
    [...finding.candidates, ...(finding.match ? [finding.match] : [])].map(({ record }) => record),
  );
  return {
    ...finding,
    match: finding.match && { ...finding.match, record: named.references[finding.candidates.length]! },
    candidates: finding.candidates.map((candidate, index) => ({ ...candidate, record: named.references[index]! })),
    problems: [...problems, ...finding.problems, ...named.problems],
  };
}
