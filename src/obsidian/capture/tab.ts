import { Component, Menu, Notice, Platform } from "obsidian";
import type { Clipbib } from "../clipbib";
import type { TabContent } from "../side-view/tab";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { BibtexPreview, draftBibtex } from "./bibtex-preview";
import { DuplicateBox } from "./duplicate-box";
import { EmptyState } from "./empty-state";
import { type CaptureAction, captureExtensions, type CapturePart, type CaptureSlot } from "./extensions";
import { FieldForm } from "./field-form";
import { ProblemBox } from "./problem-box";
import { type CaptureItem, type CaptureQueue, captureQueue } from "./queue";
import { QueueBar } from "./queue-bar";
import { RecognitionLine } from "./recognition-line";
import { saveItem } from "./saving";
import { SourcePane } from "./source-pane";
import { Toolbar } from "./toolbar";

/** The Capture tab: lays out its parts, and keeps them in step with the queue. */
export class CaptureTab extends Component implements TabContent {
  private readonly queue: CaptureQueue;
  private readonly parts: CapturePart[] = [];
  private readonly review: HTMLElement;
  private readonly empty: EmptyState;
  private readonly form: FieldForm;
  private readonly save: HTMLButtonElement;
  private shown?: CaptureItem;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    this.queue = captureQueue(clipbib);
    el.addClass("clipbib-capture");
    this.addPart(new Toolbar(clipbib, el.createDiv()));
    this.addPart(new ProblemBox(clipbib, el.createDiv()));
    this.empty = this.addPart(new EmptyState(clipbib, el.createDiv()));
    this.fillSlot(el, "top");

    const review = (this.review = el.createDiv("clipbib-review"));
    this.addPart(new QueueBar(clipbib, review.createDiv()));
    this.addPart(new RecognitionLine(review.createDiv()));
    this.addPart(new SourcePane(clipbib, review.createDiv()));
    this.fillSlot(review, "above-fields");
    this.addPart(new DuplicateBox(clipbib, review.createDiv()));
    const fields = review.createDiv();
    this.form = this.addPart(new FieldForm(clipbib, fields));
    this.fillSlot(review, "below-fields");
    this.addPart(new BibtexPreview(clipbib, review.createDiv()));

    const footer = review.createDiv("clipbib-row clipbib-capture-footer");
    this.save = addButton(footer, "Save", () => this.saveCurrent(false), "mod-cta");
    addButton(footer, "Save and cite", () => this.saveCurrent(true));
    footer.createDiv("clipbib-spacer");
    addIconButton(footer, "trash-2", "Discard", () => this.queue.remove([this.queue.current!]));
    const more = addIconButton(footer, "more-vertical", "More actions", () => showMenuAt(this.moreMenu(), more));
    for (const area of [fields, this.save] as HTMLElement[])
      area.addEventListener("keydown", (event) => this.saveOnEnter(event));
  }

  override onload(): void {
    const { libraries, store } = this.clipbib;
    for (const signal of [this.queue.changed, libraries.changed, store.changed])
      this.register(signal.on(() => this.update()));
    this.update();
  }

  /** Enter saves from wherever this puts the keyboard. On a phone no field is focused, since its keyboard hides the form. */
  focus(): void {
    if (!this.queue.current) return Platform.isMobile ? undefined : this.empty.focus();
    if (Platform.isMobile || !this.form.focusFirstNeed()) this.save.focus({ preventScroll: true });
  }

  private addPart<Part extends CapturePart>(part: Part): Part {
    this.parts.push(part);
    return this.addChild(part);
  }

  private fillSlot(parent: HTMLElement, slot: CaptureSlot): void {
    for (const part of captureExtensions(this.clipbib).parts) {
      if (part.slot === slot) this.addPart(part.create(parent.createDiv("clipbib-capture-part")));
    }
  }

  private update(): void {
    const item = this.queue.current;
    const focused = this.el.doc.activeElement;
    const hadFocus = this.el.contains(focused);
    this.review.toggle(item !== undefined);
    for (const part of this.parts) part.update(item);
    if (item === this.shown) return;
    this.shown = item;
    this.el.scrollTop = 0;
    if (hadFocus && !(focused?.closest(".clipbib-capture-queue") && this.queue.items.length > 1)) this.focus();
  }

  private saveOnEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.isComposing || (event.target as HTMLElement).matches("select")) return;
    event.preventDefault();
    if (!event.repeat) attempt(() => this.saveCurrent(event.ctrlKey || event.metaKey));
  }

  private async saveCurrent(cite: boolean): Promise<void> {
    if (this.queue.current) await saveItem(this.clipbib, this.queue.current, { cite });
  }

  private moreMenu(): Menu {
    const item = this.queue.current!;
    const copy: CaptureAction = {
      title: "Copy BibTeX",
      icon: "copy",
      run: async () => {
        await navigator.clipboard.writeText(draftBibtex(this.clipbib, item));
        new Notice("Copied the entry.");
      },
    };
    const menu = new Menu();
    for (const action of [copy, ...captureExtensions(this.clipbib).actions.flatMap((actions) => actions(item))]) {
      menu.addItem((row) =>
        row
          .setTitle(action.title)
          .setIcon(action.icon)
          .onClick(() => attempt(() => action.run())),
      );
    }
    return menu;
  }
}
