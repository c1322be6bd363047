import { Component } from "obsidian";
import { describeProblem } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { captureClipboard, captureText } from "./capture";
import type { CapturePart } from "./extensions";
import type { CaptureItem } from "./queue";

/** What the tab shows while nothing waits: how to start, and where entries will go. */
export class EmptyState extends Component implements CapturePart {
  private readonly box: HTMLTextAreaElement;
  private readonly status: HTMLElement;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-capture-empty");
    el.createEl("p", { text: "Copy a reference, a DOI or an export from a database, then capture it here." });
    this.box = el.createEl("textarea", {
      attr: { rows: 4, placeholder: "Or paste it here", "aria-label": "Reference text" },
    });
    const button = addButton(el, "", () => this.capture(), "mod-cta");
    const label = (): void => button.setText(this.box.value.trim() ? "Capture this text" : "Capture from clipboard");
    label();
    this.box.addEventListener("input", (event) => {
      label();
      if (event.inputType === "insertFromPaste") button.click();
    });
    this.box.addEventListener("change", label);
    this.box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      // An Enter too many after the last save must not capture the clipboard again.
      if (this.box.value.trim()) button.click();
    });
    this.status = el.createDiv("clipbib-muted");
  }

  focus(): void {
    this.box.focus();
  }

  update(item: CaptureItem | undefined): void {
    this.el.toggle(!item);
    if (item) return;
    const { libraries } = this.clipbib;
    const { targetPath } = libraries;
    this.status.empty();
    if (!targetPath) return;
    const target = libraries.at(targetPath);
    const readOnly = libraries.whyReadOnly(targetPath);
    const warn = (text: string): void => void this.status.createEl("p", { text, cls: "clipbib-error" });
    if (readOnly)
      warn(`Nothing can be saved to ${targetPath}: ${readOnly}. Choose another target library in the settings.`);
    else if (!target) this.status.createEl("p", { text: `Your first save creates ${targetPath}.` });
    else
      this.status.createEl("p", {
        text: `Saves go to ${targetPath}, which has ${counted(target.entries.length, "entry", "entries")}.`,
      });
    for (const problem of libraries.unreadable) warn(describeProblem(problem));
    const slips = libraries.all.flatMap(({ problems }) => problems);
    const more = slips.length > 1 ? ` Run "Check library" to see all ${slips.length} slips.` : "";
    if (slips[0]) this.status.createEl("p", { text: `${describeProblem(slips[0])}.${more}` });
  }

  private capture(): Promise<void> {
    const text = this.box.value;
    this.box.value = "";
    this.box.dispatchEvent(new Event("change"));
    return text.trim() ? captureText(this.clipbib, text, "Pasted text") : captureClipboard(this.clipbib);
  }
}
