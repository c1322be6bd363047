import type * as api from "obsidian";
import type { App } from "../app";
import type { Editor } from "../markdown/editor";
import type { TFile } from "../vault/files";
import { Scope, taking } from "./keymap";
import { placeNear } from "./place";
import { showInstructions, SuggestionList, whenKnown } from "./suggestion-list";

type Choice = MouseEvent | KeyboardEvent;

/** Kept out of the objects, where a subclass's own members could clash with it. */
const popovers = new WeakMap<object, { el: HTMLElement; list: SuggestionList<unknown> }>();

function offer(
  suggest: PopoverSuggest<unknown> & { limit: number },
  items: unknown[],
  anchor: Parameters<typeof placeNear>[1] | null,
): void {
  if (items.length === 0 || !anchor) return suggest.close();
  const { el, list } = popovers.get(suggest)!;
  list.show(items, suggest.limit);
  suggest.open();
  placeNear(el, anchor);
}

export abstract class PopoverSuggest<Item> {
  scope: Scope;

  constructor(
    public app: App,
    scope?: Scope,
  ) {
    this.scope = scope ?? new Scope(app.scope);
    const el = createDiv("suggestion-container");
    popovers.set(this, { el, list: new SuggestionList<unknown>(this, el.createDiv("suggestion"), this.scope) });
    this.scope.register(
      [],
      "Escape",
      taking(() => this.close()),
    );
  }

  abstract renderSuggestion(item: Item, el: HTMLElement): void;
  abstract selectSuggestion(item: Item, event: Choice): void;

  open(): void {
    document.body.append(popovers.get(this)!.el);
    this.app.keymap.pushScope(this.scope);
  }

  close(): void {
    popovers.get(this)!.el.remove();
    this.app.keymap.popScope(this.scope);
  }
}

export abstract class AbstractInputSuggest<Item> extends PopoverSuggest<Item> {
  limit = 100;
  readonly #input: HTMLInputElement | HTMLDivElement;
  #selected?: (item: Item, event: Choice) => unknown;

  constructor(app: App, input: HTMLInputElement | HTMLDivElement) {
    super(app);
    this.#input = input;
    const update = () =>
      whenKnown(this.getSuggestions(this.getValue()), (items) =>
        offer(this, items, input.isActiveElement() ? input.getBoundingClientRect() : null),
      );
    input.addEventListener("input", update);
    input.addEventListener("focus", update);
    input.addEventListener("blur", () => this.close());
  }

  protected abstract getSuggestions(query: string): Item[] | Promise<Item[]>;

  getValue(): string {
    return this.#input instanceof HTMLInputElement ? this.#input.value : this.#input.innerText;
  }
  setValue(value: string): void {
    Object.assign(this.#input, this.#input instanceof HTMLInputElement ? { value } : { innerText: value });
  }
  selectSuggestion(item: Item, event: Choice): void {
    this.#selected?.(item, event);
  }
  onSelect(callback: (item: Item, event: Choice) => unknown): this {
    this.#selected = callback;
    return this;
  }
}

type SuggestContext = api.EditorSuggestTriggerInfo & { editor: Editor; file: TFile };

export abstract class EditorSuggest<Item> extends PopoverSuggest<Item> {
  context: SuggestContext | null = null;
  limit = 100;

  abstract onTrigger(
    cursor: api.EditorPosition,
    editor: Editor,
    file: TFile | null,
  ): api.EditorSuggestTriggerInfo | null;
  abstract getSuggestions(context: SuggestContext): Item[] | Promise<Item[]>;

  setInstructions(instructions: api.Instruction[]): void {
    showInstructions(popovers.get(this)!.el, instructions);
  }

  close(): void {
    this.context = null;
    super.close();
  }
}

/** Asks the suggesters in turn: the first to claim the cursor wins. Only typing opens one; a move can only close it. */
export function triggerSuggests(suggests: EditorSuggest<unknown>[], editor: Editor, file: TFile, typed: boolean): void {
  let claimed = editor.somethingSelected() || !editor.hasFocus();
  for (const suggest of suggests) {
    const trigger = claimed ? null : suggest.onTrigger(editor.getCursor(), editor, file);
    if (trigger) claimed = true;
    if (trigger && (typed || suggest.context)) {
      const context = (suggest.context = { ...trigger, editor, file });
      whenKnown(suggest.getSuggestions(context), (items) => {
        if (suggest.context === context)
          offer(suggest, items, editor.cm.coordsAtPos(editor.posToOffset(trigger.start)));
      });
    } else if (suggest.context) suggest.close();
  }
}
