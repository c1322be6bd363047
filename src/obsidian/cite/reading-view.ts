import { type MarkdownPostProcessorContext, MarkdownRenderChild } from "obsidian";
import type { Citation } from "../../engine/cite/citation";
import { squeeze } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { cardItems, CITATION_CLASS, drawRichText, UNKNOWN_CLASS } from "./draw";
import { addHoverCards, type CardItem } from "./hover-card";
import { type FormattedNote, noteFormatter } from "./note-formatter";
import { findRenderedCitations, type RenderedCitation } from "./rendered-citations";

const likenesses = new WeakMap<Citation, string>();

/** What a citation's source and its rendered text have in common. */
function likenessOf(citation: Citation): string {
  if (!likenesses.has(citation)) {
    const items = citation.items.map((item) => [item.key, item.suppressAuthor, squeeze(item.prefix + item.suffix)]);
    likenesses.set(citation, JSON.stringify([citation.form, items]));
  }
  return likenesses.get(citation)!;
}

/** The element round one citation. It keeps what the app had drawn, to show while there is nothing better. */
class CitationSpot {
  readonly el: HTMLElement;
  readonly likeness: string;
  cards: CardItem[] = [];
  private readonly original: Node[];
  private readonly keepsWords: boolean;
  private drawn = "";

  constructor({ citation, place }: RenderedCitation) {
    this.likeness = likenessOf(citation);
    if ("startContainer" in place) {
      this.el = createSpan();
      this.el.append(place.extractContents());
      place.insertNode(this.el);
    } else this.el = place;
    const { href } = this.el.dataset;
    this.keepsWords = href !== undefined && this.el.textContent !== href && !href.includes("#");
    this.original = Array.from(this.el.childNodes);
  }

  /** With no `index`, the note has no such citation: its `@` was escaped. */
  draw(note: FormattedNote, index?: number): void {
    const { el } = this;
    const text = index === undefined || this.keepsWords ? undefined : note.texts[index];
    this.cards = index === undefined ? [] : cardItems(note.citations[index]!.items, note.libraries);
    el.toggleClass(CITATION_CLASS, this.cards.length > 0);
    el.toggleClass(
      UNKNOWN_CLASS,
      this.cards.some(({ entry }) => !entry),
    );
    if (!el.matches("a")) el.setAttr("tabindex", this.cards.length > 0 ? 0 : null);
    const drawn = JSON.stringify(text) ?? "";
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    el.replaceChildren(...(text ? [] : this.original));
    if (text) drawRichText(el, text);
  }
}

/** The citations of one rendered section. Their numbers and year suffixes depend on the rest of the note. */
class SectionCitations extends MarkdownRenderChild {
  private request = 0;

  constructor(
    private readonly clipbib: Clipbib,
    el: HTMLElement,
    private readonly context: MarkdownPostProcessorContext,
    private readonly spots: CitationSpot[],
  ) {
    super(el);
  }

  override onload(): void {
    const { clipbib, context, spots } = this;
    const refresh = (path = context.sourcePath): unknown =>
      path === context.sourcePath && attempt(() => this.draw(true));
    this.register(noteFormatter(clipbib).changed.on(refresh));
    const cardsOf = (el: HTMLElement): CardItem[] => spots.find((spot) => spot.el === el)?.cards ?? [];
    addHoverCards(clipbib, this, this.containerEl, `.${CITATION_CLASS}`, cardsOf);
  }

  /** After a save, the section's own copy of the note may be behind the file. */
  async draw(saved = false): Promise<void> {
    const request = ++this.request;
    const { sourcePath } = this.context;
    const formatter = noteFormatter(this.clipbib);
    const section = this.context.getSectionInfo(this.containerEl);
    const note = await (section && !saved
      ? formatter.format(sourcePath, section.text)
      : formatter.formatSaved(sourcePath));
    if (request !== this.request) return;

    const isCurrent = section?.text === note.text;
    const candidates = note.citations.flatMap((citation, index) => {
      const line = note.lines.lineAt(citation.from) - 1;
      const isElsewhere = isCurrent && (line < section.lineStart || line > section.lineEnd);
      return isElsewhere || citation.mode === "hidden" ? [] : [index];
    });
    for (const spot of this.spots) {
      const found = candidates.findIndex((index) => likenessOf(note.citations[index]!) === spot.likeness);
      spot.draw(note, found < 0 ? undefined : candidates.splice(found, 1)[0]);
    }
  }
}

/** Formats the citations of a section in reading view. The app waits for the promise when it prints. */
export async function renderCitationsIn(
  clipbib: Clipbib,
  el: HTMLElement,
  context: MarkdownPostProcessorContext,
): Promise<void> {
  const mayCite = /@|\\[A-Za-z]/.test(el.textContent ?? "") || el.querySelector("a.internal-link[data-href*='@']");
  if (!clipbib.settings.renderCitations || !mayCite) return;
  // From the last to the first, so that wrapping one leaves the offsets of the others as they were.
  const spots = findRenderedCitations(el)
    .reverse()
    .map((found) => new CitationSpot(found))
    .reverse();
  if (spots.length === 0) return;
  const section = new SectionCitations(clipbib, el, context, spots);
  context.addChild(section);
  await section.draw();
}
