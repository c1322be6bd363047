import { Platform } from "obsidian";
import { Refusal } from "../../engine/problem";

const POLL_MS = 700;

/** Electron's clipboard, unlike the browser's, can be read while another window has the focus. */
async function readText(): Promise<string> {
  const clipboard = Platform.isDesktop && Platform.isDesktopApp ? (await import("electron")).clipboard : undefined;
  return clipboard ? clipboard.readText() : navigator.clipboard.readText();
}

export async function readClipboard(): Promise<string> {
  try {
    return await readText();
  } catch {
    throw new Refusal("The clipboard could not be read. Paste into the Capture tab instead.");
  }
}

/** Tells `listener` each text that is copied from now on. Returns the function that stops it. */
export function followClipboard(listener: (text: string) => void): () => void {
  let seen: string | undefined;
  let following = true;
  const poll = (): void => {
    readText().then(
      (text) => {
        const isNew = seen !== undefined && text !== seen;
        seen = text;
        if (isNew && following && text.trim()) listener(text);
      },
      // The browser's clipboard cannot be read while the app is in the background.
      () => undefined,
    );
  };
  poll();
  const timer = window.setInterval(poll, POLL_MS);
  return () => {
    following = false;
    window.clearInterval(timer);
  };
}
