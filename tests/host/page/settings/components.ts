import type { App } from "../app";
import { setIcon, setTooltip } from "../ui/icons";

export abstract class BaseComponent {
  disabled = false;

  then(use: (component: this) => unknown): this {
    use(this);
    return this;
  }
  setDisabled(disabled: boolean): this {
    this.disabled = disabled;
    return this;
  }
}

export abstract class ValueComponent<Value> extends BaseComponent {
  abstract getValue(): Value;
  abstract setValue(value: Value): this;
}

/** A component whose value is that of one form element. `setValue` does not call the listener. */
abstract class FormComponent<Value> extends ValueComponent<Value> {
  readonly #el: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
  #changed?: (value: Value) => unknown;

  constructor(el: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement, event: string) {
    super();
    this.#el = el;
    el.addEventListener(event, () => this.onChanged());
  }

  getValue(): Value {
    return this.#el.value as Value;
  }
  setValue(value: Value): this {
    this.#el.value = String(value);
    return this;
  }
  setDisabled(disabled: boolean): this {
    this.#el.disabled = disabled;
    return super.setDisabled(disabled);
  }
  onChange(changed: (value: Value) => unknown): this {
    this.#changed = changed;
    return this;
  }
  onChanged(): void {
    this.#changed?.(this.getValue());
  }
}

export class AbstractTextComponent<Input extends HTMLInputElement | HTMLTextAreaElement> extends FormComponent<string> {
  constructor(public inputEl: Input) {
    super(inputEl, "input");
    inputEl.spellcheck = false;
  }

  setPlaceholder(placeholder: string): this {
    this.inputEl.placeholder = placeholder;
    return this;
  }
}

export class TextComponent extends AbstractTextComponent<HTMLInputElement> {
  constructor(parent: HTMLElement) {
    super(parent.createEl("input", { type: "text" }));
  }
}

export class TextAreaComponent extends AbstractTextComponent<HTMLTextAreaElement> {
  constructor(parent: HTMLElement) {
    super(parent.createEl("textarea"));
  }
}

export class SearchComponent extends AbstractTextComponent<HTMLInputElement> {
  clearButtonEl: HTMLElement;

  constructor(parent: HTMLElement) {
    super(parent.createDiv("search-input-container").createEl("input", { type: "search", placeholder: " " }));
    setIcon(this.inputEl.parentElement!.createDiv("search-input-icon"), "search");
    this.clearButtonEl = this.inputEl.parentElement!.createDiv("search-input-clear-button");
    setIcon(this.clearButtonEl, "circle-x");
    this.clearButtonEl.addEventListener("click", () => {
      this.setValue("").onChanged();
      this.inputEl.focus();
    });
  }
}

export class DropdownComponent extends FormComponent<string> {
  selectEl: HTMLSelectElement;

  constructor(parent: HTMLElement) {
    const el = parent.createEl("select", "dropdown");
    super(el, "change");
    this.selectEl = el;
  }

  addOption(value: string, text: string): this {
    this.selectEl.createEl("option", { value, text });
    return this;
  }

  addOptions(options: Record<string, string>): this {
    for (const [value, text] of Object.entries(options)) this.addOption(value, text);
    return this;
  }
}

export class SliderComponent extends FormComponent<number> {
  sliderEl: HTMLInputElement;

  constructor(parent: HTMLElement) {
    const el = parent.createEl("input", { cls: "slider", type: "range" });
    super(el, "change");
    this.sliderEl = el;
  }

  getValue(): number {
    return this.sliderEl.valueAsNumber;
  }
  setLimits(min: number | null, max: number | null, step: number | "any"): this {
    this.sliderEl.setAttrs({ min, max, step });
    return this;
  }
}

export class ColorComponent extends FormComponent<string> {
  constructor(parent: HTMLElement) {
    super(parent.createEl("input", { type: "color" }), "change");
  }
}

export class ToggleComponent extends ValueComponent<boolean> {
  toggleEl: HTMLElement;
  readonly #box: HTMLInputElement;
  #changed?: (value: boolean) => unknown;

  constructor(parent: HTMLElement) {
    super();
    this.toggleEl = parent.createEl("label", "checkbox-container");
    this.#box = this.toggleEl.createEl("input", { type: "checkbox" });
    this.#box.addEventListener("change", () => this.onClick());
  }

  getValue(): boolean {
    return this.toggleEl.hasClass("is-enabled");
  }

  /** As in the app, a toggle calls its listener for a change made by code too. */
  setValue(on: boolean): this {
    if (on === this.getValue()) return this;
    this.toggleEl.toggleClass("is-enabled", (this.#box.checked = on));
    this.#changed?.(on);
    return this;
  }

  setDisabled(disabled: boolean): this {
    this.#box.disabled = disabled;
    return super.setDisabled(disabled);
  }
  setTooltip(tooltip: string): this {
    setTooltip(this.toggleEl, tooltip);
    return this;
  }
  onClick(): void {
    this.setValue(!this.getValue());
  }
  onChange(changed: (value: boolean) => unknown): this {
    this.#changed = changed;
    return this;
  }
}

export class ProgressBarComponent extends ValueComponent<number> {
  readonly #line: HTMLElement;

  constructor(parent: HTMLElement) {
    super();
    this.#line = parent.createDiv("setting-progress-bar").createDiv("setting-progress-bar-inner");
    this.setValue(0);
  }

  getValue(): number {
    return parseFloat(this.#line.style.width);
  }
  setValue(percent: number): this {
    this.#line.style.width = `${Math.clamp(percent, 0, 100)}%`;
    return this;
  }
}

export class ButtonComponent extends BaseComponent {
  buttonEl: HTMLButtonElement;

  constructor(parent: HTMLElement) {
    super();
    this.buttonEl = parent.createEl("button");
  }

  setDisabled(disabled: boolean): this {
    this.buttonEl.disabled = disabled;
    return super.setDisabled(disabled);
  }
  setClass(cls: string): this {
    this.buttonEl.addClass(cls);
    return this;
  }
  setCta(): this {
    return this.setClass("mod-cta");
  }
  removeCta(): this {
    this.buttonEl.removeClass("mod-cta");
    return this;
  }
  setWarning(): this {
    return this.setClass("mod-warning");
  }
  setDestructive(): this {
    return this.setClass("mod-destructive");
  }
  removeDestructive(): this {
    this.buttonEl.removeClass("mod-destructive");
    return this;
  }
  setTooltip(tooltip: string): this {
    setTooltip(this.buttonEl, tooltip);
    return this;
  }
  setButtonText(text: string): this {
    this.buttonEl.setText(text);
    return this;
  }
  setIcon(icon: string): this {
    setIcon(this.buttonEl, icon);
    return this;
  }
  onClick(click: (event: MouseEvent) => unknown): this {
    this.buttonEl.onclick = (event) => void click(event);
    return this;
  }
}

export class ExtraButtonComponent extends BaseComponent {
  extraSettingsEl: HTMLElement;

  constructor(parent: HTMLElement) {
    super();
    this.extraSettingsEl = parent.createDiv("clickable-icon extra-setting-button");
    this.setIcon("settings");
  }

  setDisabled(disabled: boolean): this {
    this.extraSettingsEl.toggleClass("is-disabled", disabled);
    return super.setDisabled(disabled);
  }
  setTooltip(tooltip: string): this {
    setTooltip(this.extraSettingsEl, tooltip);
    return this;
  }
  setIcon(icon: string): this {
    setIcon(this.extraSettingsEl, icon);
    return this;
  }
  onClick(click: () => unknown): this {
    this.extraSettingsEl.onclick = () => void (this.disabled || click());
    return this;
  }
}

export class DisplayValueComponent {
  valueEl: HTMLElement;

  constructor(parent: HTMLElement) {
    this.valueEl = parent.createDiv("setting-item-value");
  }

  setValue(value: string | null): this {
    this.valueEl.setText(value ?? "");
    return this;
  }
  setStatus(status: "warning" | null): this {
    this.valueEl.toggleClass("mod-warning", status === "warning");
    return this;
  }
}

/** Chooses the name of a secret in `app.secretStorage`. The app has a dialog for this; here it is a list. */
export class SecretComponent extends BaseComponent {
  readonly #names: DropdownComponent;

  constructor(app: App, parent: HTMLElement) {
    super();
    this.#names = new DropdownComponent(parent).addOption("", "None");
    for (const name of app.secretStorage.listSecrets()) this.#names.addOption(name, name);
  }

  setValue(name: string): this {
    this.#names.setValue(name);
    return this;
  }
  onChange(changed: (name: string | null) => unknown): this {
    this.#names.onChange((name) => changed(name || null));
    return this;
  }
}
