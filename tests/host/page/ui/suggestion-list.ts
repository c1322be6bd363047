import type * as api from "obsidian";
import { type Scope, taking } from "./keymap";

/** The rows of a picker or a popover, one of them selected. */
export class SuggestionList<Item> {
  #items: Item[] = [];
  #selected = 0;

  constructor(
    private readonly owner: api.ISuggestOwner<Item>,
    private readonly el: HTMLElement,
    scope: Scope,
  ) {
    scope.register(
      [],
      "ArrowDown",
      taking(() => this.#select(this.#selected + 1)),
    );
    scope.register(
      [],
      "ArrowUp",
      taking(() => this.#select(this.#selected - 1)),
    );
    scope.register(
      [],
      "Enter",
      taking((event) => this.choose(event)),
    );
    el.addEventListener("mousedown", (event) => event.preventDefault());
    el.on("click", ".suggestion-item", (event, row) => {
      this.#select(el.indexOf(row));
      this.choose(event);
    });
  }

  show(items: Item[], limit: number): void {
    this.#items = limit > 0 ? items.slice(0, limit) : items;
    this.el.empty();
    for (const item of this.#items) this.owner.renderSuggestion(item, this.el.createDiv("suggestion-item"));
    this.#selected = 0;
    this.el.firstElementChild?.addClass("is-selected");
  }

  choose(event: MouseEvent | KeyboardEvent): void {
    if (this.#items.length > 0) this.owner.selectSuggestion(this.#items[this.#selected]!, event);
  }

  #select(index: number): void {
    if (this.#items.length === 0) return;
    this.el.children[this.#selected]?.removeClass("is-selected");
    this.#selected = (index + this.#items.length) % this.#items.length;
    this.el.children[this.#selected]?.addClass("is-selected");
    this.el.children[this.#selected]?.scrollIntoView({ block: "nearest" });
  }
}

export function showInstructions(parent: HTMLElement, instructions: api.Instruction[]): void {
  parent.find(".prompt-instructions")?.remove();
  const el = parent.createDiv("prompt-instructions");
  for (const { command, purpose } of instructions) {
    el.createDiv("prompt-instruction").append(
      createSpan({ cls: "prompt-instruction-command", text: command }),
      createSpan({ text: purpose }),
    );
  }
}

/** Calls `use` at once for an array, and later for a promise. */
export function whenKnown<Item>(items: Item[] | Promise<Item[]>, use: (items: Item[]) => void): void {
  if (Array.isArray(items)) use(items);
  else void items.then(use);
}
