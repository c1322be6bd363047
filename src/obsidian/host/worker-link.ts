import type { Component } from "obsidian";
import { Refusal } from "../../engine/problem";
import { TaskQueue } from "../../engine/work";
import type { CallMessage, ReplyMessage } from "./worker-side";

type AnyCall = (...args: never[]) => unknown;

/** A call that ran past the time limit that its worker set. */
export class Overdue extends Refusal {}

/** Calls the methods that a worker serves, one at a time. The worker starts when needed, also after it was stopped. */
export class WorkerLink<Calls extends Record<keyof Calls, AnyCall>> {
  /** Rises each time the worker is stopped, and so loses what it was told. */
  life = 0;
  private worker?: Worker;
  private unloaded = false;
  private failCall?: (error: Error) => void;
  private readonly queue = new TaskQueue();

  /**
   * `load` imports the worker with `?worker`, and `name` becomes its `self.name`. Once `owner` is unloaded no call
   * settles, since nothing is left that could show an answer.
   */
  constructor(
    owner: Component,
    private readonly load: () => Promise<{ default: string }>,
    private readonly name?: string,
  ) {
    owner.register(() => {
      this.unloaded = true;
      this.stop();
    });
  }

  call<Method extends keyof Calls & string>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<Awaited<ReturnType<Calls[Method]>>> {
    const result = this.queue.run(async () => this.send((await this.load()).default, { method, args }));
    return result as Promise<Awaited<ReturnType<Calls[Method]>>>;
  }

  /** Ends the worker and frees its memory. A call that is under way fails with `cause`. */
  stop(cause: Error = new Refusal("it was cancelled")): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.life++;
    if (!this.unloaded) this.failCall?.(cause);
  }

  private start(code: string): Worker {
    const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    const worker = new Worker(url, { name: this.name });
    URL.revokeObjectURL(url);
    return worker;
  }

  private async send(code: string, message: CallMessage): Promise<unknown> {
    let timer: number | undefined;
    try {
      return await new Promise((resolve, reject) => {
        if (this.unloaded) return;
        const worker = (this.worker ??= this.start(code));
        this.failCall = reject;
        worker.onerror = ({ message }) => this.stop(new Error(message));
        worker.onmessage = ({ data }: MessageEvent<ReplyMessage>) => {
          window.clearTimeout(timer);
          if ("result" in data) resolve(data.result);
          else if ("error" in data) reject(new Refusal(data.error));
          else timer = window.setTimeout(() => this.stop(new Overdue(data.overdue)), data.limitMs);
        };
        worker.postMessage(message);
      });
    } finally {
      window.clearTimeout(timer);
      this.failCall = undefined;
    }
  }
}
