import { redo, undo } from "@codemirror/commands";
import { EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type * as api from "obsidian";

type Position = api.EditorPosition;

/** The app's Editor, over CodeMirror. */
export class Editor {
  constructor(readonly cm: EditorView) {}

  getDoc(): this {
    return this;
  }
  refresh(): void {
    this.cm.requestMeasure();
  }
  getValue(): string {
    return this.cm.state.doc.toString();
  }
  setValue(insert: string): void {
    this.cm.dispatch({ changes: { from: 0, to: this.cm.state.doc.length, insert } });
  }
  getLine(line: number): string {
    return this.cm.state.doc.line(line + 1).text;
  }
  setLine(line: number, text: string): void {
    this.replaceRange(text, { line, ch: 0 }, { line, ch: this.getLine(line).length });
  }
  lineCount(): number {
    return this.cm.state.doc.lines;
  }
  lastLine(): number {
    return this.lineCount() - 1;
  }
  getSelection(): string {
    return this.getRange(this.getCursor("from"), this.getCursor("to"));
  }
  somethingSelected(): boolean {
    return this.cm.state.selection.ranges.some((range) => !range.empty);
  }
  getRange(from: Position, to: Position): string {
    return this.cm.state.sliceDoc(this.posToOffset(from), this.posToOffset(to));
  }
  replaceSelection(text: string): void {
    this.cm.dispatch(this.cm.state.replaceSelection(text), { scrollIntoView: true });
  }
  replaceRange(text: string, from: Position, to?: Position): void {
    this.transaction({ changes: [{ from, to, text }] });
  }
  getCursor(side: "from" | "to" | "head" | "anchor" = "head"): Position {
    return this.offsetToPos(this.cm.state.selection.main[side]);
  }

  listSelections(): api.EditorSelection[] {
    return this.cm.state.selection.ranges.map(({ anchor, head }) => ({
      anchor: this.offsetToPos(anchor),
      head: this.offsetToPos(head),
    }));
  }

  setCursor(position: Position | number, ch = 0): void {
    this.setSelection(typeof position === "number" ? { line: position, ch } : position);
  }
  setSelection(anchor: Position, head?: Position): void {
    this.setSelections([{ anchor, head }]);
  }

  setSelections(selections: api.EditorSelectionOrCaret[], main?: number): void {
    const ranges = selections.map(({ anchor, head = anchor }) =>
      EditorSelection.range(this.posToOffset(anchor), this.posToOffset(head)),
    );
    this.cm.dispatch({ selection: EditorSelection.create(ranges, main), scrollIntoView: true });
  }

  focus(): void {
    this.cm.focus();
  }
  blur(): void {
    this.cm.contentDOM.blur();
  }
  hasFocus(): boolean {
    return this.cm.hasFocus;
  }
  getScrollInfo() {
    return { top: this.cm.scrollDOM.scrollTop, left: this.cm.scrollDOM.scrollLeft };
  }
  scrollTo(left?: number | null, top?: number | null): void {
    this.cm.scrollDOM.scrollTo({ left: left ?? undefined, top: top ?? undefined });
  }

  scrollIntoView({ from }: api.EditorRange, center = false): void {
    this.cm.dispatch({
      effects: EditorView.scrollIntoView(this.posToOffset(from), { y: center ? "center" : "nearest" }),
    });
  }

  undo(): void {
    undo(this.cm);
  }
  redo(): void {
    redo(this.cm);
  }

  transaction({
    replaceSelection,
    changes = [],
    selection,
    selections = selection && [selection],
  }: api.EditorTransaction): void {
    if (replaceSelection !== undefined) this.replaceSelection(replaceSelection);
    this.cm.dispatch({
      changes: changes.map(({ from, to = from, text }) => ({
        from: this.posToOffset(from),
        to: this.posToOffset(to),
        insert: text,
      })),
    });
    if (selections) this.setSelections(selections.map(({ from, to }) => ({ anchor: from, head: to })));
  }

  wordAt(position: Position): api.EditorRange | null {
    const word = this.cm.state.wordAt(this.posToOffset(position));
    return word && { from: this.offsetToPos(word.from), to: this.offsetToPos(word.to) };
  }

  posToOffset({ line, ch }: Position): number {
    const { doc } = this.cm.state;
    if (line >= doc.lines) return doc.length;
    const { from, to } = doc.line(Math.max(line, 0) + 1);
    return Math.min(from + ch, to);
  }

  offsetToPos(offset: number): Position {
    const { number, from } = this.cm.state.doc.lineAt(offset);
    return { line: number - 1, ch: offset - from };
  }
}
