import { type Maths, type Mistake, mistake } from "../tree";

/** A formula that can be drawn, or else the mistake to show in its place. MathJax loads on the first call. */
export async function checkedFormula(formula: Maths): Promise<Maths | Mistake> {
  const { formulaProblem } = await import("../maths/tex");
  const problem = formulaProblem(formula.tex, formula.display);
  return problem === undefined ? formula : mistake(formula.source, problem, formula.line);
}
