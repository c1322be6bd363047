import type { Clipbib } from "../clipbib";
import { pickEntries } from "./entry-picker";
import { closeHoverCard } from "./hover-card";
import { insertCitation } from "./insert";

export function setUpCiting(clipbib: Clipbib): void {
  clipbib.plugin.register(closeHoverCard);
  clipbib.entryActions.add({
    id: "cite",
    title: "Cite",
    icon: "quote",
    section: "cite",
    appliesTo: (entries) => entries.some(({ key }) => key),
    run: (entries) =>
      insertCitation(
        clipbib,
        entries.map(({ key }) => key),
      ),
  });
  clipbib.addCommand("insert-citation", "Insert citation", () =>
    pickEntries(clipbib, {
      prompt: "Cite by key, author, title or year",
      action: "cite",
      several: true,
      chosen: (entries) => clipbib.entryActions.run("cite", entries),
    }),
  );
}
