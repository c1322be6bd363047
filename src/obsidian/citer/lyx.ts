import { Modal, Notice, Platform, Setting } from "obsidian";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import type { Clipbib } from "../clipbib";

export const PIPE_DESCRIPTION =
  "The server pipe that is set under Paths in LyX's preferences, such as ~/.lyx/lyxpipe. While LyX listens there, the Library tab cites into LyX. Kept on this device.";

export function hasLyxPipe({ device }: Clipbib): boolean {
  return Platform.isDesktopApp && device.lyxPipe.trim() !== "";
}

/** Resolves to whether LyX was listening. */
export async function sendToLyx({ device }: Clipbib, entries: readonly Entry[]): Promise<boolean> {
  const keys = entries.map(({ key }) => key).filter(Boolean);
  if (keys.length === 0) throw new Refusal("An entry needs a key before it can be cited.");
  const lyx = Platform.isDesktop && Platform.isDesktopApp ? await import("../../desktop/lyx-pipe") : undefined;
  const sent = (await lyx?.citeInLyx(device.lyxPipe.trim(), keys)) ?? false;
  new Notice(sent ? `Cited ${keys.join(", ")} in LyX.` : `LyX is not listening at ${device.lyxPipe}.`);
  return sent;
}

export function askForLyxPipe({ app, store }: Clipbib): void {
  const modal = new Modal(app).setTitle("LyX pipe");
  let lyxPipe = store.device.lyxPipe;
  const save = (): void => {
    store.updateDevice({ lyxPipe: lyxPipe.trim() });
    modal.close();
  };
  modal.contentEl.createEl("p", { text: `${PIPE_DESCRIPTION} Empty it to stop.` });
  new Setting(modal.contentEl)
    .setName("Path")
    .addText((text) => {
      text.setValue(lyxPipe).onChange((value) => (lyxPipe = value));
      text.inputEl.setAttr("aria-label", "Path");
      text.inputEl.addEventListener("keydown", (event) => {
        if (event.key !== "Enter") return;
        event.preventDefault();
        save();
      });
    })
    .addButton((button) => button.setButtonText("Save").setCta().onClick(save));
  modal.open();
  modal.contentEl.querySelector("input")?.focus();
}
