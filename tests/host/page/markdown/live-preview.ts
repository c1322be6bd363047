// How a note looks in the editor. In Live Preview, markup and code blocks show as they render while the cursor is elsewhere.
import { syntaxTree } from "@codemirror/language";
import { type EditorState, type Range, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { Component } from "../component";
import { editorInfoField, editorLivePreviewField } from "./fields";
import type { MarkdownView } from "./markdown-view";
import { renderSections, splitSections } from "./renderer";

/** The marks that are hidden at the start and the end of each kind of token. */
const MARKS: Record<string, RegExp> = {
  "hmd-internal-link": /^(!?\[\[(?:[^|]*\|)?).+(\]\])$/,
  link: /^(\[).+(\]\(.*)$/,
  strong: /^(\*\*).+(\*\*)$/,
  em: /^(\*).+(\*)$/,
  "inline-code": /^(`).+(`)$/,
  header: /^(#+ ).+()$/,
};

const touches = ({ selection }: EditorState, from: number, to: number) =>
  selection.ranges.some((range) => range.from <= to && range.to >= from);

function decorateTokens({ state, viewport }: EditorView): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, from, to, type }) {
      if (type.isTop) return;
      ranges.push(Decoration.mark({ class: `cm-${name.replaceAll("_", " cm-")}` }).range(from, to));
      if (!state.field(editorLivePreviewField) || touches(state, from, to)) return;
      const [, opening, closing] = MARKS[name.replace(/-\d$/, "")]?.exec(state.sliceDoc(from, to)) ?? [];
      if (opening) ranges.push(Decoration.replace({}).range(from, from + opening.length));
      if (closing) ranges.push(Decoration.replace({}).range(to - closing.length, to));
    },
  });
  return Decoration.set(ranges, true);
}

const owners = new WeakMap<HTMLElement, Component>();

class CodeBlock extends WidgetType {
  constructor(
    private readonly note: MarkdownView,
    private readonly source: string,
  ) {
    super();
  }

  eq(other: CodeBlock): boolean {
    return other.source === this.source;
  }

  toDOM(view: EditorView): HTMLElement {
    const el = createDiv("cm-preview-code-block cm-embed-block markdown-rendered");
    const owner = this.note.addChild(new Component());
    owners.set(el, owner);
    const sectionInfo = () => {
      const lineStart = view.state.doc.lineAt(view.posAtDOM(el)).number - 1;
      return { text: view.state.doc.toString(), lineStart, lineEnd: lineStart + this.source.split("\n").length - 1 };
    };
    const { app, file } = this.note;
    const frontmatter = file && app.metadataCache.getFileCache(file)?.frontmatter;
    // Processors may use the editor, which is not allowed while it draws.
    queueMicrotask(() =>
      renderSections(app, splitSections(this.source), el, {
        sourcePath: file?.path ?? "",
        owner,
        frontmatter,
        sectionInfo,
        postProcess: false,
      }),
    );
    return el;
  }

  destroy(el: HTMLElement): void {
    this.note.removeChild(owners.get(el)!);
  }
}

function decorateCodeBlocks(state: EditorState): DecorationSet {
  if (!state.field(editorLivePreviewField)) return Decoration.none;
  const note = state.field(editorInfoField);
  const blocks = [...state.doc.toString().matchAll(/^(`{3,}|~{3,})([\w-]+).*\n[^]*?^\1$/gm)];
  return Decoration.set(
    blocks
      .filter(
        ({ 0: source, 2: language, index }) =>
          note.app.codeBlockProcessors.has(language!) && !touches(state, index, index + source.length),
      )
      .map(({ 0: source, index }) =>
        Decoration.replace({ widget: new CodeBlock(note, source), block: true }).range(index, index + source.length),
      ),
  );
}

export const noteAppearance = [
  EditorView.decorations.of(decorateTokens),
  StateField.define({
    create: decorateCodeBlocks,
    update: (_blocks, { state }) => decorateCodeBlocks(state),
    provide: (field) => EditorView.decorations.from(field),
  }),
];
