import { history, historyKeymap, invertedEffects, standardKeymap } from "@codemirror/commands";
import { type ChangeDesc, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, placeholder } from "@codemirror/view";
import type { FieldSpan } from "../../engine/extract/draft";
import { fieldLabel } from "../ui/field-labels";

export const showSpans = StateEffect.define<readonly FieldSpan[]>();

/** A change outside the text that takes its place in the editor's history. Undoing it swaps the two. */
export const undoable = StateEffect.define<{ apply(): void; revert(): void }>();

/** The attributes that give a field's text its colour and its name. */
export function markAttributes(field: string): Record<string, string> {
  return { class: "clipbib-mark", "data-field": field, title: fieldLabel(field) };
}

function marksOf(spans: readonly FieldSpan[], length: number): DecorationSet {
  const marks = spans
    .filter(({ from, to }) => from < to && to <= length)
    .map(({ field, from, to }) => Decoration.mark({ attributes: markAttributes(field) }).range(from, to));
  return Decoration.set(marks, true);
}

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, { effects, changes, newDoc }) =>
    effects.reduce(
      (set, effect) => (effect.is(showSpans) ? marksOf(effect.value, newDoc.length) : set),
      before.map(changes),
    ),
  provide: (field) => EditorView.decorations.from(field),
});

/** Where the spans are after an edit. One whose text is gone is dropped. */
export function movedSpans(spans: readonly FieldSpan[], changes: ChangeDesc): FieldSpan[] {
  return spans
    .filter(({ to }) => to <= changes.length)
    .map(({ field, from, to }) => ({ field, from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) }))
    .filter(({ from, to }) => from < to);
}

/** An editor's state for a draft's text. Tab is not bound, so it leaves the editor. */
export function sourceState(text: string, extensions: Extension): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      ...[extensions, marks, history(), EditorView.lineWrapping, placeholder("Type or paste a reference to tag")],
      keymap.of([...standardKeymap, ...historyKeymap]),
      invertedEffects.of(({ effects }) =>
        effects.flatMap((effect) =>
          effect.is(undoable)
            ? [undoable.of({ apply: () => effect.value.revert(), revert: () => effect.value.apply() })]
            : [],
        ),
      ),
      EditorView.contentAttributes.of({
        "aria-label": "Source text",
        "aria-description": "Select text and press a letter to make it a field: A authors, T title, J journal, Y year.",
      }),
    ],
  });
}
