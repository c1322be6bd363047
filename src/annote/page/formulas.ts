import type { Engine } from "../../engine/engine";
import { type Maths, type Mistake, mistake } from "../tree";

const REMEMBERED = 5000;

/** A page is built again at each edit, and most of its formulas are as they were. */
const problems = new Map<string, string | undefined>();

/** A formula that can be drawn, or else the mistake to show in its place. */
export async function checkedFormula({ host }: Engine, formula: Maths): Promise<Maths | Mistake> {
  const key = `${formula.display} ${formula.tex}`;
  if (problems.size >= REMEMBERED) problems.clear();
  if (!problems.has(key)) problems.set(key, await host.typesetter.problem(formula.tex, formula.display));
  const problem = problems.get(key);
  return problem === undefined ? formula : mistake(formula.source, problem, formula.line);
}
