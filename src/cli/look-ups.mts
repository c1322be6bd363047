import { join } from "pathe";
import type { Draft } from "../engine/extract/draft";
import { isOnline, webAccess } from "../engine/lookup/access";
import type { Completion } from "../engine/lookup/look-up";
import { describeMatch } from "../engine/lookup/merge";
import { isBare, isCompleteRecord, planFor } from "../engine/lookup/plan";
import { describeProblem, type Problem } from "../engine/problem";
import { venueOf } from "../engine/reference/reference";
import type { Session } from "./session.mts";

export interface LookupFlags {
  lookup?: boolean;
  /** Guesses will be saved. */
  sloppy?: boolean;
}

/** What a look-up changed, or why it changed nothing, a line each. */
function describe(before: Draft, { match, changes, candidates, problems, browse }: Completion): string[] {
  if (match && isBare(before)) return match.record.remarks ?? [];
  if (match) {
    const added = changes.filter((change) => !change.before).map(({ field }) => field);
    const replaced = changes.filter((change) => change.before);
    return [
      `looked up at ${match.service}`,
      ...replaced.map((change) => `${change.field}: ${change.before} → ${change.after || "(removed)"}`),
      ...(added.length > 0 ? [`added: ${added.join(", ")}`] : []),
    ];
  }
  const offers = candidates.map((candidate) => `perhaps: ${describeMatch(candidate)}`);
  if (browse) offers.push(`look for it at ${browse}`);
  return offers.length > 0 || problems.length === 0
    ? ["no record agrees with it, so it stays as it was", ...offers]
    : [];
}

/** The drafts of one input, completed as far as the settings and `--lookup` allow. */
export async function lookUpDrafts(
  session: Session,
  file: string,
  drafts: Draft[],
  flags: LookupFlags,
): Promise<Draft[]> {
  const access = webAccess(session);
  access.offline = session.options.offline ?? false;
  access.cacheFolder = join(session.cacheFolder, "replies");
  access.pubmedKey = () => process.env.NCBI_API_KEY;
  const optionsFor = (draft: Draft): { titles?: boolean } => ({
    titles: flags.lookup && !(isCompleteRecord(draft) && venueOf(draft)),
  });
  const planned = new Set(drafts.filter((draft) => planFor(session, draft, optionsFor(draft))));
  if (drafts.some((draft) => isBare(draft) && !planned.has(draft))) {
    session.tell({ file, message: `not looked up: ${isOnline(session) ? "that needs --lookup" : "look-ups are off"}` });
  }
  if (planned.size === 0) return drafts;

  const { completeDraft } = await import("../engine/lookup/look-up");
  const { prefetch } = await import("../engine/lookup/prefetch");
  const prefetched = await prefetch(session, [...planned], { titles: flags.lookup });
  const told = new Set<string>();
  const report = (problem: Problem, fails: boolean): void => {
    if (told.has(describeProblem(problem))) return;
    told.add(describeProblem(problem));
    if (fails) session.fail(problem);
    else session.tell(problem);
  };
  const complete = async (draft: Draft): Promise<Draft[]> => {
    const completion = await completeDraft(session, draft, { ...optionsFor(draft), prefetched });
    const place = { file, line: draft.line };
    const isUnresolved = isBare(completion.draft);
    for (const problem of completion.problems) {
      report(problem.file === undefined ? { ...place, ...problem } : problem, isUnresolved || flags.lookup === true);
    }
    const message = describe(draft, completion).join("\n  ");
    if (message) report({ ...place, message }, isUnresolved);
    // An identifier that led nowhere is not even a guess, and would be saved as an empty entry.
    return isUnresolved && flags.sloppy ? [] : [completion.draft];
  };

  const completed: Draft[] = [];
  for (const draft of drafts) completed.push(...(planned.has(draft) ? await complete(draft) : [draft]));
  return completed;
}
