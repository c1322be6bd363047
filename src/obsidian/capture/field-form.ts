import { Component } from "obsidian";
import { doubtfulFamily } from "../../engine/extract/typed-names";
import { ENTRY_TYPES, FIELD_ORDER, mainFields, NAME_FIELDS, orderedFieldNames } from "../../engine/reference/reference";
import type { Clipbib } from "../clipbib";
import { expandAcronymsIn } from "../recognition/journal-field";
import { fieldLabel } from "../ui/field-labels";
import { draftKey } from "./bibtex-preview";
import type { CapturePart } from "./extensions";
import { type CaptureItem, type CaptureQueue, captureQueue } from "./queue";
import { isDoubtful } from "./recognition-line";

const NAMES_HINT = "Kohn, Walter and Sham, Lu";

interface Row {
  el: HTMLElement;
  input: HTMLTextAreaElement;
  hint: HTMLElement;
}

function addRow(parent: HTMLElement, label: string): { el: HTMLElement; box: HTMLElement } {
  const el = parent.createEl("label", "clipbib-field");
  el.createSpan({ text: label, cls: "clipbib-field-name" });
  return { el, box: el.createSpan("clipbib-field-box") };
}

/** The draft's type, key and fields, for editing. */
export class FieldForm extends Component implements CapturePart {
  private readonly queue: CaptureQueue;
  private readonly type: HTMLSelectElement;
  private readonly key: HTMLInputElement;
  private readonly list: HTMLElement;
  private readonly adder: HTMLSelectElement;
  private readonly rows = new Map<string, Row>();

  constructor(
    private readonly clipbib: Clipbib,
    el: HTMLElement,
  ) {
    super();
    this.queue = captureQueue(clipbib);
    el.addClass("clipbib-fields");
    this.type = addRow(el, "Type").box.createEl("select", { cls: "dropdown", attr: { "aria-label": "Type" } });
    this.type.addEventListener("change", () => this.set("type", this.type.value));
    this.key = addRow(el, "Key").box.createEl("input", { type: "text", attr: { spellcheck: "false" } });
    this.key.addEventListener("input", () => this.set("key", this.key.value.trim()));
    this.list = el.createDiv("clipbib-fields");
    this.adder = el.createEl("select", { cls: "dropdown clipbib-add-field", attr: { "aria-label": "Add a field" } });
    this.adder.addEventListener("change", () => {
      const name = this.adder.value;
      this.queue.setField(this.queue.current!, name, "");
      this.rows.get(name)?.input.focus();
    });
  }

  /** Focuses the first field that needs the user, and says whether there is one. */
  focusFirstNeed(): boolean {
    const isBlank = Object.keys(this.queue.current?.draft.fields ?? {}).length === 0;
    const input = this.list.querySelector<HTMLElement>(isBlank ? "textarea" : ".is-doubtful textarea");
    input?.focus();
    return input !== null;
  }

  update(item: CaptureItem | undefined): void {
    if (!item) return;
    const { draft } = item;
    const types = [...new Set([...ENTRY_TYPES, draft.type])];
    this.setOptions(
      this.type,
      types.map((type) => [type, type]),
    );
    this.type.value = draft.type;
    if (this.key.value.trim() !== draft.key) this.key.value = draft.key;
    this.key.placeholder = draftKey(this.clipbib, item);

    const names = orderedFieldNames({
      ...Object.fromEntries(mainFields(draft.type).map((name) => [name, ""])),
      ...draft.fields,
    });
    for (const [name, { el }] of this.rows) {
      if (names.includes(name)) continue;
      el.remove();
      this.rows.delete(name);
    }
    names.forEach((name, index) => {
      const { el, input, hint } = this.rows.get(name) ?? this.addField(name);
      // Moving a row would take the focus out of it, so one that is in place is left alone.
      if (this.list.children[index] !== el) this.list.insertBefore(el, this.list.children[index] ?? null);
      const value = draft.fields[name] ?? "";
      if (input.value !== value) input.value = value;
      input.parentElement!.dataset.value = value;
      el.toggleClass("is-doubtful", isDoubtful(draft, name));
      input.setAttr("aria-description", isDoubtful(draft, name) ? "Doubtful" : null);
      const family = NAME_FIELDS.has(name) && item.typed.has(name) && doubtfulFamily(value, item.editing?.field(name));
      hint.setText(family ? `“${family}” is read as a family name. Put “and” between people.` : "");
    });
    const absent = FIELD_ORDER.filter((name) => !names.includes(name));
    this.setOptions(this.adder, [
      ["", "Add a field…"],
      ...absent.map((name): [string, string] => [name, fieldLabel(name)]),
    ]);
  }

  private set(name: "type" | "key", value: string): void {
    const item = this.queue.current!;
    item.typed.add(name);
    this.queue.revise(item, { [name]: value });
  }

  private setOptions(select: HTMLSelectElement, options: [value: string, text: string][]): void {
    if ([...select.options].map(({ value }) => value).join() === options.map(([value]) => value).join()) return;
    select.empty();
    for (const [value, text] of options) select.createEl("option", { text, attr: { value } });
  }

  private addField(name: string): Row {
    const { el, box } = addRow(this.list, fieldLabel(name));
    el.dataset.field = name;
    box.addClass("clipbib-grows");
    const input = box.createEl("textarea", { attr: { rows: 1, spellcheck: "false", "aria-label": fieldLabel(name) } });
    if (NAME_FIELDS.has(name)) input.placeholder = NAMES_HINT;
    if (name === "journal") expandAcronymsIn(this.clipbib, input);
    input.addEventListener("input", () => this.queue.setField(this.queue.current!, name, input.value));
    const row = { el, input, hint: el.createSpan({ cls: "clipbib-field-hint", attr: { role: "status" } }) };
    this.rows.set(name, row);
    return row;
  }
}
