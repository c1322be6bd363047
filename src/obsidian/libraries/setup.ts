import type { Clipbib } from "../clipbib";
import { showProblems } from "../ui/notices";
import { entrySettingItems } from "./entry-settings";
import { chooseTarget, librarySettingItems } from "./library-settings";
import { undoLastSave } from "./undo";
import { LibraryWatch } from "./watch";

export function setUpLibraries(clipbib: Clipbib): void {
  clipbib.settingsTab.add(() => [...librarySettingItems(clipbib), ...entrySettingItems(clipbib)]);
  clipbib.addCommand("undo-save", "Undo last save", () => undoLastSave(clipbib));
  clipbib.addCommand("choose-target", "Choose target library", () => chooseTarget(clipbib));
  // A sync may change the files or the settings while the libraries are first read.
  clipbib.when(clipbib.laidOut, () => new LibraryWatch(clipbib).start());
  clipbib.whenReady(() => {
    showProblems(clipbib.libraries.unreadable);
    clipbib.settingsTab.update();
  });
}
