import type { Entry } from "../../engine/library/entry";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf } from "../../engine/reference/reference";

/** Draws an entry as a row in a list of suggestions. */
export function renderEntryRow(el: HTMLElement, { key, reference }: Entry): void {
  el.addClass("clipbib-suggestion");
  el.createDiv({ cls: "clipbib-suggestion-title", text: fullTitleOf(reference) || "Untitled" });
  const details = el.createDiv("clipbib-suggestion-details");
  details.createSpan({ text: [shortCreators(reference), reference.fields.year].filter(Boolean).join(", ") });
  details.createSpan({ cls: "clipbib-cite-key", text: key });
}
