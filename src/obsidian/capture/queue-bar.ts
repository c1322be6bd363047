import { Component } from "obsidian";
import { isBare } from "../../engine/lookup/plan";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { addButton, addIconButton } from "../ui/buttons";
import { askToChoose, askToConfirm } from "../ui/confirm";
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
    const reliable = items.filter(({ draft, typed }) => draft.reliable || typed.size > 0);
    const chosen = reliable.length === items.length ? items : await this.askAboutGuesses(items, reliable);
    if (chosen) await saveItems(this.clipbib, chosen);
  }

  private askAboutGuesses(all: CaptureItem[], reliable: CaptureItem[]): Promise<CaptureItem[] | undefined> {
    const guesses = counted(all.length - reliable.length, "reference is a guess", "references are guesses");
    const prompt = { title: "Save guesses too?", content: `${guesses} that you may not have checked.` };
    const choices = [["Save reliable ones", reliable] as const, ["Save all", all] as const];
    return askToChoose(
      this.clipbib.app,
      prompt,
      choices.filter(([, items]) => items.length > 0),
    );
  }

  private async discardAll(): Promise<void> {
    const { items } = this.queue;
    const content = `${counted(items.length, "reference")} will not be saved.`;
    if (await askToConfirm(this.clipbib.app, { title: "Discard all?", content, action: "Discard" }))
      this.queue.remove(items);
  }
}
