import { Component } from "obsidian";
import { isBare } from "../../engine/lookup/plan";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton, addIconButton } from "../ui/buttons";
import { askToConfirm } from "../ui/confirm";
import type { CapturePart } from "./extensions";
import { type CaptureItem, type CaptureQueue, captureQueue } from "./queue";
import { saveItems } from "./saving";

/** Steps through the queue, and saves or discards all of it. It shows when several references wait. */
export class QueueBar extends Component implements CapturePart {
  private readonly queue: CaptureQueue;
  private readonly position: HTMLElement;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    this.queue = captureQueue(clipbib);
    el.addClass("clipbib-row", "clipbib-capture-queue");
    addIconButton(el, "chevron-left", "Previous reference", () => this.step(-1));
    this.position = el.createSpan({ attr: { role: "status" } });
    addIconButton(el, "chevron-right", "Next reference", () => this.step(1));
    el.createDiv("clipbib-spacer");
    addButton(el, "Save all", () => this.saveAll());
    addIconButton(el, "list-x", "Discard all", () => this.discardAll());
  }

  update(item: CaptureItem | undefined): void {
    const { items } = this.queue;
    this.el.toggle(items.length > 1);
    if (item) this.position.setText(`${items.indexOf(item) + 1} of ${items.length}`);
  }

  private step(by: number): void {
    const { items, current } = this.queue;
    this.queue.select(items[(items.indexOf(current!) + by + items.length) % items.length]!);
  }

  private async saveAll(): Promise<void> {
    const waiting = this.queue.items;
    for (const { pending } of waiting) await pending;
    // An identifier that could not be looked up is no reference yet.
    const items = waiting.filter(({ editing, draft, typed }) => !editing && !(isBare(draft) && typed.size === 0));
    const guesses = items.filter(({ draft, typed }) => !draft.reliable && typed.size === 0).length;
    const content = `${counted(guesses, "reference is a guess", "references are guesses")} that you may not have checked.`;
    if (
      guesses > 0 &&
      !(await askToConfirm(this.clipbib.app, { title: "Save guesses too?", content, action: "Save all" }))
    )
      return;
    await saveItems(this.clipbib, items);
  }

  private async discardAll(): Promise<void> {
    const { items } = this.queue;
    const content = `${counted(items.length, "reference")} will not be saved.`;
    if (await askToConfirm(this.clipbib.app, { title: "Discard all?", content, action: "Discard" }))
      this.queue.remove(items);
  }
}
