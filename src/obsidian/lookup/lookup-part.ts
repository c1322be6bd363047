import { Component } from "obsidian";
import { isOnline } from "../../engine/lookup/access";
import { isBare } from "../../engine/lookup/plan";
import { counted } from "../../engine/text/fold";
import type { CapturePart } from "../capture/extensions";
import type { CaptureItem } from "../capture/queue";
import type { Clipbib } from "../clipbib";
import { addButton } from "../ui/buttons";
import { type CaptureLookups, captureLookups, type LookupState } from "./capture-look-ups";
import { renderChange, renderOffers, renderProblems } from "./findings";

/** The Capture tab's "Look up" button, with the progress and the outcome of the current item's look-up. */
export class LookupPart extends Component implements CapturePart {
  private readonly lookups: CaptureLookups;
  /** One button starts and cancels, so that it keeps the focus. */
  private readonly button: HTMLButtonElement;
  private readonly statusEl: HTMLElement;
  private readonly outcomeEl: HTMLElement;
  private item?: CaptureItem;
  private drawn?: LookupState;

  constructor(
    private readonly clipbib: Clipbib,
    private readonly el: HTMLElement,
  ) {
    super();
    this.lookups = captureLookups(clipbib);
    el.addClass("clipbib-lookup");
    const row = el.createDiv({ cls: "clipbib-row" });
    this.button = addButton(row, "Look up", () => this.toggle());
    this.statusEl = row.createSpan({ cls: "clipbib-muted clipbib-spacer", attr: { role: "status" } });
    this.outcomeEl = el.createDiv({ cls: "clipbib-lookup-outcome", attr: { "aria-live": "polite" } });
  }

  override onload(): void {
    this.register(this.lookups.changed.on(() => this.update(this.item)));
    this.register(this.clipbib.store.changed.on(() => this.update(this.item)));
  }

  update(item: CaptureItem | undefined): void {
    this.item = item;
    const online = isOnline(this.clipbib);
    this.el.toggle(item !== undefined && (online || isBare(item.draft)));
    if (!item) return;
    const state = this.lookups.stateOf(item);
    this.button.disabled = !online && state?.phase !== "running";
    this.button.setText(state?.phase === "running" ? "Cancel" : "Look up");
    const status = online ? this.statusFor(state) : "Look-ups are off. Turn them on in the settings.";
    if (this.statusEl.textContent !== status) this.statusEl.setText(status);
    if (state === this.drawn) return;
    this.drawn = state;
    const hadFocus = this.outcomeEl.contains(this.el.doc.activeElement);
    this.outcomeEl.empty();
    if (state?.phase === "done") this.drawOutcome(item, state);
    if (hadFocus) this.button.focus();
  }

  private toggle(): Promise<void> | void {
    if (!this.item) return;
    return this.lookups.stateOf(this.item)?.phase === "running"
      ? this.lookups.cancel()
      : this.lookups.request(this.item);
  }

  private statusFor(state: LookupState | undefined): string {
    if (state?.phase !== "running") return "";
    const others = this.lookups.running > 1 ? ` (${this.lookups.running} to go)` : "";
    return `${state.service ? `Asking ${state.service}…` : "Waiting…"}${others}`;
  }

  private drawOutcome(item: CaptureItem, { finding, changes, before }: LookupState & { phase: "done" }): void {
    const el = this.outcomeEl;
    renderProblems(el, finding);
    if (!finding.match || (!item.draft.reliable && finding.candidates.length > 0)) {
      return renderOffers(el, finding, (candidate) => this.lookups.adopt(item, candidate, finding));
    }
    const { service } = finding.match;
    if (changes.length === 0)
      return void el.createDiv({ cls: "clipbib-muted", text: `${service} agrees; nothing changed.` });
    const details = el.createEl("details");
    // New values are in the form below; only replaced ones would go unseen.
    details.open = !isBare(before) && changes.some((change) => change.before && change.field !== "type");
    details.createEl("summary", { text: `${counted(changes.length, "change")} from ${service}` });
    for (const change of changes) renderChange(details, change);
    addButton(details, "Undo these changes", () => this.lookups.undo(item));
  }
}
