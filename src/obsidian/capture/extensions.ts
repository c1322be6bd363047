import type { Component } from "obsidian";
import { perEngine } from "../../engine/engine";
import type { Clipbib } from "../clipbib";
import type { CaptureItem } from "./queue";

/** A part of the Capture tab. It is unloaded with the tab. */
export interface CapturePart extends Component {
  /** Called at every change, each key press in a field too, with the item shown if there is one. */
  update(item: CaptureItem | undefined): void;
}

/** Where a part goes: above everything, between the source text and the fields, or below the fields. */
export type CaptureSlot = "top" | "above-fields" | "below-fields";

/** A row of the Capture tab's "More" menu. */
export interface CaptureAction {
  title: string;
  icon: string;
  run(): unknown;
}

/** What other features add to the Capture tab. */
export interface CaptureExtensions {
  parts: { slot: CaptureSlot; create(el: HTMLElement): CapturePart }[];
  actions: ((item: CaptureItem) => CaptureAction[])[];
}

export const captureExtensions = perEngine((_: Clipbib): CaptureExtensions => ({ parts: [], actions: [] }));
