import { perEngine } from "../../engine/engine";
import type { PatternType } from "../../engine/search/patterns/matcher";
import type { Scope } from "../../engine/search/query";
import { Signal } from "../../engine/signal";
import type { Clipbib } from "../clipbib";

/** All that the controls of the Search tab say. */
export interface SearchForm {
  text: string;
  type: PatternType;
  scope: Scope;
  matchCase: boolean;
  simplify: boolean;
  /** The path of one library, or "" for all. */
  library: string;
}

const EMPTY_FORM: SearchForm = {
  text: "",
  type: "context",
  scope: "all",
  matchCase: false,
  simplify: false,
  library: "",
};

/** The search in hand. It outlasts the view. */
export const searchState = perEngine((_: Clipbib) => ({ form: EMPTY_FORM, replaced: new Signal() }));

/** Opens the Search tab with this search. `text` is a typed query; `quoted` makes a phrase of any text. */
export async function openSearch(clipbib: Clipbib, form: Partial<SearchForm> & { text: string }): Promise<void> {
  const state = searchState(clipbib);
  state.form = { ...EMPTY_FORM, ...form };
  state.replaced.emit();
  await clipbib.sideView.show("search");
}
