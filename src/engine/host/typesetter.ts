/** Reads and draws TeX formulas, with a MathJax that shares nothing with the app's. */
export interface Typesetter {
  /** Why a formula cannot be drawn, if it cannot. Only one that passes is given to a maths engine. */
  problem(tex: string, display: boolean): Promise<string | undefined>;
  /** A formula that has passed, as an SVG element that needs no font, style sheet or script. */
  svg(tex: string, display: boolean): Promise<string>;
}
