import { Modal, Notice } from "obsidian";
import type { CitationIndex } from "../../engine/cite/citation-index";
import type { Entry } from "../../engine/library/entry";
import {
  citationsToFollow,
  mergeEntries,
  type MergeRow,
  mergeRows,
  type Pair,
  type Side,
  TYPE_ROW,
} from "../../engine/library/merge";
import type { Fields } from "../../engine/reference/reference";
import { counted } from "../../engine/text/fold";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";
import { showProblems } from "../ui/notices";

interface Option {
  text: string;
  checked: boolean;
  disabled?: boolean;
  choose(): void;
}

const labelOf = ({ name }: MergeRow): string => (name === TYPE_ROW ? "Type" : fieldLabel(name));

function addGroup(parent: HTMLElement, label: string, options: readonly Option[]): HTMLElement[] {
  const group = parent.createDiv({ cls: "clipbib-merge-row", attr: { role: "radiogroup", "aria-label": label } });
  group.createDiv({ cls: "clipbib-merge-name", text: label });
  return options.map((option) => {
    const cell = group.createEl("label");
    const radio = cell.createEl("input", { type: "radio", attr: { name: `clipbib-merge-${label}` } });
    [radio.checked, radio.disabled] = [option.checked, option.disabled ?? false];
    radio.addEventListener("change", () => option.choose());
    return cell.createDiv({ cls: option.text ? "clipbib-merge-value" : "clipbib-muted", text: option.text || "None" });
  });
}

/** Two entries side by side. The user picks the key that stays, and a value for each field that differs. */
export class MergeModal extends Modal {
  private pair: Pair;
  /** The user's own choices, which outlast a change of the key. */
  private readonly choices = new Map<string, Entry | "both">();
  private readonly fieldsEl: HTMLElement;
  private readonly outcomeEl: HTMLElement;
  private readonly button: HTMLButtonElement;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly entries: readonly [Entry, Entry],
    private readonly citations: CitationIndex,
  ) {
    super(clipbib.app);
    const [first, second] = entries;
    const usesOf = ({ key }: Entry): number => citations.usesOf(key).length;
    const secondStays = !this.mayStay(first) || (this.mayStay(second) && usesOf(second) > usesOf(first));
    this.pair = this.pairKeeping(secondStays ? second : first);

    this.setTitle("Merge entries");
    this.modalEl.addClass("clipbib-merge");
    const table = this.contentEl.createDiv({ cls: "clipbib-merge-table" });
    const keyOption = (entry: Entry): Option => ({
      text: entry.key,
      checked: entry === this.pair.kept,
      disabled: !this.mayStay(entry),
      choose: () => {
        this.pair = this.pairKeeping(entry);
        this.drawFields();
      },
    });
    for (const [index, cell] of addGroup(table, "Key", entries.map(keyOption)).entries()) {
      const entry = entries[index]!;
      cell.createDiv({
        cls: "clipbib-muted",
        text: `${entry.path}:${entry.line}, ${counted(usesOf(entry), "citation")}`,
      });
    }
    this.fieldsEl = table.createDiv();
    this.outcomeEl = this.contentEl.createEl("p", { cls: "clipbib-muted", attr: { role: "status" } });
    const buttons = this.contentEl.createDiv({ cls: "modal-button-container" });
    this.button = addButton(buttons, "Merge", () => this.merge(), "mod-cta");
    addButton(buttons, "Cancel", () => this.close());
    this.drawFields();
  }

  private pairKeeping(kept: Entry): Pair {
    return { kept, dropped: this.entries[kept === this.entries[0] ? 1 : 0] };
  }

  private mayStay(entry: Entry): boolean {
    const { dropped } = this.pairKeeping(entry);
    return !this.clipbib.libraries.whyReadOnly(dropped.path) && (entry.key !== "" || dropped.key === "");
  }

  private get isKeptFixed(): boolean {
    return this.clipbib.libraries.whyReadOnly(this.pair.kept.path) !== undefined;
  }

  private sideOf(choice: Entry | "both"): Side {
    return choice === "both" ? choice : choice === this.pair.kept ? "kept" : "dropped";
  }

  private chosenSide({ name, suggested }: MergeRow): Side {
    const choice = this.choices.get(name);
    return this.isKeptFixed ? "kept" : choice ? this.sideOf(choice) : suggested;
  }

  private drawFields(): void {
    const { clipbib, pair, fieldsEl } = this;
    fieldsEl.empty();
    const rows = mergeRows(clipbib, pair);
    const alike = rows.filter(({ values }) => values.kept === values.dropped);
    for (const row of rows.filter((each) => !alike.includes(each))) {
      const option = (choice: Entry | "both"): Option => ({
        text: choice === "both" ? `Both: ${row.values.both}` : row.values[this.sideOf(choice)]!,
        checked: this.sideOf(choice) === this.chosenSide(row),
        disabled: this.isKeptFixed,
        choose: () => this.choices.set(row.name, choice),
      });
      addGroup(fieldsEl, labelOf(row), [...this.entries.map(option), ...(row.values.both ? [option("both")] : [])]);
    }
    for (const row of alike) {
      const line = fieldsEl.createDiv({ cls: "clipbib-merge-row" });
      line.createDiv({ cls: "clipbib-merge-name", text: labelOf(row) });
      line.createDiv({ cls: "clipbib-merge-value clipbib-merge-alike", text: row.values.kept });
    }
    const following = citationsToFollow(clipbib, pair, this.citations).length;
    const sentences = [
      `The entry at ${pair.dropped.path}:${pair.dropped.line} is removed.`,
      following > 0 ? `${counted(following, "citation")} in notes will cite ${pair.kept.key}.` : "",
      this.isKeptFixed ? `${pair.kept.path} is read-only, so its entry stays as it is.` : "",
    ];
    this.outcomeEl.setText(sentences.filter(Boolean).join(" "));
  }

  private async merge(): Promise<void> {
    const { clipbib, pair } = this;
    const values: Fields = {};
    for (const row of mergeRows(clipbib, pair)) {
      const value = row.values[this.chosenSide(row)] ?? row.values.kept;
      if (value !== row.values.kept) values[row.name] = value;
    }
    this.button.disabled = true;
    try {
      showProblems(await mergeEntries(clipbib, pair, values, await vaultCitations(clipbib).scope()));
    } finally {
      this.button.disabled = false;
    }
    this.close();
    new Notice(`Merged into ${pair.kept.key || "one entry"}.`);
  }
}
