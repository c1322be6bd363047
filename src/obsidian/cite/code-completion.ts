import type { CompletionSource } from "@codemirror/autocomplete";
import { keyQueryAt } from "../../engine/cite/completion";
import { searchEntries } from "../../engine/cite/entry-search";
import type { Library } from "../../engine/library/library";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";
import type { Clipbib } from "../clipbib";

const SHOWN = 20;

/** Completes keys inside `\cite{` in a CodeMirror editor of our own, from the open libraries unless others are given. */
export function citeKeySource(
  clipbib: Clipbib,
  libraries?: () => readonly Library[] | Promise<readonly Library[]>,
): CompletionSource {
  return async ({ state, pos }) => {
    const line = state.doc.lineAt(pos);
    const typed = clipbib.settings.completeCitations && keyQueryAt(line.text, pos - line.from);
    if (!typed) return null;
    const entries = await searchEntries(clipbib, typed.query, { libraries: await libraries?.(), limit: SHOWN });
    const options = entries
      .filter(({ key }) => key)
      .map(({ key, reference }) => ({
        label: key,
        detail: [shortCreators(reference), reference.fields.year, fullTitleOf(reference)].filter(Boolean).join(", "),
      }));
    return { from: line.from + typed.from, to: line.from + typed.to, options, filter: false };
  };
}
