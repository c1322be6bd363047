import type { Component, Modifier } from "obsidian";
import { perEngine } from "../../engine/engine";
import type { Entry } from "../../engine/library/entry";
import type { ListView, Row } from "./views";

/** Where the user is in the Library tab. */
export interface CiterPlace {
  /** The view under the present filters, as it was given to `openLibrary`. */
  view: ListView;
  /** The focused row. An empty list has none. */
  row?: Row;
}

/** A key that works while the list has the focus. The help lists it. */
export interface CiterKey {
  /** As in `KeyboardEvent.key`, with a letter in upper case. */
  key: string;
  modifiers?: Modifier[];
  /** What it does, as an imperative: "Show the glossary". */
  help: string;
  /** With an icon it is also in the tab's menu, for those who have no keyboard. */
  icon?: string;
  run(place: CiterPlace): unknown;
}

/** Draws a part of an entry's details. `owner` is unloaded, and `el` removed, when the focus moves on. */
export type DetailsSection = (el: HTMLElement, entry: Entry, owner: Component) => unknown;

/** What other features add to the Library tab. Add while the plugin loads. */
export const citerExtensions = perEngine(() => ({ keys: [] as CiterKey[], sections: [] as DetailsSection[] }));
