import { Component, type MarkdownPostProcessorContext, MarkdownRenderChild } from "obsidian";
import type { FormattedReference } from "../../engine/cite/format";
import { keysOf } from "../../engine/cite/parse";
import { describeProblem } from "../../engine/problem";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { cardItems, drawRichText } from "./draw";
import { addHoverCards } from "./hover-card";
import { type FormattedNote, noteFormatter } from "./note-formatter";

const ROW_CLASS = "clipbib-reference";

/** The keys of a note that no entry has. */
export function unknownKeys({ citations, libraries }: FormattedNote): string[] {
  const cards = cardItems(
    keysOf(citations).map((key) => ({ key })),
    libraries,
  );
  return cards.filter(({ entry }) => !entry).map(({ key }) => key);
}

/** A note's references, after whatever is wrong with its citations. */
export class ReferenceList extends Component {
  private readonly el: HTMLElement;
  private readonly rows = new WeakMap<HTMLElement, FormattedReference>();
  private shown?: FormattedReference[];

  constructor(
    private readonly clipbib: Clipbib,
    parent: HTMLElement,
  ) {
    super();
    this.el = parent.createDiv("clipbib-references");
  }

  override onload(): void {
    addHoverCards(this.clipbib, this, this.el, `.${ROW_CLASS}`, (row) => {
      const { entry } = this.rows.get(row)!;
      return [{ key: entry.key, entry }];
    });
    this.registerDomEvent(this.el, "keydown", (event) => this.moveFocus(event));
  }

  show(note: FormattedNote | undefined): void {
    const { el } = this;
    if (note && note.references === this.shown) return;
    this.shown = note?.references;
    el.empty();
    if (!note) {
      el.createDiv({ cls: "clipbib-empty", text: "Open a note to see its references." });
      return;
    }
    const unknown = unknownKeys(note);
    const warnings = note.problems.map(describeProblem);
    if (unknown.length > 0) warnings.push(`Not in the library: ${unknown.join(", ")}`);
    for (const text of warnings) el.createDiv({ cls: "clipbib-callout", text });
    if (warnings.length + note.references.length === 0) {
      const trigger = this.clipbib.settings.completionTrigger;
      el.createDiv({
        cls: "clipbib-empty",
        text: `This note cites nothing yet. Type ${trigger} in it to cite an entry.`,
      });
    }
    const list = el.createDiv({ attr: { role: "list", "aria-description": "References" } });
    note.references.forEach((reference, index) => {
      const row = list.createDiv({ cls: ROW_CLASS, attr: { role: "listitem", tabindex: index === 0 ? 0 : -1 } });
      if (reference.label) row.createSpan({ cls: "clipbib-reference-label", text: `${reference.label} ` });
      drawRichText(row.createSpan("clipbib-reference-text"), reference.text, { links: true });
      this.rows.set(row, reference);
    });
  }

  private moveFocus(event: KeyboardEvent): void {
    const row = (event.target as Element).closest(`.${ROW_CLASS}`);
    const next = event.key === "ArrowDown" ? row?.nextSibling : event.key === "ArrowUp" ? row?.previousSibling : null;
    if (!next?.instanceOf(HTMLElement)) return;
    event.preventDefault();
    next.focus();
  }
}

/** Draws a `references` code block: the list of the note that holds it, kept up to date. */
export async function renderReferencesBlock(
  clipbib: Clipbib,
  el: HTMLElement,
  context: MarkdownPostProcessorContext,
): Promise<void> {
  const { sourcePath } = context;
  const formatter = noteFormatter(clipbib);
  const child = new MarkdownRenderChild(el);
  const list = child.addChild(new ReferenceList(clipbib, el));
  let latest: Promise<FormattedNote>;
  const show = async (note: Promise<FormattedNote>): Promise<void> => {
    latest = note;
    const formatted = await note;
    if (latest === note) list.show(formatted);
  };
  const refresh = (path = sourcePath): unknown =>
    path === sourcePath && attempt(() => show(formatter.formatSaved(path)));
  child.register(formatter.changed.on(refresh));
  context.addChild(child);
  const text = context.getSectionInfo(el)?.text;
  await show(text === undefined ? formatter.formatSaved(sourcePath) : formatter.format(sourcePath, text));
}
