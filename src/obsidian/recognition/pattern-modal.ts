import { Modal, Notice } from "obsidian";
import type { Draft } from "../../engine/extract/draft";
import type { PatternText } from "../../engine/extract/patterns/pattern";
import { appendPattern } from "../../engine/extract/patterns/patterns-file";
import { proposePattern } from "../../engine/extract/patterns/propose";
import { TaggedText } from "../../engine/extract/patterns/tagged-text";
import { type Trial, tryPattern } from "../../engine/extract/patterns/try-pattern";
import { problemOf, describeProblem } from "../../engine/problem";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";
import { attempt } from "../ui/notices";
import { markAttributes } from "./source-editor";

const NEW_FILE = "reference-patterns.txt";
const SHOWN_LENGTH = 20_000;

const sentence = (text: string): string => `${text[0]!.toUpperCase()}${text.slice(1)}.`;

/** Edits the pattern proposed for a draft, and shows at each key press what it reads from the draft's text. */
export class PatternModal extends Modal {
  private pattern: PatternText;
  private readonly tagged: TaggedText;
  private readonly trials = new TaskQueue();
  private readonly statusEl: HTMLElement;
  private readonly sampleEl: HTMLElement;
  private readonly resultEl: HTMLElement;
  private readonly saveButton: HTMLButtonElement;
  private isSaving = false;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly sample: Draft,
  ) {
    super(clipbib.app);
    this.pattern = proposePattern(sample);
    this.tagged = new TaggedText(sample.text);
    const el = this.contentEl;
    this.setTitle("Save as pattern");
    el.addClass("clipbib-pattern-editor");
    this.addInput("name", "Name");
    this.addInput("type", "Entry type");
    this.addInput("fields", "Fields");
    this.addInput("expression", "Expression");
    el.createDiv({
      text: "One pair of round brackets for each field. Every repeat takes as little as it can.",
      cls: "clipbib-muted",
    });
    this.statusEl = el.createDiv({ attr: { role: "status" } });
    this.sampleEl = el.createDiv({
      cls: "clipbib-source clipbib-pattern-sample",
      attr: { role: "region", "aria-label": "The text as patterns see it", tabindex: "0" },
    });
    this.resultEl = el.createEl("dl", "clipbib-pattern-result");
    const buttons = el.createDiv("modal-button-container");
    this.saveButton = addButton(buttons, "Save pattern", () => this.save(), "mod-cta");
    addButton(buttons, "Cancel", () => this.close());
  }

  override onOpen(): void {
    this.check();
  }

  private addInput(part: keyof PatternText, label: string): void {
    const row = this.contentEl.createEl("label", "clipbib-field");
    row.createSpan({ text: label, cls: "clipbib-field-name" });
    const box = row.createSpan("clipbib-field-box");
    const attr = { spellcheck: "false", autocapitalize: "off", "aria-label": label };
    const input: HTMLElement & { value: string } =
      part === "expression"
        ? box.createEl("textarea", { attr: { ...attr, rows: 4 } })
        : box.createEl("input", { type: "text", attr });
    input.value = this.pattern[part];
    input.addEventListener("input", () => {
      this.pattern = { ...this.pattern, [part]: input.value.replace(/[\r\n]/g, "") };
      this.check();
    });
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      attempt(() => this.save());
    });
  }

  /** Trials take turns, and one for a pattern that has been edited again meanwhile is passed over. */
  private check(): void {
    const { pattern } = this;
    attempt(() =>
      this.trials.run(async () => {
        const trial = pattern === this.pattern ? await tryPattern(this.clipbib, pattern, this.sample) : undefined;
        if (trial && pattern === this.pattern) this.show(trial);
      }),
    );
  }

  private show(trial: Trial): void {
    const draft = "draft" in trial ? trial.draft : undefined;
    this.saveButton.disabled = !draft;
    this.statusEl.empty();
    if ("fault" in trial) this.statusEl.createDiv({ text: sentence(trial.fault), cls: "clipbib-error" });
    else for (const text of trial.warnings) this.statusEl.createDiv({ text: sentence(text), cls: "clipbib-callout" });
    this.showSample(draft);
    this.resultEl.empty();
    for (const [field, value] of Object.entries(draft?.fields ?? {})) {
      this.resultEl.createEl("dt", { text: fieldLabel(field) });
      this.resultEl.createEl("dd", { text: value.slice(0, 300) });
    }
  }

  private showSample(draft: Draft | undefined): void {
    const { sampleEl, tagged } = this;
    const text = tagged.text.slice(0, SHOWN_LENGTH);
    const write = (parent: HTMLElement, from: number, to?: number): void => {
      for (const [index, part] of text
        .slice(from, to)
        .split(/(<(?:NewLine|Tab)\d+>)/)
        .entries()) {
        if (index % 2 === 0) parent.appendText(part);
        else parent.createSpan({ text: part.startsWith("<N") ? `${part}\n` : part, cls: "clipbib-pattern-tag" });
      }
    };
    sampleEl.empty();
    let end = 0;
    for (const span of [...(draft?.spans ?? [])].sort((a, b) => a.from - b.from)) {
      const { from, to } = tagged.toTagged(span);
      if (from < end) continue;
      write(sampleEl, end, from);
      write(sampleEl.createSpan({ attr: markAttributes(span.field) }), from, to);
      end = to;
    }
    write(sampleEl, end);
  }

  /** Waits for the trial of what was typed last. If the file cannot be written, the editor stays open. */
  private async save(): Promise<void> {
    await this.trials.run(() => Promise.resolve());
    if (this.saveButton.disabled || this.isSaving) return;
    const { host, settings, store } = this.clipbib;
    const path = settings.patternsFile || NEW_FILE;
    this.isSaving = true;
    try {
      await appendPattern(host.files, path, this.pattern);
      if (!settings.patternsFile) await store.update({ patternsFile: path });
      new Notice(`Saved the pattern in ${path}.`);
      this.close();
    } catch (error) {
      this.isSaving = false;
      this.statusEl.empty();
      this.statusEl.createDiv({ text: `Not saved: ${describeProblem(problemOf(error, path))}`, cls: "clipbib-error" });
    }
  }
}
