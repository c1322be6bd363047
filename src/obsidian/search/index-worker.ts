import { messageOf } from "../../engine/problem";
import type { Watch } from "../../engine/search/watch";
import { BrowserStore } from "./browser-store";
import { type CallMessage, IndexCalls, type ReplyMessage } from "./index-calls";

let calls: IndexCalls | undefined;

const reply = (message: ReplyMessage): void => self.postMessage(message);

/** Nothing can interrupt a task from inside. The plugin ends this worker if it hears no more. */
const watch: Watch = (task) => {
  reply({ busy: true });
  task();
};

self.onmessage = async ({ data: { storeName, method, args } }: MessageEvent<CallMessage>): Promise<void> => {
  calls ??= new IndexCalls(new BrowserStore(storeName), watch);
  try {
    reply({ result: await (calls[method] as (...given: unknown[]) => unknown).apply(calls, args) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
};
