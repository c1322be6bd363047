import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { PageContent } from "../../engine/documents/open-pdf";
import type { OpenPdf } from "../../engine/host/pdf";
import type { PdfReply, PdfRequest } from "./pdf-worker.mts";

/**
 * pdf.js on a thread of its own, for one document at a time. On the main thread, a PDF that sends it into a loop would
 * also stop the timer that is to end it. A request that comes while another is unanswered replaces the thread.
 */
export class PdfThread {
  private worker?: Worker;
  private isBusy = false;

  readonly openPdf: OpenPdf = async (content) => ({
    numPages: (await this.ask(content)) as number,
    getPage: async (number) => {
      const { items, viewport } = (await this.ask(number)) as PageContent;
      return {
        getViewport: () => viewport,
        getTextContent: () => Promise.resolve({ items }),
        cleanup: () => undefined,
      };
    },
    // The index holds only the text.
    getMetadata: () => Promise.resolve({}),
    destroy: async () => void (await this.ask(null)),
  });

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private async ask(request: PdfRequest): Promise<unknown> {
    if (this.isBusy) this.stop();
    // This file is bundled into dist/chunks/.
    const worker = (this.worker ??= new Worker(new URL("../pdf-worker.js", import.meta.url)));
    this.isBusy = true;
    worker.postMessage(request);
    const [reply] = (await once(worker, "message")) as [PdfReply];
    this.isBusy = false;
    if ("error" in reply) throw Object.assign(new Error(), reply.error);
    return reply.value;
  }
}
