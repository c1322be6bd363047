import { type EditorState, type Extension, Prec, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";
import { Component, editorInfoField, editorLivePreviewField, Keymap } from "obsidian";
import type { Citation } from "../../engine/cite/citation";
import type { RichText } from "../../engine/cite/rich-text";
import type { Clipbib } from "../clipbib";
import { attempt } from "../ui/notices";
import { cardItems, CITATION_CLASS, drawRichText, hasAlias, UNKNOWN_CLASS } from "./draw";
import { addHoverCards } from "./hover-card";
import { type FormattedNote, noteFormatter } from "./note-formatter";

/** A keystroke only moves the decorations. The note is read again once typing has paused for this long. */
const PAUSE_MS = 250;

class CitationWidget extends WidgetType {
  constructor(
    private readonly text: RichText,
    private readonly keys: string,
    /** The target of a wiki link. */
    private readonly link?: string,
  ) {
    super();
  }

  override eq({ text, keys, link }: CitationWidget): boolean {
    const isSameText = text === this.text || JSON.stringify(text) === JSON.stringify(this.text);
    return keys === this.keys && link === this.link && isSameText;
  }

  toDOM(): HTMLElement {
    const el = createSpan({ cls: CITATION_CLASS, attr: { "data-keys": this.keys, "data-link": this.link ?? null } });
    drawRichText(el, this.text);
    return el;
  }

  /** A click puts the cursor there, which shows the source; on a link it follows the link. */
  override ignoreEvent(): boolean {
    return this.link !== undefined;
  }
}

interface Drawn {
  /** Each stands in for a whole citation. */
  widgets: DecorationSet;
  /** On each key, for when the source shows. */
  marks: DecorationSet;
}

const NOTHING: Drawn = { widgets: Decoration.none, marks: Decoration.none };
const setDrawn = StateEffect.define<Drawn>();

function draw({ citations, texts, libraries }: FormattedNote, source: string): Drawn {
  const widgets: Range<Decoration>[] = [];
  const marks: Range<Decoration>[] = [];
  citations.forEach(({ from, to, form, items }: Citation, index) => {
    for (const item of items) {
      const [card] = cardItems([item], libraries);
      const cls = `${CITATION_CLASS} ${card?.entry ? "is-source" : UNKNOWN_CLASS}`;
      if (card)
        marks.push(Decoration.mark({ class: cls, attributes: { "data-keys": item.key } }).range(item.from, item.to));
    }
    const text = texts[index];
    const link = form === "wiki" ? source.slice(from + 2, to - 2) : undefined;
    if (!text || (link && (hasAlias(link) || source[from - 1] === "!"))) return;
    const widget = new CitationWidget(text, items.map(({ key }) => key).join(" "), link);
    widgets.push(Decoration.replace({ widget }).range(from, to));
  });
  return { widgets: Decoration.set(widgets), marks: Decoration.set(marks) };
}

function without(set: DecorationSet, from: number, to: number): DecorationSet {
  return set.update({ filterFrom: from, filterTo: to, filter: (start, end) => end < from || start > to });
}

/** The citations that the selection touches show their source, and in source mode all do. */
function shownWidgets(state: EditorState, { widgets }: Drawn): DecorationSet {
  if (!state.field(editorLivePreviewField, false)) return Decoration.none;
  return state.selection.ranges.reduce((set, { from, to }) => without(set, from, to), widgets);
}

// A field rather than a view plugin, since only a field may replace a citation that runs over a line break.
const drawnField = StateField.define<Drawn & { shown: DecorationSet }>({
  create: () => ({ ...NOTHING, shown: Decoration.none }),
  update({ widgets, marks }, { changes, effects, state }) {
    changes.iterChangedRanges((from, to) => {
      widgets = widgets.update({ filterFrom: from, filterTo: to, filter: (start, end) => end <= from || start >= to });
    });
    let drawn = { widgets: widgets.map(changes), marks: marks.map(changes) };
    for (const effect of effects) if (effect.is(setDrawn)) drawn = effect.value;
    return { ...drawn, shown: shownWidgets(state, drawn) };
  },
  provide: (field) => [
    // Before the app's own decorations, which also stand in for a wiki link.
    Prec.highest(EditorView.decorations.from(field, ({ shown }) => shown)),
    EditorView.decorations.from(field, ({ marks }) => marks),
  ],
});

/** Keeps one editor's decorations up to date. */
class Refresher extends Component {
  private timer?: number;
  private note?: FormattedNote;
  private path?: string;
  /** Counts the requests, so that the answer to an older one is dropped. */
  private request = 0;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly view: EditorView,
  ) {
    super();
  }

  override onload(): void {
    const { clipbib, view } = this;
    this.register(noteFormatter(clipbib).changed.on((path) => path === undefined && this.schedule(0)));
    addHoverCards(clipbib, this, view.contentDOM, `.${CITATION_CLASS}[data-keys]`, (el) => {
      const keys = el.dataset.keys!.split(" ").map((key) => ({ key }));
      return this.note ? cardItems(keys, this.note.libraries) : [];
    });
    this.registerDomEvent(view.contentDOM, "click", (event) => {
      const link = (event.target as Element).closest<HTMLElement>(`.${CITATION_CLASS}[data-link]`)?.dataset.link;
      if (link) attempt(() => clipbib.app.workspace.openLinkText(link, this.path ?? "", Keymap.isModEvent(event)));
    });
    this.schedule(0);
  }

  update({ docChanged }: ViewUpdate): void {
    if (this.path !== this.currentPath) this.schedule(0);
    else if (docChanged) this.schedule(PAUSE_MS);
  }

  destroy(): void {
    this.request++;
    window.clearTimeout(this.timer);
    this.unload();
  }

  private get currentPath(): string | undefined {
    return this.view.state.field(editorInfoField, false)?.file?.path;
  }

  private schedule(ms: number): void {
    const request = ++this.request;
    this.path = this.currentPath;
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => attempt(() => this.refresh(request)), ms);
  }

  private async refresh(request: number): Promise<void> {
    const { clipbib, view, path } = this;
    // A table cell that is being edited has an editor of its own, which holds only that cell.
    const isWanted = clipbib.settings.renderCitations && path !== undefined && !view.dom.closest("td, th");
    const text = isWanted ? view.state.doc.toString() : "";
    const note = isWanted ? await noteFormatter(clipbib).format(path, text) : undefined;
    if (request !== this.request || (!note?.citations.length && !this.note?.citations.length)) return;
    this.note = note;
    view.dispatch({ effects: setDrawn.of(note ? draw(note, text) : NOTHING) });
  }
}

/** Shows citations formatted in Live Preview, and gives their keys cards and marks in both editing modes. */
export function livePreview(clipbib: Clipbib): Extension {
  const refresher = ViewPlugin.define((view) => {
    const plugin = new Refresher(clipbib, view);
    plugin.load();
    return plugin;
  });
  return [drawnField, refresher];
}
