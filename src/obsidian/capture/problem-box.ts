import { Component } from "obsidian";
import { describeProblem, type Problem } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { addButton, addIconButton } from "../ui/buttons";
import { captureByHand } from "./capture";
import type { CapturePart } from "./extensions";
import { captureQueue } from "./queue";

const SHOWN = 20;

/** What went wrong in the last capture or save, and what to do next. */
export class ProblemBox extends Component implements CapturePart {
  private shown?: Problem[];

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-callout", "clipbib-capture-problems");
    el.setAttr("role", "alert");
  }

  update(): void {
    const { el, clipbib } = this;
    const queue = captureQueue(clipbib);
    const { problems, unrecognized } = queue;
    if (problems === this.shown) return;
    this.shown = problems;
    el.empty();
    el.toggle(problems.length > 0);
    if (problems.length === 0) return;

    const text = el.createDiv("clipbib-spacer");
    for (const problem of problems.slice(0, SHOWN)) text.createEl("p", { text: describeProblem(problem) });
    if (problems.length > SHOWN) text.createEl("p", { text: `… and ${problems.length - SHOWN} more` });
    if (unrecognized !== undefined) {
      text.createEl("p", { text: "Copy a citation, a DOI or an exported record, and capture again." });
      addButton(text, "Fill in by hand", () => captureByHand(clipbib, unrecognized));
    }
    addIconButton(el, "x", "Dismiss", () => queue.report([]));
    el.scrollIntoView({ block: "nearest" });
  }
}
