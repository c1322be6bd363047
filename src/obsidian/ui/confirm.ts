import { type App, ConfirmationModal } from "obsidian";

interface Prompt {
  title: string;
  /** A sentence, or a function that draws a preview. */
  content: string | ((el: HTMLElement) => void);
}

export interface Question extends Prompt {
  /** The text of the button that goes ahead. */
  action: string;
}

/** Offers a button for each choice, of which Enter takes the first. Resolves to its value, or to nothing on Cancel. */
export function askToChoose<Value>(
  app: App,
  { title, content }: Prompt,
  choices: readonly (readonly [text: string, value: Value])[],
): Promise<Value | undefined> {
  return new Promise((resolve) => {
    let chosen: Value | undefined;
    const modal = new ConfirmationModal(app);
    modal.setTitle(title);
    if (typeof content === "string") modal.contentEl.createEl("p", { text: content });
    else content(modal.contentEl);
    choices.forEach(([text, value], index) =>
      modal.addButton((button) => {
        button.setButtonText(text).onClick(() => void (chosen = value));
        if (index === 0) button.setCta().setInitialFocus();
      }),
    );
    modal.addCancelButton();
    modal.setCloseCallback(() => resolve(chosen));
    modal.open();
  });
}

/** Asks before something is done. Resolves to whether the user agreed. */
export async function askToConfirm(app: App, question: Question): Promise<boolean> {
  return (await askToChoose(app, question, [[question.action, true]])) ?? false;
}
