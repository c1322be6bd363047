import { messageOf } from "../../engine/problem";
import { BrowserStore } from "../search/browser-store";
import { KeywordCalls, type KeywordMessage } from "./keyword-calls";

let calls: KeywordCalls | undefined;

self.onmessage = async ({ data: { storeName, method, args } }: MessageEvent<KeywordMessage>): Promise<void> => {
  calls ??= new KeywordCalls(new BrowserStore(storeName), new BrowserStore(`${storeName}-keywords`));
  try {
    self.postMessage({ result: await (calls[method] as (...given: unknown[]) => unknown).apply(calls, args) });
  } catch (error) {
    self.postMessage({ error: messageOf(error) });
  }
};
