import { ensureNote } from "../../engine/notes/literature-note";
import type { Entry } from "../../engine/library/entry";
import { pickEntries } from "../cite/entry-picker";
import type { Clipbib } from "../clipbib";
import { importCitationsSettings, offerImportOnce } from "./import-settings";
import { showNote } from "./open-notes";
import { RenameModal } from "./rename-modal";
import { literatureNotesPage } from "./settings-page";

export function setUpLiteratureNotes(clipbib: Clipbib): void {
  const { app, entryActions, host, libraries } = clipbib;
  const openNote = async ([entry]: readonly Entry[]): Promise<void> => {
    const path = await ensureNote(clipbib, entry!);
    await showNote(app, host.files.vaultPath(path) ?? path);
  };
  const rename = ([entry]: readonly Entry[]): void => new RenameModal(clipbib, entry!).open();

  entryActions.add({
    id: "open-note",
    title: "Open literature note",
    icon: "notebook-pen",
    section: "open",
    appliesTo: (entries) => entries.length === 1,
    run: openNote,
  });
  entryActions.add({
    id: "rename-key",
    title: "Rename key…",
    icon: "text-cursor-input",
    section: "edit",
    appliesTo: ([entry, second]) =>
      !second && libraries.at(entry!.path) !== undefined && !libraries.whyReadOnly(entry!.path),
    run: rename,
  });
  clipbib.addCommand("open-literature-note", "Open literature note", () =>
    pickEntries(clipbib, { prompt: "Open or create the note on an entry", action: "open", chosen: openNote }),
  );
  clipbib.addCommand("rename-key", "Rename citation key", () =>
    pickEntries(clipbib, { prompt: "Choose the entry whose key will change", action: "rename", chosen: rename }),
  );
  clipbib.addCommand("import-citations-settings", "Import settings from the Citations plugin", () =>
    importCitationsSettings(clipbib),
  );
  clipbib.settingsTab.add(() => [literatureNotesPage(clipbib)]);
  clipbib.whenReady(() => offerImportOnce(clipbib));
}
