import { messageOf } from "../../engine/problem";
import type { Watch } from "../../engine/search/document-search";
import { BrowserStore } from "./browser-store";
import { type CallMessage, HEARTBEAT_MS, IndexCalls, type ReplyMessage } from "./index-calls";

let calls: IndexCalls | undefined;
let beatAt = 0;

const reply = (message: ReplyMessage): void => self.postMessage(message);

/** Nothing can interrupt a task from inside. The plugin ends this worker when the beats stop. */
const watch: Watch = (task) => {
  if (Date.now() - beatAt >= HEARTBEAT_MS) {
    beatAt = Date.now();
    reply({ busy: true });
  }
  return task();
};

self.onmessage = async ({ data: { storeName, method, args } }: MessageEvent<CallMessage>): Promise<void> => {
  calls ??= new IndexCalls(new BrowserStore(storeName), watch);
  beatAt = 0;
  try {
    reply({ result: await (calls[method] as (...given: unknown[]) => unknown).apply(calls, args) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
};
