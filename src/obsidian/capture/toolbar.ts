import { Component, setIcon, setTooltip } from "obsidian";
import type { Clipbib } from "../clipbib";
import { undoLastSave } from "../libraries/undo";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { captureByHand, captureClipboard } from "./capture";
import { toggleClipboardWatch } from "./clipboard-watch";
import type { CapturePart } from "./extensions";
import { fileSourceMenu } from "./from-file";

/** The ways to capture, the clipboard watch, and undo. */
export class Toolbar extends Component implements CapturePart {
  private readonly watch: HTMLElement;
  private readonly undo: HTMLButtonElement;

  constructor(
    private readonly clipbib: Clipbib,
    el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-row", "clipbib-capture-toolbar");
    addIconButton(el, "clipboard-paste", "Capture from clipboard", () => captureClipboard(clipbib));
    const fromFile = addIconButton(el, "file-input", "Capture from a file", () =>
      showMenuAt(fileSourceMenu(clipbib), fromFile),
    );
    addIconButton(el, "pencil-line", "Capture reference by hand", () => captureByHand(clipbib));
    this.undo = addIconButton(el, "undo-2", "Undo last save", () => undoLastSave(clipbib));
    el.createDiv("clipbib-spacer");
    this.watch = addButton(el, "", () => toggleClipboardWatch(clipbib), "clipbib-watch");
    setTooltip(this.watch, "Watch the clipboard");
  }

  override onload(): void {
    this.register(this.clipbib.store.changed.on(() => this.update()));
  }

  update(): void {
    const { device, libraries } = this.clipbib;
    const pressed = String(device.watchClipboard);
    if (this.watch.getAttr("aria-pressed") !== pressed) {
      this.watch.empty();
      this.watch.setAttr("aria-pressed", pressed);
      setIcon(this.watch.createSpan(), device.watchClipboard ? "eye" : "eye-off");
      this.watch.createSpan({ text: device.watchClipboard ? "Watch on" : "Watch off" });
    }
    this.undo.disabled = !libraries.lastSave;
    setTooltip(this.undo, libraries.lastSave ? `Undo ${libraries.lastSave.label}` : "Undo last save");
  }
}
