import { Component } from "obsidian";
import type { Draft } from "../../engine/extract/draft";
import { newFields } from "../../engine/library/changes";
import { describeReason, type Duplicate, findDuplicates } from "../../engine/library/duplicates";
import type { Entry } from "../../engine/library/entry";
import { shortCreators } from "../../engine/reference/names";
import { fullTitleOf, venueOf } from "../../engine/reference/reference";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";
import { attempt } from "../ui/notices";
import type { CapturePart } from "./extensions";
import { type CaptureItem, captureQueue } from "./queue";
import { draftToSave, mergeItem, saveItem } from "./saving";

/** Shows the entry that the draft repeats, and offers to merge, add anyway or skip. */
export class DuplicateBox extends Component implements CapturePart {
  private checked?: { item: CaptureItem; draft: Draft; entries: readonly Entry[]; refusedAs?: Duplicate };

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-callout", "clipbib-duplicate");
    el.setAttr("role", "status");
  }

  update(item: CaptureItem | undefined): void {
    const { libraries, settings, host } = this.clipbib;
    const last = this.checked;
    if (item !== last?.item) this.el.hide();
    if (!item || item.editing || !settings.checkDuplicates) {
      this.checked = undefined;
      return this.el.hide();
    }
    const { draft, refusedAs } = item;
    if (last?.draft === draft && last.entries === libraries.entries && last.refusedAs === refusedAs) return;
    const checked = (this.checked = { item, draft, entries: libraries.entries, refusedAs });
    attempt(async () => {
      const [duplicate = refusedAs] = await findDuplicates(draftToSave(item), libraries.all, () => host.pause());
      if (this.checked !== checked) return;
      this.el.toggle(duplicate !== undefined);
      if (duplicate) this.draw(item, duplicate);
      // The user pressed Save, so the choice is now theirs to make.
      if (refusedAs && refusedAs !== last?.refusedAs) this.el.querySelector("button")?.focus();
    });
  }

  private draw(item: CaptureItem, duplicate: Duplicate): void {
    const { el, clipbib } = this;
    const { entry } = duplicate;
    const { reference } = entry;
    el.empty();
    el.createEl("strong", { text: `${entry.key || "An entry"} has ${describeReason(duplicate)}` });
    const parts = [shortCreators(reference), reference.fields.year, fullTitleOf(reference), venueOf(reference)];
    el.createDiv({ text: parts.filter(Boolean).join(" · ") });
    el.createDiv({ text: `${entry.path}, line ${entry.line}`, cls: "clipbib-muted" });

    const added = Object.keys(newFields(reference, draftToSave(item))).map(fieldLabel);
    if (item.draft.document && !reference.fields.file) added.push("the document");
    const readOnly = clipbib.libraries.whyReadOnly(entry.path);
    const offer = added.length === 0 ? "It has all of these fields already." : `Merging adds: ${added.join(", ")}.`;
    el.createDiv({ text: readOnly ? `It cannot be merged into: ${readOnly}.` : offer, cls: "clipbib-muted" });

    const buttons = el.createDiv("clipbib-row");
    const addAnyway = (): void =>
      void addButton(buttons, "Add anyway", () => saveItem(clipbib, item, { allowDuplicates: true }));
    // The first button is the one that Enter reaches. A shared key alone seldom means the same work.
    if (duplicate.reason === "key") addAnyway();
    if (added.length > 0 && !readOnly) addButton(buttons, "Merge", () => mergeItem(clipbib, item, entry));
    addButton(buttons, "Skip", () => captureQueue(clipbib).remove([item]));
    if (duplicate.reason !== "key") addAnyway();
  }
}
