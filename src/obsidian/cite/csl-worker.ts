import type { CslJob } from "../../engine/cite/csl-job";
import { runCsl } from "../../engine/cite/csl-processor";
import { messageOf } from "../../engine/problem";

self.onmessage = ({ data }: MessageEvent<CslJob>): void => {
  try {
    self.postMessage(runCsl(data));
  } catch (error) {
    self.postMessage(messageOf(error));
  }
};
