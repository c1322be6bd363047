import { Modal, normalizePath, Notice, Setting, type TextComponent } from "obsidian";
import { basename, dirname, extname, join } from "pathe";
import { cleanFileName } from "../../engine/documents/names";
import { EXPORT_FORMATS, exportEntries, formatOf, isTaken } from "../../engine/export/export";
import type { Entry } from "../../engine/library/entry";
import { describeEntries } from "../../engine/library/remove";
import { messageOf, type Problem } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { askToConfirm } from "../ui/confirm";
import { showProblems } from "../ui/notices";
import { drawProblems } from "./problem-list";

export interface ExportRequest {
  entries: readonly Entry[];
  /** The file's name to offer, without its extension. */
  name?: string;
  /** Citations that lead to no entry. */
  unknown?: readonly Problem[];
}

/** Asks where entries go, and writes them there. */
export class ExportModal extends Modal {
  private path!: TextComponent;
  private withDocuments = false;
  private readonly errorEl: HTMLElement;
  private readonly button: HTMLButtonElement;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly request: ExportRequest,
  ) {
    super(clipbib.app);
    const { entries, unknown = [] } = request;
    this.setTitle(`Export ${describeEntries(entries)}`);
    if (unknown.length > 0)
      drawProblems(this.contentEl, `${counted(unknown.length, "citation")} will be left out:`, unknown);
    this.addRows(cleanFileName(request.name ?? (entries.length === 1 ? entries[0]!.key : "")) || "export");
    this.errorEl = this.contentEl.createEl("p", { cls: "clipbib-error", attr: { role: "alert" } });
    const buttons = this.contentEl.createDiv({ cls: "modal-button-container" });
    this.button = addButton(buttons, "Export", () => this.submit(), "mod-cta");
    addButton(buttons, "Cancel", () => this.close());
  }

  override onOpen(): void {
    this.path.inputEl.focus();
  }

  private addRows(name: string): void {
    const formatRow = new Setting(this.contentEl).setName("Format");
    new Setting(this.contentEl)
      .setName("File")
      .setDesc("A path in the vault.")
      .addText((text) => (this.path = text.setValue(`Exports/${name}.bib`)));
    this.path.inputEl.setAttr("aria-label", "File");
    this.path.inputEl.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      this.button.click();
    });
    formatRow.addDropdown((dropdown) => {
      dropdown.selectEl.setAttr("aria-label", "Format");
      dropdown.addOptions(EXPORT_FORMATS).onChange((format) => {
        const path = this.path.getValue().trim();
        this.path.setValue(`${formatOf(path) ? path.slice(0, -extname(path).length) : path}.${format}`);
      });
      this.path.onChange((path) => dropdown.setValue(formatOf(path.trim()) ?? dropdown.getValue()));
    });
    new Setting(this.contentEl)
      .setName("Copy documents")
      .setDesc("The copies go into a folder of their own beside the file.")
      .addToggle((toggle) => toggle.setTooltip("Copy documents").onChange((value) => (this.withDocuments = value)));
  }

  private async submit(): Promise<void> {
    this.button.disabled = true;
    this.errorEl.setText("");
    try {
      await this.write(normalizePath(this.path.getValue().trim()));
    } catch (error) {
      this.errorEl.setText(messageOf(error));
    } finally {
      this.button.disabled = false;
    }
  }

  private async write(to: string): Promise<void> {
    const { clipbib } = this;
    const { entries } = this.request;
    const replace = await isTaken(clipbib, to);
    const question = { title: "Replace the file?", content: `${to} already exists.`, action: "Replace" };
    if (replace && !(await askToConfirm(this.app, question))) return;
    const documents = this.withDocuments ? join(dirname(to), `${basename(to, extname(to))}-documents`) : undefined;
    const { copied, remarks, failures } = await exportEntries(clipbib, entries, { to, documents, replace });
    this.close();
    new Notice(
      `Exported ${describeEntries(entries)} to ${to}${documents ? `, with ${counted(copied, "document")}` : ""}.`,
    );
    showProblems(failures.concat(remarks));
  }
}
