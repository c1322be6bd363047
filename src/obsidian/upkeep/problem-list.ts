import { describeProblem, type Problem } from "../../engine/problem";

const SHOWN = 8;

/** A warning box with the first few problems. */
export function drawProblems(parent: HTMLElement, heading: string, problems: readonly Problem[]): void {
  const box = parent.createDiv({ cls: "clipbib-callout clipbib-problem-list", text: heading });
  const list = box.createEl("ul");
  for (const problem of problems.slice(0, SHOWN)) list.createEl("li", { text: describeProblem(problem) });
  if (problems.length > SHOWN) list.createEl("li", { text: `… and ${problems.length - SHOWN} more` });
}
