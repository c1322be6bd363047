import { Notice } from "obsidian";
import { describeProblem, messageOf, type Problem } from "../../engine/problem";

const PROBLEM_MS = 12_000;
const SHOWN_PROBLEMS = 5;

export function showError(error: unknown): void {
  new Notice(messageOf(error), PROBLEM_MS);
}

export function showProblems(problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  const more = problems.length > SHOWN_PROBLEMS ? [`… and ${problems.length - SHOWN_PROBLEMS} more`] : [];
  new Notice([...problems.slice(0, SHOWN_PROBLEMS).map(describeProblem), ...more].join("\n"), PROBLEM_MS);
}

/** Runs what the user asked for, and shows them why if it fails. */
export function attempt(action: () => unknown): void {
  (async () => {
    await action();
  })().catch(showError);
}
