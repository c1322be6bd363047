import type { Plugin } from "obsidian";
import { WorkerLink } from "../host/worker-link";
import type { IndexCalls } from "./index-calls";

export type IndexLink = WorkerLink<IndexCalls>;

/** A worker of its own on the index in the store of this name. */
export function indexLink(plugin: Plugin, storeName: string): IndexLink {
  return new WorkerLink(plugin, () => import("./index-worker?worker"), storeName);
}
