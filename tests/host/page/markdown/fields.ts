import { StateEffect, StateField } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { MarkdownView } from "./markdown-view";

const constantField = <Value>() =>
  StateField.define<Value>({ create: () => undefined as Value, update: (value) => value });

export const editorInfoField = constantField<MarkdownView>();
export const editorEditorField = constantField<EditorView>();

export const setLivePreview = StateEffect.define<boolean>();

export const editorLivePreviewField = StateField.define<boolean>({
  create: () => true,
  update: (live, { effects }) => effects.find((effect) => effect.is(setLivePreview))?.value ?? live,
});
