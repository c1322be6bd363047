import { type App, Menu } from "obsidian";
import { basename } from "pathe";
import { FIELD_ORDER } from "../../engine/reference/reference";
import { quoted } from "../../engine/search/parse-query";
import type { PatternType } from "../../engine/search/patterns/matcher";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";
import { clearHistory, readHistory } from "./history";
import type { SearchForm } from "./search-state";

const TYPES: Record<PatternType, string> = {
  context: "Context",
  "fixed-context": "Fixed context",
  approximate: "Approximate",
  phrase: "Phrase",
  "all-words": "All words",
  "any-word": "Any word",
  regex: "Regular expression",
  wildcard: "Wildcard",
};

const SCOPES: Record<string, string> = {
  all: "Everything",
  documents: "Documents",
  file: "File name",
  key: "Key",
  type: "Entry type",
  ...Object.fromEntries(FIELD_ORDER.filter((name) => name !== "file").map((name) => [name, fieldLabel(name)])),
};

const YEAR_RELATIONS = { "": "Exact", ">": "Newer", "<": "Older" };
const OPERATORS = { AND: "And", OR: "Or", NOT: "And not" };
const HISTORY_TITLE_LENGTH = 50;

export function scopeLabel(scope: string): string {
  return scope === "all" ? "Reference" : (SCOPES[scope] ?? fieldLabel(scope));
}

function fill(select: HTMLSelectElement, options: Record<string, string>): void {
  select.empty();
  for (const [value, text] of Object.entries(options)) select.createEl("option", { value, text });
}

function addSelect(parent: HTMLElement, label: string, options: Record<string, string>): HTMLSelectElement {
  const select = parent.createEl("select", { cls: "dropdown", attr: { "aria-label": label } });
  fill(select, options);
  return select;
}

function addCheckbox(parent: HTMLElement, text: string, hint: string): HTMLInputElement {
  const label = parent.createEl("label", { cls: "clipbib-search-option", attr: { title: hint } });
  const checkbox = label.createEl("input", { type: "checkbox" });
  label.appendText(text);
  return checkbox;
}

/** The box and the choices of the Search tab. */
export class SearchControls {
  readonly input: HTMLInputElement;
  private readonly type: HTMLSelectElement;
  private readonly scope: HTMLSelectElement;
  private readonly library: HTMLSelectElement;
  private readonly matchCase: HTMLInputElement;
  private readonly simplify: HTMLInputElement;

  /** `changed` is told whether the change is a keystroke, after which more are likely. */
  constructor(
    private readonly app: App,
    parent: HTMLElement,
    private readonly changed: (typing: boolean) => void,
  ) {
    const el = parent.createDiv({ cls: "clipbib-search-controls", attr: { role: "search" } });
    const box = el.createDiv("clipbib-search-line");
    this.input = box.createEl("input", {
      type: "search",
      placeholder: "Search references and documents",
      attr: { "aria-label": "Search pattern", spellcheck: "false", autocapitalize: "off", enterkeyhint: "search" },
    });
    this.input.addEventListener("input", () => changed(true));
    const history = addIconButton(box, "history", "Recent searches", () => this.showHistory(history));

    const choices = el.createDiv("clipbib-search-line");
    this.type = addSelect(choices, "Type of pattern", TYPES);
    this.scope = addSelect(choices, "Where to look", SCOPES);
    this.library = addSelect(el, "Library", {});
    const options = el.createDiv("clipbib-row");
    this.matchCase = addCheckbox(options, "Match case", "Tell capitals from small letters");
    this.simplify = addCheckbox(options, "Simplify source", "Ignore diacritics and punctuation");
    for (const control of [this.type, this.scope, this.library, this.matchCase, this.simplify]) {
      control.addEventListener("change", () => changed(false));
    }
    this.addPatternForm(el);
  }

  get form(): SearchForm {
    return {
      text: this.input.value,
      type: this.type.value as PatternType,
      scope: this.scope.value || "all",
      library: this.library.value,
      matchCase: this.matchCase.checked,
      simplify: this.simplify.checked,
    };
  }

  set form(form: SearchForm) {
    this.input.value = form.text;
    this.type.value = form.type;
    this.scope.value = form.scope;
    this.chooseLibrary(form.library);
    this.matchCase.checked = form.matchCase;
    this.simplify.checked = form.simplify;
  }

  /** There is nothing to choose from with one library. */
  offerLibraries(paths: readonly string[]): void {
    const chosen = this.library.value;
    const names = paths.map((path) => basename(path));
    const isClear = new Set(names).size === names.length;
    fill(this.library, {
      "": "All libraries",
      ...Object.fromEntries(paths.map((path, at) => [path, isClear ? names[at]! : path])),
    });
    this.chooseLibrary(paths.length > 1 ? chosen : "");
    this.library.toggle(paths.length > 1);
  }

  private chooseLibrary(path: string): void {
    this.library.value = path;
    if (this.library.selectedIndex < 0) this.library.selectedIndex = 0;
  }

  private showHistory(button: HTMLElement): void {
    const menu = new Menu();
    const forms = readHistory(this.app);
    for (const form of forms) {
      const { text } = form;
      const title = text.length > HISTORY_TITLE_LENGTH ? `${text.slice(0, HISTORY_TITLE_LENGTH)}…` : text;
      menu.addItem((item) =>
        item.setTitle(title).onClick(() => {
          this.form = form;
          this.changed(false);
          this.input.focus();
        }),
      );
    }
    if (forms.length === 0) menu.addItem((item) => item.setTitle("No searches yet").setDisabled(true));
    else menu.addSeparator().addItem((item) => item.setTitle("Clear history").onClick(() => clearHistory(this.app)));
    showMenuAt(menu, button);
  }

  /** Writes a further pattern into the box, where it can be edited, and so teaches how to type one. */
  private addPatternForm(parent: HTMLElement): void {
    const details = parent.createEl("details", { cls: "clipbib-search-add" });
    details.createEl("summary", { text: "Add a pattern" });
    const choices = details.createDiv("clipbib-search-line");
    const operator = addSelect(choices, "How it combines", OPERATORS);
    const scope = addSelect(choices, "Where the added pattern looks", SCOPES);
    const type = addSelect(choices, "Type of the added pattern", TYPES);
    scope.addEventListener("change", () => {
      const isYear = scope.value === "year";
      if (isYear === type.value in TYPES) fill(type, isYear ? YEAR_RELATIONS : TYPES);
    });

    const line = details.createDiv("clipbib-search-line");
    const input = line.createEl("input", {
      type: "text",
      attr: { "aria-label": "Added pattern", spellcheck: "false" },
    });
    const add = (): void => {
      const pattern = input.value.trim();
      if (!pattern) return input.focus();
      const needsQuotes = /[\s"“():]/.test(pattern);
      const prefix =
        scope.value === "year" ? type.value : type.value === this.type.value && !needsQuotes ? "" : `${type.value}:`;
      const term = `${scope.value}:${prefix}${needsQuotes ? quoted(pattern) : pattern}`;
      const before = this.input.value.trim();
      // AND binds more tightly than OR, and the new pattern is meant to hold for all that came before.
      const needsBrackets = operator.value !== "OR" && /\sOR\s/.test(before) && this.type.value !== "regex";
      const joint = before || operator.value === "NOT" ? operator.value : "";
      this.input.value = [needsBrackets ? `(${before})` : before, joint, term].filter(Boolean).join(" ");
      input.value = "";
      this.changed(false);
    };
    input.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing) add();
    });
    addButton(line, "Add", add);
  }
}
