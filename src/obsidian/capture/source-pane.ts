import { isolateHistory } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { Component, Menu, Platform } from "obsidian";
import type { Draft } from "../../engine/extract/draft";
import { tagField } from "../../engine/extract/patterns/hand-tagging";
import { Refusal } from "../../engine/problem";
import { withJournalsAsSet } from "../../engine/reference/journals/journals";
import type { Clipbib } from "../clipbib";
import { recogniseAgain, SOURCE_ACTIONS, type SourceAction } from "../recognition/actions";
import { movedSpans, showSpans, sourceState, undoable } from "../recognition/source-editor";
import { addTagItems, choiceForKey, type TagChoice } from "../recognition/tag-keys";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";
import { attempt, showProblems } from "../ui/notices";
import type { CapturePart } from "./extensions";
import { type CaptureItem, type CaptureQueue, captureQueue } from "./queue";

/** The text that the draft came from, with each field highlighted. It can be edited, and tagged by hand. */
export class SourcePane extends Component implements CapturePart {
  private readonly queue: CaptureQueue;
  private readonly view: EditorView;
  private readonly tagButton: HTMLButtonElement;
  private readonly hint: HTMLElement;
  private readonly buttons = new Map<SourceAction, HTMLElement>();
  private item?: CaptureItem;
  private shown?: Pick<Draft, "text" | "spans">;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    this.queue = captureQueue(clipbib);
    this.view = new EditorView({ parent: el.createDiv("clipbib-source") });
    const row = el.createDiv("clipbib-row clipbib-source-actions");
    this.tagButton = addButton(row, "Tag as…", () => showMenuAt(this.tagMenu(), this.tagButton));
    this.tagButton.setAttr("aria-haspopup", "menu");
    this.hint = row.createDiv({ cls: "clipbib-muted clipbib-spacer", attr: { role: "status" } });
    for (const action of SOURCE_ACTIONS)
      this.buttons.set(
        action,
        addIconButton(row, action.icon, action.name, () => action.run(clipbib, this.item!)),
      );
  }

  override onunload(): void {
    this.view.destroy();
  }

  update(item: CaptureItem | undefined): void {
    const isNew = item !== this.item || item?.draft.text !== this.shown?.text;
    const spansBefore = this.shown?.spans;
    this.item = item;
    this.shown = item?.draft;
    this.el.toggle(item !== undefined && !item.editing);
    if (!item) return;
    for (const [action, button] of this.buttons) button.toggle(action.isOffered?.(this.clipbib) ?? true);
    if (isNew) {
      this.view.setState(sourceState(item.draft.text, this.behaviour(item)));
      this.showSelectionState();
    }
    if (isNew || item.draft.spans !== spansBefore)
      this.view.dispatch({ effects: showSpans.of(item.draft.spans ?? []) });
  }

  private behaviour(item: CaptureItem): Extension {
    const again = (): boolean => {
      attempt(() => recogniseAgain(this.clipbib, item));
      return true;
    };
    return [
      EditorView.updateListener.of((update) => this.follow(item, update)),
      EditorView.domEventHandlers({
        keydown: (event) => this.tagByKey(event),
        // On a phone this event is the long press that starts a selection.
        contextmenu: (event, { state }) => {
          if (Platform.isMobile || state.selection.main.empty) return false;
          this.tagMenu().showAtMouseEvent(event);
          return true;
        },
      }),
      keymap.of([{ key: "Mod-Enter", run: again }]),
    ];
  }

  private follow(item: CaptureItem, { docChanged, selectionSet, changes, state, transactions }: ViewUpdate): void {
    if (docChanged) {
      this.shown = { text: state.doc.toString(), spans: movedSpans(item.draft.spans ?? [], changes) };
      this.queue.revise(item, this.shown);
    }
    if (docChanged || selectionSet) this.showSelectionState();
    for (const effect of transactions.flatMap(({ effects }) => effects)) if (effect.is(undoable)) effect.value.apply();
  }

  private showSelectionState(): void {
    const { empty } = this.view.state.selection.main;
    this.tagButton.disabled = empty;
    this.hint.setText(empty ? "Select text to tag" : Platform.isMobile ? "" : "or press A, T, J, Y…");
  }

  /** With nothing selected, or everything, a letter is typed as in any editor. */
  private tagByKey(event: KeyboardEvent): boolean {
    const { selection, doc } = this.view.state;
    const { from, to } = selection.main;
    const choice = from < to && to - from < doc.length ? choiceForKey(event) : undefined;
    if (choice) attempt(() => this.tag(choice));
    return choice !== undefined;
  }

  private tagMenu(): Menu {
    const menu = new Menu().setNoIcon().setUseNativeMenu(false);
    addTagItems(menu, this.item!.draft.type, !Platform.isMobile, (choice) => {
      attempt(() => this.tag(choice));
      if (!Platform.isMobile) this.view.focus();
    });
    return menu;
  }

  private tag(choice: TagChoice): void {
    const { field } = choice;
    const item = this.item!;
    const { from, to } = this.view.state.selection.main;
    const before = item.draft;
    const tagged = tagField(before, { ...choice, span: { from, to } });
    if (!tagged) throw new Refusal(`The selection holds nothing for the field “${fieldLabel(field)}”.`);
    const after = item.typed.has("type") ? { ...tagged, type: before.type } : tagged;
    const wasTyped = item.typed.has(field);
    const apply = (): void => {
      item.typed.add(field);
      this.change(item, before, after);
      if (field === "journal") attempt(() => this.nameJournalAsSet(item));
    };
    const revert = (): void => {
      if (!wasTyped) item.typed.delete(field);
      this.change(item, after, before);
    };
    this.view.dispatch({
      selection: { anchor: to },
      effects: undoable.of({ apply, revert }),
      annotations: isolateHistory.of("full"),
    });
    this.hint.setText(`${fieldLabel(field)} tagged`);
  }

  /** Changes only what differs between two drafts, since the form may have changed other fields meanwhile. */
  private change(item: CaptureItem, before: Draft, after: Draft): void {
    const { type, fields, fieldConfidence } = item.draft;
    const changed = { fields: { ...fields }, fieldConfidence: { ...fieldConfidence } };
    for (const name of Object.keys({ ...before.fields, ...after.fields, ...after.fieldConfidence })) {
      if (before.fieldConfidence?.[name] !== after.fieldConfidence?.[name])
        changed.fieldConfidence[name] = after.fieldConfidence?.[name] ?? 1;
      if (before.fields[name] === after.fields[name]) continue;
      if (after.fields[name] === undefined) delete changed.fields[name];
      else changed.fields[name] = after.fields[name];
    }
    this.queue.revise(item, { ...changed, type: before.type === after.type ? type : after.type, spans: after.spans });
  }

  private async nameJournalAsSet(item: CaptureItem): Promise<void> {
    const given = item.draft.fields.journal;
    const { references, problems } = await withJournalsAsSet(this.clipbib, [item.draft]);
    const { journal } = references[0]!.fields;
    showProblems(problems);
    if (journal !== given && item.draft.fields.journal === given) this.queue.setField(item, "journal", journal!);
  }
}
