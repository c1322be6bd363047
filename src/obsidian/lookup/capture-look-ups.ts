import { perEngine } from "../../engine/engine";
import type { Draft } from "../../engine/extract/draft";
import type { Finding, LookupOptions } from "../../engine/lookup/find-match";
import { adoptMatch, type Change, changesBetween, withChanges } from "../../engine/lookup/merge";
import { planFor } from "../../engine/lookup/plan";
import type { Match } from "../../engine/lookup/services/replies";
import { problemOf } from "../../engine/problem";
import { IDENTIFIER_FIELDS } from "../../engine/reference/identifier-syntax";
import { Signal } from "../../engine/signal";
import { type CaptureItem, captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";

/** Where the look-up of one item stands. Each step is a new object. */
export type LookupState =
  { phase: "running"; service?: string } | { phase: "done"; finding: Finding; changes: Change[]; before: Draft };

interface Run {
  stop: AbortController;
  finish(): void;
}

/** The look-ups of the items in the capture queue. Like the queue, they outlive the view. */
export class CaptureLookups {
  readonly changed = new Signal();
  private readonly states = new WeakMap<CaptureItem, LookupState>();
  private readonly runs = new Map<CaptureItem, Run>();

  constructor(private readonly clipbib: Clipbib) {}

  /** How many items are being looked up or wait for their turn. */
  get running(): number {
    return this.runs.size;
  }

  stateOf(item: CaptureItem): LookupState | undefined {
    return this.states.get(item);
  }

  /** Looks up, one after another, those of `items` for which the settings allow it unasked. */
  async arrived(items: readonly CaptureItem[]): Promise<void> {
    const { clipbib } = this;
    const planned = items.filter(({ draft, editing }) => !editing && planFor(clipbib, draft, {}));
    if (planned.length === 0) return;
    const runs = planned.map((item) => [item, this.begin(item)] as const);
    this.changed.emit();
    const { prefetch } = await import("../../engine/lookup/prefetch");
    const drafts = planned.map(({ draft }) => draft);
    const prefetched = await prefetch(clipbib, drafts, { signal: runs[runs.length - 1]![1].stop.signal }).catch(
      () => undefined,
    );
    for (const [item, run] of runs) await this.carryOut(item, run, { prefetched });
  }

  /** Looks an item up at the user's request, which lets its title be sent. */
  async request(item: CaptureItem): Promise<void> {
    const run = this.begin(item);
    this.changed.emit();
    const finding = await this.carryOut(item, run, { titles: true });
    if (finding?.browse && !finding.match && finding.candidates.length === 0) window.open(finding.browse);
  }

  /** Stops the look-ups of the items that `isUnwanted` picks, or all. */
  cancel(isUnwanted: (item: CaptureItem) => boolean = () => true): void {
    const items = [...this.runs.keys()].filter(isUnwanted);
    for (const item of items) this.end(item);
    if (items.length > 0) this.changed.emit();
  }

  /** Takes a record as the item's work. It goes over the draft as it now is, since the user may have typed meanwhile. */
  adopt(item: CaptureItem, match: Match, finding: Finding): void {
    const before = item.draft;
    const after = adoptMatch(before, match, item.typed);
    this.states.set(item, {
      phase: "done",
      finding: { ...finding, match },
      changes: changesBetween(before, after),
      before,
    });
    captureQueue(this.clipbib).revise(item, after);
  }

  /** Takes back what a look-up changed, but for the fields that the user has set since. */
  undo(item: CaptureItem): void {
    const state = this.states.get(item);
    if (state?.phase !== "done") return;
    const { before, finding } = state;
    const typed = changesBetween(before, item.draft).filter(({ field }) => item.typed.has(field));
    const candidates = finding.candidates.length > 0 || !finding.match ? finding.candidates : [finding.match];
    this.states.set(item, { ...state, finding: { candidates, problems: [] }, changes: [] });
    const absent = { remarks: undefined, documentUrl: undefined, fieldConfidence: undefined };
    const { key, document } = item.draft;
    captureQueue(this.clipbib).revise(item, {
      ...absent,
      ...before,
      ...withChanges(before, typed, undefined),
      key,
      document,
    });
  }

  private begin(item: CaptureItem): Run {
    this.end(item);
    const run: Run = { stop: new AbortController(), finish: () => undefined };
    item.pending = new Promise<void>((resolve) => (run.finish = resolve));
    this.runs.set(item, run);
    this.states.set(item, { phase: "running" });
    return run;
  }

  private end(item: CaptureItem): void {
    const run = this.runs.get(item);
    if (!run) return;
    this.runs.delete(item);
    this.states.delete(item);
    item.pending = undefined;
    run.stop.abort();
    run.finish();
  }

  private async carryOut(
    item: CaptureItem,
    { stop: { signal } }: Run,
    options: LookupOptions,
  ): Promise<Finding | undefined> {
    const onProgress = (service: string): void => {
      if (signal.aborted) return;
      this.states.set(item, { phase: "running", service });
      this.changed.emit();
    };
    const asked = item.draft;
    const { findMatch } = await import("../../engine/lookup/find-match");
    const finding = await findMatch(this.clipbib, asked, {
      ...options,
      typed: item.typed,
      signal,
      onProgress,
    }).catch((error: unknown): Finding => ({ candidates: [], problems: [problemOf(error)] }));
    if (signal.aborted) return undefined;
    this.end(item);
    // The answer is about another work if the user has corrected an identifier meanwhile.
    if (IDENTIFIER_FIELDS.some((field) => asked.fields[field] && asked.fields[field] !== item.draft.fields[field])) {
      this.changed.emit();
      return undefined;
    }
    if (finding.match) this.adopt(item, finding.match, finding);
    else this.states.set(item, { phase: "done", finding, changes: [], before: item.draft });
    this.changed.emit();
    return finding;
  }
}

export const captureLookups = perEngine((clipbib: Clipbib) => new CaptureLookups(clipbib));
