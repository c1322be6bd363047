import { Modal } from "obsidian";
import { describeTally, findExifTool, type Tally, updatingMetadata } from "../../engine/documents/metadata";
import { describeProblem } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";

/** Writes each entry into its document once the user agrees, and lists what failed. Closing it cancels. */
class MetadataModal extends Modal {
  private readonly stop = new AbortController();
  private readonly statusEl: HTMLElement;
  private readonly listEl: HTMLElement;
  private readonly startButton: HTMLButtonElement;
  private readonly closeButton: HTMLButtonElement;

  constructor(private readonly clipbib: Clipbib) {
    super(clipbib.app);
    this.setTitle("Update documents' metadata");
    this.statusEl = this.contentEl.createEl("p", {
      text: "Each entry will be written into its document, unless it is there already. This changes the files, and undo does not take it back.",
      attr: { role: "status" },
    });
    this.listEl = this.contentEl.createEl("ul", { cls: "clipbib-document-list clipbib-error" });
    const buttons = this.contentEl.createDiv("modal-button-container");
    this.startButton = addButton(buttons, "Update", () => this.run(), "mod-cta");
    this.closeButton = addButton(buttons, "Cancel", () => this.close());
  }

  override onOpen(): void {
    this.startButton.focus();
  }

  override onClose(): void {
    this.stop.abort();
  }

  private async run(): Promise<void> {
    const { clipbib } = this;
    this.startButton.remove();
    this.closeButton.focus();
    this.statusEl.setText("Working…");
    const tally: Tally = { written: 0, current: 0, failed: 0 };
    for await (const outcome of updatingMetadata(clipbib, clipbib.libraries.entries, this.stop.signal)) {
      tally[outcome.status]++;
      if (outcome.status === "failed") this.listEl.createEl("li", { text: describeProblem(outcome.problem) });
      this.statusEl.setText(`Working… ${describeTally(tally)}`);
    }
    this.statusEl.setText(describeTally(tally));
    this.closeButton.setText("Close");
  }
}

export async function updateMetadata(clipbib: Clipbib): Promise<void> {
  await findExifTool(clipbib);
  new MetadataModal(clipbib).open();
}
