import type { MatchRegex, RegexMatch } from "../../engine/host/regex";
import { LIMITS } from "../../engine/limits";
import { TaskQueue } from "../../engine/work";
import workerCode from "./regex-worker?worker";
import { startWorker } from "./worker";

/** Runs the user's regular expressions in a worker, since only a worker can be stopped in the middle of one. */
export class RegexWorker {
  private worker?: Worker;
  private readonly queue = new TaskQueue();

  readonly match: MatchRegex = (regex, text) =>
    this.queue.run(
      () =>
        new Promise((resolve, reject) => {
          const worker = (this.worker ??= startWorker(workerCode));
          const timer = window.setTimeout(() => {
            this.stop();
            resolve("timeout");
          }, LIMITS.regexMs);
          worker.onmessage = ({ data }: MessageEvent<RegexMatch | null>) => {
            window.clearTimeout(timer);
            resolve(data ?? undefined);
          };
          worker.onerror = ({ message }) => {
            window.clearTimeout(timer);
            reject(new Error(message));
          };
          worker.postMessage({ regex, text });
        }),
    );

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
