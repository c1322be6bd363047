import { LIMITS } from "../../engine/limits";
import { box, mistake, type NoteBox, type NoteNode } from "../tree";
import { append } from "./inline";

interface Frame {
  box: NoteBox;
  /** The environment that opened it, and where. */
  environment?: { name: string; line: number };
  /** For a `- ` list and its items: how far the dashes are indented. */
  indent?: number;
}

const isList = ({ box: { tag } }: Frame): boolean => tag === "ul" || tag === "ol";

/** Puts paragraphs, lists and environments inside one another, and marks what is left open. */
export class Blocks {
  private readonly root: NoteBox = box("div");
  private readonly stack: Frame[] = [{ box: this.root }];
  private paragraph?: NoteBox;
  /** After a blank line, a `- ` list goes on only with another dash. */
  private afterBlank = false;

  get inParagraph(): boolean {
    return this.paragraph !== undefined;
  }

  private get top(): Frame {
    return this.stack[this.stack.length - 1]!;
  }

  addText(nodes: NoteNode[]): void {
    if (!this.paragraph) {
      if (nodes.every((node) => typeof node === "string" && node.trim() === "")) return;
      const paragraph: NoteBox = box("p");
      this.addBlock(paragraph);
      this.paragraph = paragraph;
    }
    append(this.paragraph.children, nodes);
  }

  addBlock(block: NoteNode): void {
    this.paragraph = undefined;
    if (this.afterBlank) this.closeDashes();
    this.afterBlank = false;
    if (isList(this.top)) this.push({ box: box("li") });
    this.top.box.children.push(block);
  }

  blankLine(): void {
    this.paragraph = undefined;
    this.afterBlank = true;
  }

  /** Starts an item of a `- ` list. One that is indented further starts a list inside the last item. */
  dash(indent: number): void {
    this.afterBlank = false;
    const outerIndent = (): number => this.stack[this.stack.length - 3]?.indent ?? -1;
    while (this.top.indent !== undefined && indent <= outerIndent()) this.stack.length -= 2;
    if (this.top.indent !== undefined && (indent <= this.top.indent + 1 || this.isFull)) this.stack.pop();
    else this.open({ box: box("ul"), indent });
    this.push({ box: box("li"), indent: this.top.indent });
  }

  /** Starts an `\item`. False if no list is open. */
  item(): boolean {
    this.closeDashes();
    if (this.top.box.tag === "li") this.stack.pop();
    if (!isList(this.top)) return false;
    this.push({ box: box("li") });
    return true;
  }

  begin(name: string, line: number, container: NoteBox): void {
    if (this.isFull) this.addText([mistake(name, `this is nested over the limit of ${LIMITS.nesting} levels`, line)]);
    else this.open({ box: container, environment: { name, line } });
  }

  /** False if no such environment is open. */
  end(name: string): boolean {
    const depth = this.stack.map(({ environment }) => environment?.name).lastIndexOf(name);
    if (depth < 0) return false;
    this.closeTo(depth + 1);
    this.stack.pop();
    return true;
  }

  /** Closes all that is open, as a heading and the end of the note do, and gives the blocks so far. */
  closeAll(): NoteNode[] {
    this.closeTo(1);
    return this.root.children;
  }

  private get isFull(): boolean {
    return this.stack.length >= LIMITS.nesting;
  }

  private open(frame: Frame): void {
    this.addBlock(frame.box);
    this.stack.push(frame);
  }

  private push(frame: Frame): void {
    this.paragraph = undefined;
    this.top.box.children.push(frame.box);
    this.stack.push(frame);
  }

  private closeDashes(): void {
    while (this.top.indent !== undefined) {
      this.stack.pop();
      this.paragraph = undefined;
    }
  }

  private closeTo(depth: number): void {
    this.paragraph = undefined;
    while (this.stack.length > depth) {
      const { environment } = this.stack.pop()!;
      if (!environment) continue;
      const { name, line } = environment;
      const siblings = this.top.box.children;
      siblings.splice(-1, 0, box("p", [mistake(`\\begin{${name}}`, `\\end{${name}} is missing`, line)]));
    }
  }
}
