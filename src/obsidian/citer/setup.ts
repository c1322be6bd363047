import type { Clipbib } from "../clipbib";
import { hasLyxPipe, sendToLyx } from "./lyx";
import { leaveLibrary, openLibrary, WIDE_VIEW_TYPE } from "./open";
import { LibraryTab } from "./tab";
import { WideView } from "./wide-view";

export function setUpCiter(clipbib: Clipbib): void {
  clipbib.sideView.addTab({ id: "library", label: "Library", create: (el) => new LibraryTab(clipbib, el) });
  clipbib.plugin.registerView(WIDE_VIEW_TYPE, (leaf) => new WideView(leaf, clipbib));
  // As in cb2Bib, one hotkey goes to the citer and back.
  clipbib.addCommand("open-library", "Open library", () =>
    activeDocument.activeElement?.closest(".clipbib-library") ? leaveLibrary(clipbib) : openLibrary(clipbib),
  );
  clipbib.entryActions.add({
    id: "cite-in-lyx",
    title: "Cite in LyX",
    icon: "plug",
    section: "cite",
    appliesTo: (entries) => hasLyxPipe(clipbib) && entries.some(({ key }) => key),
    run: (entries) => sendToLyx(clipbib, entries),
  });
}
