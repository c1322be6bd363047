import { debounce, Modal, Notice } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { applyRename, planRename, type RenamePlan } from "../../engine/library/rename-key";
import { describeProblem, messageOf } from "../../engine/problem";
import { wantedKey } from "../../engine/reference/keys";
import { fullTitleOf } from "../../engine/reference/reference";
import { counted } from "../../engine/text/fold";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { attempt, showProblems } from "../ui/notices";
import { saveOpenNotes } from "./open-notes";

const PAUSE_MS = 120;

/** Refuses a key that the entry cannot take. */
export async function planInVault(clipbib: Clipbib, entry: Entry, key: string): Promise<RenamePlan> {
  const vault = vaultCitations(clipbib);
  const plan = await planRename(clipbib, entry, key, await vault.scope());
  return { ...plan, problems: [...plan.problems, ...vault.unreadable.values()] };
}

function countsByFile(places: readonly { file: string }[], noun: string): string[] {
  const counts = new Map<string, number>();
  for (const { file } of places) counts.set(file, (counts.get(file) ?? 0) + 1);
  return Array.from(counts, ([file, count]) => `${file}: ${counted(count, noun)}`);
}

function drawPlan(el: HTMLElement, { entry, crossrefs, citations, notes, documents, problems }: RenamePlan): void {
  const lines = [
    `${entry.path}: the entry`,
    ...countsByFile(crossrefs, "cross-reference"),
    ...[...notes, ...documents].map(({ from, to }) => `${from} → ${to}`),
    ...countsByFile(citations, "citation"),
  ];
  el.createDiv({ text: "This will change:" });
  const list = el.createEl("ul", "clipbib-preview-list");
  for (const text of lines) list.createEl("li", { text });
  for (const problem of problems) el.createDiv({ cls: "clipbib-callout", text: describeProblem(problem) });
}

/** Asks for an entry's new key, and shows as it is typed all that would change. */
export class RenameModal extends Modal {
  private readonly input = createEl("input", { type: "text", cls: "clipbib-rename-input" });
  private readonly previewEl = createDiv({ cls: "clipbib-rename-preview", attr: { role: "status" } });
  private button!: HTMLButtonElement;
  /** The key whose preview is on show. Only that can be applied. */
  private previewed?: string;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly entry: Entry,
    private readonly proposed = wantedKey({ ...entry.reference, key: "" }, clipbib.settings.citeKeyPattern),
  ) {
    super(clipbib.app);
  }

  override onOpen(): void {
    const { input, contentEl, entry } = this;
    this.setTitle(`Rename ${entry.key || "an entry with no key"}`);
    contentEl.createEl("p", { cls: "clipbib-muted", text: fullTitleOf(entry.reference) });
    contentEl.append(input, this.previewEl);
    const buttons = contentEl.createDiv("modal-button-container");
    this.button = addButton(buttons, "Rename", () => this.rename(), "mod-cta");
    addButton(buttons, "Cancel", () => this.close());

    input.setAttrs({ "aria-label": "New key", spellcheck: "false", autocapitalize: "off" });
    input.value = this.proposed;
    const previewSoon = debounce(() => attempt(() => this.preview()), PAUSE_MS, true);
    input.addEventListener("input", () => previewSoon());
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      attempt(() => this.rename());
    });
    input.focus();
    input.select();
    this.button.disabled = true;
    this.previewEl.setText("Reading the notes…");
    attempt(() => saveOpenNotes(this.app).then(() => this.preview()));
  }

  private get key(): string {
    return this.input.value.trim();
  }

  private async preview(): Promise<void> {
    const { key, previewEl } = this;
    const isUntouched = key === this.entry.key;
    const outcome = isUntouched
      ? "Type the new key."
      : await planInVault(this.clipbib, this.entry, key).catch(messageOf);
    if (key !== this.key) return;
    previewEl.empty();
    if (typeof outcome !== "string") drawPlan(previewEl, outcome);
    else previewEl.createDiv({ cls: isUntouched ? "clipbib-muted" : "clipbib-error", text: outcome });
    this.button.disabled = typeof outcome === "string";
    this.previewed = this.button.disabled ? undefined : key;
  }

  private async rename(): Promise<void> {
    const { clipbib, entry, key } = this;
    if (this.previewed !== key) return;
    this.previewed = undefined;
    this.close();
    const plan = await planInVault(clipbib, entry, key);
    showProblems(await applyRename(clipbib, plan));
    new Notice(
      `Renamed to ${key}, with ${counted(plan.citations.length, "citation")}. “Undo last save” takes it back.`,
    );
  }
}
