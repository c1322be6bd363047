import type { App } from "obsidian";
import { inTextOrder, type TextEdit } from "../../engine/text/edit";
import { counted } from "../../engine/text/fold";
import { LineIndex } from "../../engine/text/lines";
import { addButton } from "../ui/buttons";
import { askToConfirm } from "../ui/confirm";

/** Edits to one file, with the text that they refer to. */
export interface FileEdits {
  path: string;
  text: string;
  edits: readonly TextEdit[];
}

/** Edits that lie close together on one line. */
interface Passage {
  file: FileEdits;
  lines: LineIndex;
  edits: TextEdit[];
}

const PAGE = 100;
const CONTEXT = 40;

function passagesOf(file: FileEdits): Passage[] {
  const lines = new LineIndex(file.text);
  const passages: Passage[] = [];
  let end = -Infinity;
  for (const edit of inTextOrder(file.edits)) {
    const joins = edit.from - end < CONTEXT * 2 && !/[\r\n]/.test(file.text.slice(end, edit.from));
    if (joins) passages[passages.length - 1]!.edits.push(edit);
    else passages.push({ file, lines, edits: [edit] });
    end = edit.to;
  }
  return passages;
}

function drawPassage(list: HTMLElement, { file: { path, text }, lines, edits }: Passage): void {
  const [from, to] = [edits[0]!.from, edits[edits.length - 1]!.to];
  const lead = text
    .slice(Math.max(0, from - CONTEXT), from)
    .split(/[\r\n]/)
    .pop()!;
  const tail = text.slice(to, to + CONTEXT).split(/[\r\n]/)[0]!;
  const item = list.createEl("li");
  item.createDiv({ cls: "clipbib-muted", text: `${path}:${lines.lineAt(from)}` });
  for (const tag of ["del", "ins"] as const) {
    const row = item.createDiv({
      cls: "clipbib-preview-line",
      text: lead.length < CONTEXT ? lead.trimStart() : `…${lead}`,
    });
    let position = from;
    for (const edit of edits) {
      row.appendText(text.slice(position, edit.from));
      row.createEl(tag, { text: tag === "del" ? text.slice(edit.from, edit.to) : edit.insert });
      position = edit.to;
    }
    row.appendText(tail.length < CONTEXT ? tail : `${tail}…`);
  }
}

/** Shows each changed line before and after, and resolves to whether the user agreed. It changes nothing itself. */
export function confirmEdits(
  app: App,
  { title, action, files, note }: { title: string; action: string; files: readonly FileEdits[]; note?: string },
): Promise<boolean> {
  const passages = files.flatMap(passagesOf);
  const content = (el: HTMLElement): void => {
    el.createEl("p", { text: `${counted(passages.length, "place")} will change, as one step that can be undone.` });
    if (note) el.createEl("p", { cls: "clipbib-muted", text: note });
    const scroller = el.createDiv({
      cls: "clipbib-preview",
      attr: { tabindex: 0, role: "group", "aria-label": "Changes" },
    });
    const list = scroller.createEl("ol");
    const drawMore = (): void => {
      const shown = list.childElementCount;
      for (const passage of passages.slice(shown, shown + PAGE)) drawPassage(list, passage);
      more.toggle(list.childElementCount < passages.length);
    };
    const more = addButton(scroller, "Show more", drawMore);
    drawMore();
  };
  return askToConfirm(app, { title, action, content });
}
