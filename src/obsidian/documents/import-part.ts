import { Component, Platform } from "obsidian";
import type { ImportReport, ImportSource } from "../../engine/documents/import";
import { describeProblem } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import { captureByHand } from "../capture/capture";
import type { CapturePart } from "../capture/extensions";
import { type CaptureItem, captureQueue } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { chooseDocuments } from "./choose";
import { giveDocument, takesDocument } from "./draft-document";
import { acceptDrops } from "./drops";
import { importer, type ImportStatus } from "./importer";

export function chooseAndImport(clipbib: Clipbib): void {
  const chosen = (sources: ImportSource[]): Promise<void> => importer(clipbib).start(sources);
  chooseDocuments(clipbib, { prompt: "Choose a document or a folder to import", many: true, chosen });
}

function summaryOf({ total, report, state }: ImportStatus): string {
  const { done, saved, waiting, known, failures } = report;
  if (state === "running") return total === 1 ? "Reading…" : `Importing: ${done} of ${total}`;
  const parts = [
    saved > 0 && `${saved} saved`,
    waiting > 0 && `${waiting} for review`,
    known.length > 0 && `${known.length} already in the library`,
    failures.length > 0 && counted(failures.length, "problem"),
  ].filter(Boolean);
  const start = state === "cancelled" ? `Cancelled after ${done} of ${total}` : counted(total, "file");
  return parts.length > 0 ? `${start}: ${parts.join(", ")}.` : `${start}.`;
}

/** Makes the Capture tab take dropped files, and shows how their import goes. */
export class ImportPart extends Component implements CapturePart {
  private readonly invitation: HTMLElement;
  private readonly box: HTMLElement;
  private readonly summary: HTMLElement;
  private readonly button: HTMLButtonElement;
  private readonly progress: HTMLProgressElement;
  private readonly details: HTMLElement;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    el.addClass("clipbib-import-part");
    this.invitation = addButton(
      el,
      Platform.isPhone ? "Choose papers" : "Drop papers here, or choose some",
      () => chooseAndImport(clipbib),
      "clipbib-drop-zone",
    );
    this.box = el.createDiv("clipbib-callout clipbib-import");
    const head = this.box.createDiv("clipbib-import-head");
    this.summary = head.createDiv({ attr: { role: "status" } });
    const imports = importer(clipbib);
    this.button = addButton(head, "", () =>
      imports.status?.state === "running" ? imports.cancel() : imports.dismiss(),
    );
    this.progress = this.box.createEl("progress", { attr: { "aria-label": "Import" } });
    this.details = this.box.createDiv("clipbib-import-details");
  }

  override onload(): void {
    const { clipbib } = this;
    const tab = this.el.parentElement!;
    acceptDrops(clipbib, this, tab, {
      mark: () => tab,
      receiver(target) {
        const item = captureQueue(clipbib).current;
        return (sources) =>
          item && takesDocument(item, sources, target)
            ? giveDocument(clipbib, item, sources[0]!)
            : importer(clipbib).start(sources);
      },
    });
    this.register(importer(clipbib).changed.on(() => this.draw()));
    this.draw();
  }

  update(item: CaptureItem | undefined): void {
    this.invitation.toggle(!item);
    this.el.toggle(!item || importer(this.clipbib).status !== undefined);
  }

  private draw(): void {
    const { status } = importer(this.clipbib);
    this.update(captureQueue(this.clipbib).current);
    this.box.toggle(status !== undefined);
    this.details.empty();
    if (!status) return;
    const isRunning = status.state === "running";
    this.summary.setText(summaryOf(status));
    this.button.setText(isRunning ? "Cancel" : "Dismiss");
    this.progress.toggle(isRunning);
    this.progress.setAttrs({ max: status.total, value: status.report.done });
    this.box.toggleClass("has-problems", status.report.failures.length > 0);
    if (!isRunning) this.drawDetails(status.report);
  }

  private drawDetails({ failures, known }: ImportReport): void {
    for (const { problem, source } of failures) {
      const row = this.details.createDiv({ text: `${describeProblem(problem)} ` });
      if (source) addButton(row, "Fill in by hand", () => this.fillIn(source));
    }
    for (const { name, key } of known)
      this.details.createDiv({ text: `${name}: ${key} has it already`, cls: "clipbib-muted" });
  }

  private async fillIn(source: ImportSource): Promise<void> {
    await captureByHand(this.clipbib);
    await giveDocument(this.clipbib, captureQueue(this.clipbib).current!, source);
  }
}
