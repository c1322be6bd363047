import { type App, ConfirmationModal } from "obsidian";

export interface Question {
  title: string;
  /** A sentence, or a function that draws a preview. */
  content: string | ((el: HTMLElement) => void);
  /** The text of the button that goes ahead. */
  action: string;
}

/** Asks before something is done. Resolves to whether the user agreed. */
export function askToConfirm(app: App, { title, content, action }: Question): Promise<boolean> {
  return new Promise((resolve) => {
    let agreed = false;
    const modal = new ConfirmationModal(app);
    modal.setTitle(title);
    if (typeof content === "string") modal.contentEl.createEl("p", { text: content });
    else content(modal.contentEl);
    modal.addButton((button) =>
      button
        .setButtonText(action)
        .setCta()
        .setInitialFocus()
        .onClick(() => {
          agreed = true;
        }),
    );
    modal.addCancelButton();
    modal.setCloseCallback(() => resolve(agreed));
    modal.open();
  });
}
