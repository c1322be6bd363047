import type * as api from "obsidian";
import type { App } from "../app";
import { Modal } from "./modal";
import { prepareFuzzySearch, renderResults, sortSearchResults } from "./search";
import { showInstructions, SuggestionList, whenKnown } from "./suggestion-list";

export abstract class SuggestModal<Item> extends Modal {
  limit = 100;
  emptyStateText = "No results found.";
  inputEl: HTMLInputElement;
  resultContainerEl: HTMLElement;
  readonly #list: SuggestionList<Item>;

  constructor(app: App) {
    super(app);
    this.modalEl.empty();
    this.modalEl.className = "prompt";
    this.inputEl = this.modalEl
      .createDiv("prompt-input-container")
      .createEl("input", { cls: "prompt-input", type: "text" });
    this.resultContainerEl = this.modalEl.createDiv("prompt-results");
    this.#list = new SuggestionList(this, this.resultContainerEl, this.scope);
    this.inputEl.addEventListener("input", () => this.#update());
  }

  abstract getSuggestions(query: string): Item[] | Promise<Item[]>;
  abstract renderSuggestion(item: Item, el: HTMLElement): void;
  abstract onChooseSuggestion(item: Item, event: MouseEvent | KeyboardEvent): void;

  /** As in the app, a subclass that overrides this must call it. */
  onOpen(): void {
    this.inputEl.value = "";
    this.inputEl.focus();
    this.#update();
  }

  setPlaceholder(placeholder: string): void {
    this.inputEl.placeholder = placeholder;
  }
  setInstructions(instructions: api.Instruction[]): void {
    showInstructions(this.modalEl, instructions);
  }
  onNoSuggestion(): void {
    this.resultContainerEl.createDiv({ cls: "suggestion-empty", text: this.emptyStateText });
  }
  selectActiveSuggestion(event: MouseEvent | KeyboardEvent): void {
    this.#list.choose(event);
  }

  /** The dialog closes before it says what was chosen. */
  selectSuggestion(item: Item, event: MouseEvent | KeyboardEvent): void {
    this.close();
    this.onChooseSuggestion(item, event);
  }

  #update(): void {
    whenKnown(this.getSuggestions(this.inputEl.value), (items) => {
      this.#list.show(items, this.limit);
      if (items.length === 0) this.onNoSuggestion();
    });
  }
}

export abstract class FuzzySuggestModal<Item> extends SuggestModal<api.FuzzyMatch<Item>> {
  abstract getItems(): Item[];
  abstract getItemText(item: Item): string;
  abstract onChooseItem(item: Item, event: MouseEvent | KeyboardEvent): void;

  getSuggestions(query: string): api.FuzzyMatch<Item>[] {
    const search = prepareFuzzySearch(query);
    const results = this.getItems().flatMap((item) => {
      const match = search(this.getItemText(item));
      return match ? [{ item, match }] : [];
    });
    sortSearchResults(results);
    return results;
  }

  renderSuggestion({ item, match }: api.FuzzyMatch<Item>, el: HTMLElement): void {
    renderResults(el, this.getItemText(item), match);
  }
  onChooseSuggestion({ item }: api.FuzzyMatch<Item>, event: MouseEvent | KeyboardEvent): void {
    this.onChooseItem(item, event);
  }
}
