import { type Menu, setIcon, setTooltip } from "obsidian";
import { attempt } from "./notices";

type Action = (event: MouseEvent) => unknown;

/** A button whose action's failure is shown to the user. */
export function addButton(parent: HTMLElement, text: string, action: Action, cls?: string): HTMLButtonElement {
  const button = parent.createEl("button", { text, cls, attr: { type: "button" } });
  button.addEventListener("click", (event) => attempt(() => action(event)));
  return button;
}

/** A button that shows only an icon. `label` is its tooltip and its name for screen readers. */
export function addIconButton(parent: HTMLElement, icon: string, label: string, action: Action): HTMLButtonElement {
  const button = addButton(parent, "", action, "clickable-icon clipbib-icon-button");
  setIcon(button, icon);
  setTooltip(button, label);
  return button;
}

/** Shows a menu below the button that was pressed, also when a key pressed it. */
export function showMenuAt(menu: Menu, button: HTMLElement): void {
  const { left, bottom } = button.getBoundingClientRect();
  menu.showAtPosition({ x: left, y: bottom }, button.doc);
}
