import { Notice } from "obsidian";
import { perEngine } from "../../engine/engine";
import type { CiterPlace } from "../citer/extensions";
import { openLibrary, refreshLibrary } from "../citer/open";
import { citerState } from "../citer/state";
import { isEntry } from "../citer/views";
import type { Clipbib } from "../clipbib";
import { showExcerpts } from "./excerpts";
import { keywordsOf } from "./keywords";
import { EntryKeywordsView, GlossaryView, IndexedView, KeywordRow, KeywordView, RelatedView } from "./views";

const followIndex = perEngine((clipbib: Clipbib) => {
  const stop = keywordsOf(clipbib).changed.on(() => {
    if (citerState(clipbib).steps.some(({ view }) => view instanceof IndexedView)) refreshLibrary(clipbib);
  });
  clipbib.plugin.register(stop);
  return stop;
});

export function showView(clipbib: Clipbib, view: IndexedView): Promise<void> {
  followIndex(clipbib);
  return openLibrary(clipbib, { view });
}

/** Goes back to what was shown before the present view. */
function leaveView(clipbib: Clipbib): void {
  const state = citerState(clipbib);
  const { view } = state.step;
  while (state.step.view === view) state.pop();
}

export function showGlossary(clipbib: Clipbib): Promise<void> {
  return showView(clipbib, new GlossaryView(clipbib));
}

export function toggleGlossary(clipbib: Clipbib, { view }: CiterPlace): unknown {
  return view instanceof GlossaryView ? leaveView(clipbib) : showGlossary(clipbib);
}

export function toggleKeywords(clipbib: Clipbib, { view, row }: CiterPlace): unknown {
  if (view instanceof EntryKeywordsView) return leaveView(clipbib);
  if (isEntry(row)) return showView(clipbib, new EntryKeywordsView(clipbib, row));
  return new Notice("Go to an entry to see its keywords.");
}

export function showRelated(clipbib: Clipbib, { row }: CiterPlace): unknown {
  if (row instanceof KeywordRow) return row.open();
  if (isEntry(row)) return showView(clipbib, new RelatedView(clipbib, row));
  return new Notice("Go to an entry or a keyword to see its related documents.");
}

export async function showExcerptsAt(clipbib: Clipbib, { view, row }: CiterPlace): Promise<void> {
  if (row instanceof KeywordRow) {
    const entry = view instanceof EntryKeywordsView ? view.entry : undefined;
    const among = entry ? [entry] : [...(await keywordsOf(clipbib).entriesWith(row.label)).keys()];
    return showExcerpts(clipbib, row.label, among);
  }
  const shared = isEntry(row) && view instanceof RelatedView ? view.aside(row) : undefined;
  const keyword = view instanceof KeywordView ? view.title : shared;
  if (isEntry(row) && keyword !== undefined) return showExcerpts(clipbib, keyword, [row]);
  new Notice("Go to a keyword, in the glossary or among an entry's keywords, to see its excerpts.");
}
