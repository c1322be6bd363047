import { TFile } from "obsidian";
import { fileInput } from "../../engine/capture/read-input";
import { Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { currentNote } from "../ui/editors";
import { attempt } from "../ui/notices";
import { captureByHand, captureClipboard, captureEntry, captureInputs, captureText } from "./capture";
import { setUpClipboardWatch } from "./clipboard-watch";
import { captureOtherFile, captureVaultFile, mayHoldReferences } from "./from-file";
import { captureQueue } from "./queue";
import { saveItem } from "./saving";
import { CaptureTab } from "./tab";

function captureSelection(clipbib: Clipbib): Promise<void> {
  // Reading view and the PDF viewer have only the browser's selection.
  const selected = activeWindow.getSelection()?.toString();
  const editor =
    clipbib.app.workspace.activeEditor?.editor ?? (selected ? undefined : currentNote(clipbib.app)?.editor);
  const text = editor?.getSelection() || selected;
  if (!text?.trim()) throw new Refusal("Select the text of a reference first.");
  return captureText(clipbib, text, "Selection");
}

function addSaveCommand(clipbib: Clipbib, id: string, name: string, cite: boolean): void {
  clipbib.plugin.addCommand({
    id,
    name,
    checkCallback: (checking) => {
      const item = captureQueue(clipbib).current;
      if (item && !checking) attempt(() => saveItem(clipbib, item, { cite }));
      return item !== undefined;
    },
  });
}

function addMenuItems(clipbib: Clipbib): void {
  const { plugin, app } = clipbib;
  plugin.registerEvent(
    app.workspace.on("editor-menu", (menu, editor) => {
      if (!editor.somethingSelected()) return;
      const capture = (): void => attempt(() => captureText(clipbib, editor.getSelection(), "Selection"));
      menu.addItem((item) => item.setTitle("Capture reference").setIcon("clipboard-paste").onClick(capture));
    }),
  );
  plugin.registerEvent(
    app.workspace.on("file-menu", (menu, file) => {
      if (!(file instanceof TFile) || !mayHoldReferences(file) || /^(md|pdf)$/i.test(file.extension)) return;
      if (clipbib.libraries.at(file.path)) return;
      const capture = (): void => attempt(() => captureInputs(clipbib, [fileInput(file.path)]));
      menu.addItem((item) => item.setTitle("Capture references").setIcon("file-input").onClick(capture));
    }),
  );
}

export function setUpCapture(clipbib: Clipbib): void {
  clipbib.sideView.addTab({ id: "capture", label: "Capture", create: (el) => new CaptureTab(clipbib, el) });
  clipbib.addCommand("capture-clipboard", "Capture reference from clipboard", () => captureClipboard(clipbib));
  clipbib.addCommand("capture-selection", "Capture reference from selection", () => captureSelection(clipbib));
  clipbib.addCommand("capture-file", "Capture references from file", () => captureVaultFile(clipbib));
  clipbib.addCommand("capture-outside-file", "Capture references from outside the vault", () =>
    captureOtherFile(clipbib),
  );
  clipbib.addCommand("capture-by-hand", "Capture reference by hand", () => captureByHand(clipbib));
  clipbib.addCommand("show-capture", "Open capture tab", () => clipbib.sideView.show("capture"));
  addSaveCommand(clipbib, "save-reference", "Save captured reference", false);
  addSaveCommand(clipbib, "save-and-cite", "Save and cite", true);
  addMenuItems(clipbib);
  setUpClipboardWatch(clipbib);

  clipbib.entryActions.add({
    id: "edit-entry",
    title: "Edit fields",
    icon: "pencil",
    section: "edit",
    appliesTo: (entries) => entries.length === 1 && !clipbib.libraries.whyReadOnly(entries[0]!.path),
    run: ([entry]) => captureEntry(clipbib, entry!),
  });
}
