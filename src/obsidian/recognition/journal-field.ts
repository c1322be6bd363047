import type { JournalNames } from "../../engine/reference/journals/journal-names";
import { loadJournals } from "../../engine/reference/journals/journals";
import { captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";

/** Expands an acronym typed into the Journal field, on leaving it or on Enter, which then does not save yet. */
export function expandAcronymsIn(clipbib: Clipbib, input: HTMLTextAreaElement): void {
  let names: JournalNames | undefined;
  const expand = (): boolean => {
    const queue = captureQueue(clipbib);
    const form = clipbib.settings.journals === "abbreviated" ? "abbreviated" : "full";
    const name = queue.current?.typed.has("journal") ? names?.expandAcronym(input.value.trim(), form) : undefined;
    if (name) queue.setField(queue.current!, "journal", name);
    return name !== undefined;
  };
  input.addEventListener("focus", () => attempt(async () => (names = await loadJournals(clipbib))));
  input.addEventListener("change", expand);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !expand()) return;
    event.preventDefault();
    event.stopPropagation();
  });
}
