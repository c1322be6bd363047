import type { CslOutput, RunCsl } from "../../engine/cite/csl-job";
import { perEngine } from "../../engine/engine";
import { LIMITS } from "../../engine/limits";
import { TaskQueue } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { startWorker } from "../host/worker";

/** Runs citeproc in a worker: it takes seconds over a long reference list, and cannot be cut into slices. */
export const cslRunner = perEngine(({ plugin }: Clipbib): RunCsl => {
  const queue = new TaskQueue();
  let worker: Worker | undefined;
  let timer: number | undefined;
  let loaded = true;
  const stop = (): void => {
    window.clearTimeout(timer);
    worker?.terminate();
    worker = undefined;
  };
  plugin.register(() => {
    loaded = false;
    stop();
  });

  return (job) =>
    queue.run(async () => {
      const { default: code } = await import("./csl-worker?worker");
      if (!loaded) throw new Error("the plugin was switched off");
      const running = (worker ??= startWorker(code));
      return new Promise<CslOutput>((resolve, reject) => {
        const fail = (message: string): void => {
          stop();
          reject(new Error(message));
        };
        timer = window.setTimeout(() => fail(`it took over ${LIMITS.programMs / 1000} s`), LIMITS.programMs);
        running.onerror = ({ message }) => fail(message);
        running.onmessage = ({ data }: MessageEvent<CslOutput | string>) => {
          window.clearTimeout(timer);
          if (typeof data === "string") fail(data);
          else resolve(data);
        };
        running.postMessage(job);
      });
    });
});
