import type { App } from "obsidian";
import { sameBytes } from "../../engine/collections";
import type { ImportReport, ImportSource } from "../../engine/documents/import";
import { perEngine } from "../../engine/engine";
import type { Draft, DraftDocument } from "../../engine/extract/draft";
import { Refusal } from "../../engine/problem";
import { Signal } from "../../engine/signal";
import { counted } from "../../engine/text/fold";
import { TaskQueue } from "../../engine/work";
import { captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { askToChoose } from "../ui/confirm";
import { attempt } from "../ui/notices";

export interface ImportStatus {
  total: number;
  report: ImportReport;
  state: "running" | "finished" | "cancelled";
}

function isSameDocument(a: DraftDocument, b: DraftDocument): boolean {
  if ("path" in a || "path" in b) return "path" in a && "path" in b && a.path === b.path;
  return sameBytes(a.content, b.content);
}

/** Resolves to whether the import is to be unattended, or to nothing if the user cancels. */
function askHow(app: App, count: number): Promise<boolean | undefined> {
  const content =
    "Check each reference before it is saved, or have the reliable ones saved at once and check only the rest.";
  return askToChoose(app, { title: `Import ${counted(count, "file")}`, content }, [
    ["Review each", false],
    ["Save reliable ones", true],
  ]);
}

/** Runs imports, one after another, and keeps the account of the last. It outlives the view. */
export class Importer {
  readonly changed = new Signal();
  status?: ImportStatus;
  private stop = new AbortController();
  private readonly turns = new TaskQueue();

  constructor(private readonly clipbib: Clipbib) {
    clipbib.plugin.register(() => this.cancel());
  }

  /** One file goes to review. For more, the user is asked. */
  async start(sources: readonly ImportSource[]): Promise<void> {
    if (sources.length === 0) throw new Refusal("There is no PDF, DjVu or PostScript file to import there.");
    const unattended = sources.length > 1 && (await askHow(this.clipbib.app, sources.length));
    if (unattended === undefined) return;
    const { signal } = this.stop;
    await this.turns.run(() => (signal.aborted ? Promise.resolve() : this.run(sources, unattended, signal)));
  }

  /** Stops after the file that is being read. What was saved stays. */
  cancel(): void {
    this.stop.abort();
    this.stop = new AbortController();
  }

  dismiss(): void {
    this.show(undefined);
  }

  private show(status: ImportStatus | undefined): void {
    this.status = status;
    this.changed.emit();
  }

  private async run(sources: readonly ImportSource[], unattended: boolean, signal: AbortSignal): Promise<void> {
    const { clipbib } = this;
    const queue = captureQueue(clipbib);
    const total = sources.length;
    let last = unattended;
    const review = (drafts: Draft[], name: string): void => {
      const document = drafts[0]?.document;
      const waiting =
        document && queue.items.find(({ draft }) => draft.document && isSameDocument(draft.document, document));
      if (!waiting) queue.add(drafts, name, { last });
      else if (!last) queue.select(waiting);
      if (!last) attempt(() => clipbib.sideView.show("capture"));
      last = true;
    };
    const onProgress = (report: ImportReport): void => this.show({ total, report, state: "running" });
    await clipbib.ready;
    await clipbib.sideView.show("capture", { focus: false });
    const { importDocuments } = await import("../../engine/documents/import");
    const report = await importDocuments(clipbib, sources, { unattended, review, onProgress, signal });
    if (report.saved > 0) clipbib.libraries.lastSave?.alsoUndo.unshift(() => Promise.resolve(this.dismiss()));
    const isPlain = !unattended && report.waiting >= total && report.failures.length === 0;
    this.show(isPlain ? undefined : { total, report, state: report.done < total ? "cancelled" : "finished" });
  }
}

export const importer = perEngine((clipbib: Clipbib) => new Importer(clipbib));
