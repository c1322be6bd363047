import type { App } from "../app";
import { ButtonComponent } from "../settings/components";
import { addClickableIcon } from "./icons";
import { Scope, taking } from "./keymap";

const FOCUSABLE = ":is(input, textarea, select, button, a[href], [tabindex]):not(:disabled, [tabindex='-1'])";

export class Modal {
  scope = new Scope();
  containerEl: HTMLElement = createDiv("modal-container mod-dim");
  modalEl: HTMLElement = this.containerEl.createDiv("modal");
  titleEl: HTMLElement = this.modalEl.createDiv("modal-header").createDiv("modal-title");
  contentEl: HTMLElement = this.modalEl.createDiv("modal-content");
  shouldRestoreSelection = true;
  #focusedBefore: Element | null = null;
  #closed?: () => unknown;

  constructor(public app: App) {
    this.containerEl.createDiv({ cls: "modal-bg", prepend: true }).addEventListener("click", () => this.close());
    addClickableIcon(this.modalEl, "modal-close-button", "x", "Close", () => this.close());
    this.scope.register(
      [],
      "Escape",
      taking(() => this.close()),
    );
  }

  open(): void {
    if (this.containerEl.isConnected) return;
    this.#focusedBefore = document.activeElement;
    (this.#focusedBefore as HTMLElement | null)?.blur();
    this.app.keymap.pushScope(this.scope);
    document.body.append(this.containerEl);
    void this.onOpen();
    if (!this.modalEl.contains(document.activeElement)) this.modalEl.find(FOCUSABLE)?.focus();
  }

  close(): void {
    if (!this.containerEl.isConnected) return;
    this.app.keymap.popScope(this.scope);
    this.containerEl.remove();
    if (this.shouldRestoreSelection) (this.#focusedBefore as HTMLElement | null)?.focus({ preventScroll: true });
    this.onClose();
    this.#closed?.();
  }

  onOpen(): Promise<void> | void {}
  onClose(): void {}
  setTitle(title: string): this {
    this.titleEl.setText(title);
    return this;
  }
  setContent(content: string | DocumentFragment): this {
    this.contentEl.setText(content);
    return this;
  }
  setCloseCallback(callback: () => unknown): this {
    this.#closed = callback;
    return this;
  }
}

export class ConfirmationButton extends ButtonComponent {
  #handler?: (event: MouseEvent) => unknown;

  /** A click closes the dialog, unless its handler gives a truthy value. */
  constructor(modal: ConfirmationModal) {
    super(modal.buttonContainerEl);
    super.onClick(async (event) => (await this.#handler?.(event)) || modal.close());
  }

  onClick(handler: (event: MouseEvent) => unknown): this {
    this.#handler = handler;
    return this;
  }
  setInitialFocus() {
    return this.setClass("mod-initial-focus");
  }
  setSecondary() {
    return this.setClass("mod-secondary");
  }
  setCancel() {
    return this.setClass("mod-cancel");
  }
}

export class ConfirmationModal extends Modal {
  buttonContainerEl: HTMLElement = this.modalEl.createDiv("modal-button-container");

  open(): void {
    super.open();
    this.buttonContainerEl.findAll(".mod-initial-focus").at(-1)?.focus();
  }

  addClass(cls: string): this {
    this.modalEl.addClass(cls);
    return this;
  }

  addCheckbox(text: string, changed: (value: boolean) => unknown): this {
    const label = this.buttonContainerEl.createEl("label", { cls: "mod-checkbox", text, prepend: true });
    const box = label.createEl("input", { type: "checkbox", prepend: true });
    box.addEventListener("change", () => changed(box.checked));
    return this;
  }

  addButton(build: (button: ConfirmationButton) => unknown): this {
    build(new ConfirmationButton(this));
    return this;
  }
  addCancelButton(text = "Cancel"): this {
    return this.addButton((button) => button.setButtonText(text).setCancel());
  }
}
