import { Component } from "obsidian";
import { formatEntry } from "../../engine/bibtex/write";
import { withLink } from "../../engine/documents/file-field";
import { likelyLink } from "../../engine/documents/filing";
import { keyGiver, styleFor } from "../../engine/library/changes";
import type { Clipbib } from "../clipbib";
import type { CapturePart } from "./extensions";
import type { CaptureItem } from "./queue";
import { draftToSave } from "./saving";

/** The key that an item would be saved under now. */
export function draftKey({ settings, libraries }: Clipbib, item: CaptureItem): string {
  if (item.editing) return item.draft.key || item.editing.key;
  return keyGiver(settings, libraries.all, libraries.at(libraries.targetPath))(draftToSave(item));
}

/** An item as it would be written into the target library now. `withDocument` adds the link that filing will make. */
export function draftBibtex(clipbib: Clipbib, item: CaptureItem, { withDocument = false } = {}): string {
  const { settings, libraries } = clipbib;
  const library = item.editing ? undefined : libraries.at(libraries.targetPath);
  const draft = { ...draftToSave(item), key: draftKey(clipbib, item) };
  if (withDocument && draft.document) {
    const link = likelyLink(clipbib, item.editing?.path ?? libraries.targetPath, draft.document, draft);
    draft.fields.file = withLink(draft.fields.file, link);
  }
  return formatEntry(draft, styleFor(settings, library));
}

/** The BibTeX as it will be written, and where. */
export class BibtexPreview extends Component implements CapturePart {
  private readonly summary: HTMLElement;
  private readonly code: HTMLElement;

  constructor(
    private readonly clipbib: Clipbib,
    el: HTMLElement,
  ) {
    super();
    const details = el.createEl("details", { cls: "clipbib-bibtex", attr: { open: "" } });
    this.summary = details.createEl("summary");
    this.code = details.createEl("pre");
  }

  update(item: CaptureItem | undefined): void {
    if (!item) return;
    this.summary.setText(`BibTeX for ${item.editing?.path ?? this.clipbib.libraries.targetPath}`);
    this.code.setText(draftBibtex(this.clipbib, item, { withDocument: true }));
  }
}
