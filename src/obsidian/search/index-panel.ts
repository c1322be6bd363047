import { describeProblem, type Problem } from "../../engine/problem";
import { counted, withCommas } from "../../engine/text/fold";
import { addButton } from "../ui/buttons";
import type { Indexer } from "./indexer";

const LISTED_FILES = 500;

/** Says how much is indexed, lists the files that have no text, and lets the user start and pause indexing. */
export class IndexPanel {
  private readonly text: HTMLElement;
  private readonly button: HTMLElement;
  private readonly bar: HTMLProgressElement;
  private readonly details: HTMLDetailsElement;
  private readonly summary: HTMLElement;
  private readonly list: HTMLElement;
  private listed?: Problem[];

  constructor(
    parent: HTMLElement,
    private readonly indexer: Indexer,
  ) {
    const el = parent.createDiv("clipbib-search-index");
    const line = el.createDiv("clipbib-search-line");
    this.text = line.createDiv("clipbib-muted clipbib-spacer");
    this.button = addButton(line, "", () => (this.isReading ? indexer.pause() : indexer.update({ read: true })));
    this.bar = el.createEl("progress", { attr: { "aria-label": "Indexing" } });
    this.details = el.createEl("details");
    this.summary = this.details.createEl("summary");
    this.list = this.details.createEl("ul", { attr: { tabindex: "0", "aria-label": "Files without text" } });
    addButton(this.details, "Try them again", () => indexer.update({ read: true, retry: true }));
    this.details.addEventListener("toggle", () => this.draw());
    this.draw();
  }

  private get isReading(): boolean {
    return this.indexer.progress !== undefined && !this.indexer.paused;
  }

  draw(): void {
    const { status, progress, paused, failure } = this.indexer;
    const { indexed = 0, pending = [], unreadable = [] } = status ?? {};
    const share = `${withCommas(indexed)} of ${counted(indexed + pending.length, "document")} indexed`;
    let text = pending.length > 0 ? share : `${counted(indexed, "document")} indexed`;
    if (!status) text = "Looking at the documents…";
    else if (indexed + pending.length + unreadable.length === 0) text = "No entry links a document yet.";
    else if (this.isReading) text = `Indexing… ${share}`;
    this.text.setText(failure ? `Indexing stopped: ${failure}` : text);
    this.text.toggleClass("clipbib-error", failure !== undefined);

    this.button.setText(this.isReading ? "Pause" : paused ? "Resume" : "Index now");
    this.button.toggle(this.isReading || pending.length > 0 || failure !== undefined);
    this.bar.toggle(this.isReading);
    if (progress) this.bar.setAttrs({ value: progress.done, max: progress.total });

    this.details.toggle(unreadable.length > 0);
    this.summary.setText(`${counted(unreadable.length, "file")} without text`);
    if (!this.details.open || this.listed === unreadable) return;
    this.listed = unreadable;
    this.list.empty();
    for (const problem of unreadable.slice(0, LISTED_FILES))
      this.list.createEl("li", { text: describeProblem(problem) });
    if (unreadable.length > LISTED_FILES) {
      this.list.createEl("li", { text: `… and ${counted(unreadable.length - LISTED_FILES, "other")}` });
    }
  }
}
