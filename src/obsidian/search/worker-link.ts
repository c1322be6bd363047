import { LIMITS } from "../../engine/limits";
import { Refusal } from "../../engine/problem";
import { runawayPattern } from "../../engine/search/watch";
import { TaskQueue } from "../../engine/work";
import { startWorker } from "../host/worker";
import type { CallMessage, IndexCalls, ReplyMessage } from "./index-calls";
import workerCode from "./index-worker?worker";

type ResultOf<Method extends keyof IndexCalls> = Awaited<ReturnType<IndexCalls[Method]>>;

/** Calls a worker's {@link IndexCalls}, one at a time. The worker starts when needed, also after it was stopped. */
export class WorkerLink {
  /** Rises each time the worker is stopped, and so loses what it was told. */
  life = 0;
  private worker?: Worker;
  private closed = false;
  private failCall?: (error: Error) => void;
  private readonly queue = new TaskQueue();

  constructor(private readonly storeName: string) {}

  call<Method extends keyof IndexCalls>(
    method: Method,
    ...args: Parameters<IndexCalls[Method]>
  ): Promise<ResultOf<Method>> {
    return this.send({ storeName: this.storeName, method, args }) as Promise<ResultOf<Method>>;
  }

  /** Ends the worker and frees its memory. A call that is under way fails with `cause`. */
  stop(cause: Error = new Refusal("it was cancelled")): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.life++;
    this.failCall?.(cause);
  }

  close(): void {
    this.closed = true;
    this.stop();
  }

  private send(message: CallMessage): Promise<unknown> {
    return this.queue.run(async () => {
      if (this.closed) throw new Refusal("the plugin has been turned off");
      const worker = (this.worker ??= startWorker(workerCode));
      let timer: number | undefined;
      try {
        return await new Promise((resolve, reject) => {
          this.failCall = reject;
          worker.onerror = ({ message }) => this.stop(new Error(message));
          worker.onmessage = ({ data }: MessageEvent<ReplyMessage>) => {
            window.clearTimeout(timer);
            if ("result" in data) resolve(data.result);
            else if ("error" in data) reject(new Refusal(data.error));
            else timer = window.setTimeout(() => this.stop(runawayPattern()), LIMITS.regexMs);
          };
          worker.postMessage(message);
        });
      } finally {
        window.clearTimeout(timer);
        this.failCall = undefined;
      }
    });
  }
}
