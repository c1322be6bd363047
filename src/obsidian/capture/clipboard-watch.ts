import { Notice, Platform, setIcon } from "obsidian";
import { readInput } from "../../engine/capture/read-input";
import { counted } from "../../engine/text/fold";
import type { Clipbib } from "../clipbib";
import { followClipboard } from "../ui/clipboard";
import { attempt } from "../ui/notices";
import { captureQueue } from "./queue";

/** Mail, code and prose score well under this. */
const LIKELY_REFERENCE = 0.5;
/** Longer text is taken only when the user asks. */
const MAX_WATCHED_LENGTH = 200_000;

export function toggleClipboardWatch({ store, device }: Clipbib): void {
  store.updateDevice({ watchClipboard: !device.watchClipboard });
}

async function takeIfReference(clipbib: Clipbib, text: string): Promise<void> {
  if (text.length > MAX_WATCHED_LENGTH) return;
  const queue = captureQueue(clipbib);
  const waiting = new Set(queue.items.map(({ draft }) => draft.text));
  const { drafts } = await readInput(clipbib, { name: "Clipboard", text });
  const likely = drafts.filter((draft) => draft.confidence >= LIKELY_REFERENCE && !waiting.has(draft.text));
  if (likely.length === 0) return;
  queue.add(likely, "Clipboard", { watched: true, last: true });
  new Notice(`${counted(likely.length, "copied reference is", "copied references are")} ready to check.`);
  await clipbib.sideView.show("capture", { focus: false });
}

/** Queues each reference that is copied while the watch is on, and shows in the status bar that it is. */
export function setUpClipboardWatch(clipbib: Clipbib): void {
  const { plugin, store } = clipbib;
  const status = Platform.isMobile ? undefined : plugin.addStatusBarItem();
  if (status) {
    status.addClass("mod-clickable", "clipbib-watch-status");
    setIcon(status.createSpan("status-bar-item-icon"), "eye");
    status.createSpan({ text: "Watching clipboard" });
    status.addEventListener("click", () => toggleClipboardWatch(clipbib));
    status.hide();
  }
  let stop: (() => void) | undefined;
  const apply = (): void => {
    stop?.();
    const { watchClipboard } = clipbib.device;
    stop = watchClipboard ? followClipboard((text) => attempt(() => takeIfReference(clipbib, text))) : undefined;
    status?.toggle(watchClipboard);
  };
  clipbib.whenReady(apply);
  store.watch(["watchClipboard"], apply);
  plugin.register(() => stop?.());
  clipbib.addCommand("toggle-clipboard-watch", "Toggle clipboard watch", () => {
    toggleClipboardWatch(clipbib);
    new Notice(clipbib.device.watchClipboard ? "The clipboard watch is on." : "The clipboard watch is off.");
  });
}
