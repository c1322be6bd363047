import { Component } from "obsidian";
import type { Draft } from "../../engine/extract/draft";
import type { Clipbib } from "../clipbib";
import { fieldLabel } from "../ui/field-labels";
import type { CapturePart } from "./extensions";
import type { CaptureItem } from "./queue";

const SHOWN_LENGTH = 20_000;

/** The text that the draft came from, with each recognised field highlighted. */
export class SourcePane extends Component implements CapturePart {
  private shown?: Draft;

  constructor(
    _clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-source");
    el.setAttrs({ role: "region", "aria-label": "Source text", tabindex: "0" });
  }

  update(item: CaptureItem | undefined): void {
    const { el, shown } = this;
    const draft = (this.shown = item?.draft);
    el.toggle(Boolean(draft?.text));
    if (!draft || (draft.text === shown?.text && draft.spans === shown.spans)) return;
    el.empty();
    const text = draft.text.slice(0, SHOWN_LENGTH);
    let end = 0;
    for (const { field, from, to } of [...(draft.spans ?? [])].sort((a, b) => a.from - b.from)) {
      if (from < end || to > text.length) continue;
      el.appendText(text.slice(end, from));
      el.createSpan({
        text: text.slice(from, to),
        cls: "clipbib-mark",
        attr: { "data-field": field, title: fieldLabel(field) },
      });
      end = to;
    }
    el.appendText(text.slice(end));
  }
}
