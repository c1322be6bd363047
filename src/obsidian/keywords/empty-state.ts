import { documentPaths } from "../../engine/documents/file-field";
import type { Entry } from "../../engine/library/entry";
import { FEWEST_DOCUMENTS } from "../../engine/search/keywords/glossary";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { indexerOf } from "../search/indexer";
import { addButton } from "../ui/buttons";

/** Says why a list that comes from keywords is empty, and what to do. `otherwise` is said if the index is no cause. */
export function drawNoKeywords(clipbib: Clipbib, el: HTMLElement, otherwise: string, entry?: Entry): void {
  const indexer = indexerOf(clipbib);
  const { status, progress, failure } = indexer;
  const say = (text: string): unknown => el.createEl("p", { text });
  if (entry && documentPaths(clipbib, entry).length === 0) {
    say("This entry has no document. Drop one on its row to attach it.");
  } else if (progress) {
    say("The documents are being indexed. Keywords appear as that goes on.");
  } else if (failure !== undefined || !status || status.pending.length > 0) {
    const pending = status ? counted(status.pending.length, "document") : "the documents";
    say(failure ?? `Keywords come from the text index. Not indexed yet: ${pending}.`);
    addButton(el, "Index now", () => indexer.update({ read: true }), "mod-cta");
  } else if (status.indexed < FEWEST_DOCUMENTS) {
    const have = counted(status.indexed, "document");
    say(
      `Keywords need ${FEWEST_DOCUMENTS} documents with text, and the index has ${have}. Drop more on their entries.`,
    );
  } else say(otherwise);
}
