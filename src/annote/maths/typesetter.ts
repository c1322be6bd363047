import type { Typesetter } from "../../engine/host/typesetter";

/** Works on the calling thread. MathJax loads on the first call. */
export const typesetter: Typesetter = {
  problem: async (tex, display) => (await import("./tex")).formulaProblem(tex, display),
  svg: async (tex, display) => (await import("./svg")).formulaSvg(tex, display),
};
