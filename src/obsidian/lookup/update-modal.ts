import { Modal, Notice } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { findMatch } from "../../engine/lookup/find-match";
import type { Change } from "../../engine/lookup/merge";
import { prefetch } from "../../engine/lookup/prefetch";
import type { Match } from "../../engine/lookup/services/replies";
import { draftOfEntry, saveUpdates, type Update, updateFor } from "../../engine/lookup/update-entries";
import { fullTitleOf } from "../../engine/reference/reference";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { showError } from "../ui/notices";
import { renderChange, renderOffers, renderProblems } from "./findings";

/** Looks saved entries up, and writes the changes that the user ticks. Closing it cancels. */
export class UpdateModal extends Modal {
  private readonly stop = new AbortController();
  private readonly offered: (Update & { boxes: HTMLInputElement[] })[] = [];
  private readonly statusEl: HTMLElement;
  private readonly listEl: HTMLElement;
  private readonly allButton: HTMLButtonElement;
  private readonly saveButton: HTMLButtonElement;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly entries: readonly Entry[],
  ) {
    super(clipbib.app);
    this.setTitle("Update from the web");
    this.listEl = this.contentEl.createDiv({ cls: "clipbib-lookup-updates" });
    this.statusEl = this.contentEl.createEl("p", { cls: "clipbib-muted", attr: { role: "status" } });
    const buttons = this.contentEl.createDiv({ cls: "modal-button-container" });
    this.saveButton = addButton(buttons, "Update", () => this.save(), "mod-cta");
    this.allButton = addButton(buttons, "Tick all", () => this.tickAll());
    addButton(buttons, "Cancel", () => this.close());
    this.listEl.addEventListener("change", () => this.refresh());
    this.refresh();
  }

  override onOpen(): void {
    this.lookUpAll().catch((error: unknown) => this.stop.signal.aborted || showError(error));
  }

  override onClose(): void {
    this.stop.abort();
  }

  private async lookUpAll(): Promise<void> {
    const { clipbib, entries } = this;
    const drafts = entries.map(draftOfEntry);
    let done = 0;
    const onProgress = (service: string): void =>
      this.statusEl.setText(`Asking ${service}…${entries.length > 1 ? ` (${done + 1} of ${entries.length})` : ""}`);
    const options = { titles: true, fresh: true, signal: this.stop.signal, onProgress };
    const prefetched = await prefetch(clipbib, drafts, options);
    for (const entry of entries) {
      const finding = await findMatch(clipbib, drafts[done]!, { ...options, prefetched });
      done++;
      const section = this.listEl.createDiv({ cls: "clipbib-lookup-outcome", attr: { role: "group" } });
      section.createEl("strong", { text: [entry.key, fullTitleOf(entry.reference)].filter(Boolean).join(": ") });
      renderProblems(section, finding);
      const body = section.createDiv({ cls: "clipbib-lookup-outcome" });
      if (finding.match) this.offer(body, entry, finding.match);
      else renderOffers(body, finding, (candidate) => this.offer(body, entry, candidate)?.focus());
    }
    this.statusEl.setText("");
    if (!this.saveButton.disabled && !this.listEl.contains(this.listEl.doc.activeElement)) this.saveButton.focus();
  }

  /** Lists an entry's changes, and returns the first one's box. What the entry says already is replaced only if ticked. */
  private offer(el: HTMLElement, entry: Entry, match: Match): HTMLInputElement | undefined {
    const update = updateFor(entry, match);
    el.empty();
    const text = update.changes.length > 0 ? `From ${match.service}:` : `${match.service} has nothing to add.`;
    el.createDiv({ cls: "clipbib-muted", text });
    const addBox = (change: Change): HTMLInputElement => {
      const label = el.createEl("label", { cls: "clipbib-lookup-choice" });
      const box = label.createEl("input", { type: "checkbox" });
      box.checked = change.before === "";
      renderChange(label, change);
      return box;
    };
    const boxes = update.changes.map(addBox);
    this.offered.push({ ...update, boxes });
    this.refresh();
    return boxes[0];
  }

  private tickAll(): void {
    for (const box of this.offered.flatMap(({ boxes }) => boxes)) box.checked = true;
    this.refresh();
    this.saveButton.focus();
  }

  private refresh(): void {
    const boxes = this.offered.flatMap((update) => update.boxes);
    const ticked = boxes.filter((box) => box.checked).length;
    this.allButton.disabled = ticked === boxes.length;
    this.saveButton.disabled = ticked === 0;
    this.saveButton.setText(ticked === 0 ? "Update" : `Update ${counted(ticked, "field")}`);
  }

  private async save(): Promise<void> {
    const updates = this.offered.map(({ boxes, ...update }) => ({
      ...update,
      changes: update.changes.filter((_, index) => boxes[index]!.checked),
    }));
    const count = await saveUpdates(this.clipbib, updates);
    this.close();
    new Notice(`Updated ${counted(count, "entry", "entries")}.`);
  }
}
