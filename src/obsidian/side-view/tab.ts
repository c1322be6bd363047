import type { Component } from "obsidian";

export const TAB_ORDER = ["capture", "library", "search"] as const;
export type TabId = (typeof TAB_ORDER)[number];

/** What a tab draws. It is loaded when first shown and unloaded with the view, so state that must last lives elsewhere. */
export interface TabContent extends Component {
  /** Puts the keyboard where work in this tab starts. */
  focus(): void;
}

export interface SideTab {
  id: TabId;
  label: string;
  /** `el` is a flex column that fills the view and scrolls. */
  create(el: HTMLElement): TabContent;
}
