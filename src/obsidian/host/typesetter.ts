import type { Plugin } from "obsidian";
import type { Typesetter } from "../../engine/host/typesetter";
import { WorkerLink } from "./worker-link";

/** Runs MathJax in a worker, which keeps its code out of start-up and its work off the interface's thread. */
export function workerTypesetter(plugin: Plugin): Typesetter {
  const link = new WorkerLink<Typesetter>(plugin, () => import("./typesetter-worker?worker"));
  return {
    problem: (tex, display) => link.call("problem", tex, display),
    svg: (tex, display) => link.call("svg", tex, display),
  };
}
