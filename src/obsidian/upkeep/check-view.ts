import { debounce, ItemView, Menu, type WorkspaceLeaf } from "obsidian";
import { isAnnotePath } from "../../annote/note-files";
import type { Finding, FindingKind } from "../../engine/library/check";
import type { Problem } from "../../engine/problem";
import { fullTitleOf } from "../../engine/reference/reference";
import { counted, withCommas } from "../../engine/text/fold";
import { TaskQueue } from "../../engine/work";
import { openAnnote } from "../annote/open";
import { openBibAt } from "../bib-editor/open";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";
import { showNote } from "../literature-notes/open-notes";
import { addButton, addIconButton, showMenuAt } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { drawProblems } from "./problem-list";
import { RelinkPicker } from "./relink-picker";

export const CHECK_VIEW = "clipbib-check";

const HEADINGS: Record<FindingKind, string> = {
  syntax: "Syntax slips",
  "duplicate-key": "Repeated keys",
  "duplicate-entry": "Likely duplicates",
  "missing-field": "Missing fields",
  "missing-file": "Missing files",
  "unknown-citation": "Citations that no library holds",
};
const PAGE = 50;
const SETTLE_MS = 400;

/** Lists what is wrong in the libraries and notes, and checks again when they change while it is in sight. */
export class CheckView extends ItemView {
  private readonly queue = new TaskQueue();
  private readonly collapsed = new Set<FindingKind>();
  private readonly limits = new Map<FindingKind, number>();
  private isStale = false;
  private statusEl!: HTMLElement;
  private listEl!: HTMLElement;

  constructor(
    leaf: WorkspaceLeaf,
    private readonly clipbib: Clipbib,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return CHECK_VIEW;
  }

  getDisplayText(): string {
    return "Library check";
  }

  override getIcon(): string {
    return "list-checks";
  }

  protected override onOpen(): Promise<void> {
    const page = this.contentEl.createDiv({ cls: "clipbib-check" });
    const bar = page.createDiv({ cls: "clipbib-row" });
    this.statusEl = bar.createDiv({ cls: "clipbib-spacer", text: "Checking…", attr: { role: "status" } });
    addButton(bar, "Check again", () => this.check());
    this.listEl = page.createDiv();

    const catchUp = debounce(
      () => this.isStale && this.containerEl.isShown() && attempt(() => this.check()),
      SETTLE_MS,
      true,
    );
    const changed = (): void => {
      this.isStale = true;
      catchUp();
    };
    this.register(() => catchUp.cancel());
    this.register(this.clipbib.libraries.changed.on(changed));
    this.register(vaultCitations(this.clipbib).changed.on(changed));
    this.registerEvent(this.app.workspace.on("active-leaf-change", () => catchUp()));
    attempt(() => this.check());
    return Promise.resolve();
  }

  check(): Promise<void> {
    return this.queue.run(async () => {
      const { clipbib } = this;
      await clipbib.ready;
      this.isStale = false;
      this.statusEl.setText("Checking…");
      const { checkCitations, checkLibraries } = await import("../../engine/library/check");
      const citations = vaultCitations(clipbib);
      const inLibraries = await checkLibraries(clipbib);
      const inNotes = await checkCitations(clipbib, (await citations.current()).uses);
      this.draw(inLibraries.concat(inNotes), [...clipbib.libraries.unreadable, ...citations.unreadable.values()]);
    });
  }

  private draw(findings: readonly Finding[], unreadable: readonly Problem[]): void {
    const { listEl } = this;
    const { length } = this.clipbib.libraries.entries;
    const outcome = findings.length > 0 ? counted(findings.length, "problem") : "no problems";
    this.statusEl.setText(`Checked ${counted(length, "entry", "entries")}: ${outcome}.`);
    const rows = (): HTMLElement[] => listEl.findAll("li");
    const focusedRow = rows().findIndex((row) => row.contains(listEl.doc.activeElement));
    listEl.empty();
    if (unreadable.length > 0) drawProblems(listEl, "These could not be read:", unreadable);
    if (length + findings.length === 0) {
      listEl.createDiv({
        cls: "clipbib-empty",
        text: "The library is empty. Capture a reference, or choose a .bib file in the settings.",
      });
    }
    for (const kind of Object.keys(HEADINGS) as FindingKind[]) {
      const ofKind = findings.filter((finding) => finding.kind === kind);
      if (ofKind.length > 0) this.drawKind(kind, ofKind);
    }
    // A mended row hands the focus to the one that takes its place.
    if (focusedRow >= 0) (rows()[focusedRow] ?? rows().pop())?.querySelector("button")?.focus();
  }

  private drawKind(kind: FindingKind, findings: readonly Finding[]): void {
    const section = this.listEl.createEl("details");
    section.open = !this.collapsed.has(kind);
    section.addEventListener("toggle", () => (section.open ? this.collapsed.delete(kind) : this.collapsed.add(kind)));
    section.createEl("summary", { text: `${HEADINGS[kind]} (${withCommas(findings.length)})` });
    const list = section.createEl("ul");
    const drawUpTo = (limit: number): void => {
      this.limits.set(kind, limit);
      for (const finding of findings.slice(list.childElementCount, limit)) this.drawFinding(list, finding);
      more.toggle(limit < findings.length);
    };
    const more = addButton(section, "Show more", () => {
      const shown = list.childElementCount;
      drawUpTo(shown + PAGE);
      list.children[shown]?.querySelector("button")?.focus();
    });
    drawUpTo(this.limits.get(kind) ?? PAGE);
  }

  private drawFinding(list: HTMLElement, finding: Finding): void {
    const { clipbib } = this;
    const { entryActions, libraries } = clipbib;
    const { kind, file, line, message, entry, original, document } = finding;
    const row = list.createEl("li", { cls: "clipbib-row" });
    const jump = addButton(row, "", () => this.jumpTo(finding), "clipbib-check-place");
    jump.createSpan({ text: message });
    jump.createSpan({
      cls: "clipbib-muted",
      text: [`${file}:${line}`, entry && fullTitleOf(entry.reference)].filter(Boolean).join(" · "),
    });
    if (!entry) return;

    const buttons = row.createDiv({ cls: "clipbib-row" });
    const offer = (text: string, id: string, entries = [entry]): void => {
      if (entryActions.for(entries).some((action) => action.id === id))
        addButton(buttons, text, () => entryActions.run(id, entries));
    };
    if (original) offer("Merge", "merge-entries", [original, entry]);
    if (kind === "duplicate-key") offer("Rename", "rename-key");
    if (kind === "missing-field") offer("Edit", "edit-entry");
    if (document && !libraries.whyReadOnly(file))
      addButton(buttons, "Relink", () => new RelinkPicker(clipbib, entry, document).open());
    const more = addIconButton(buttons, "more-vertical", `More for ${entry.key}`, () => {
      const menu = new Menu();
      entryActions.addTo(menu, [entry]);
      showMenuAt(menu, more);
    });
  }

  private jumpTo({ kind, file, line }: Finding): Promise<unknown> {
    const { clipbib } = this;
    if (kind !== "unknown-citation") return openBibAt(clipbib, file, line);
    return isAnnotePath(file)
      ? openAnnote(clipbib, file, { source: true, newTab: true })
      : showNote(this.app, file, line);
  }
}

/** Opens the check in a tab of its own, or brings that forward and checks again. */
export async function showCheck({ app: { workspace } }: Clipbib): Promise<void> {
  const [open] = workspace.getLeavesOfType(CHECK_VIEW);
  const leaf = open ?? workspace.getLeaf("tab");
  if (!open) await leaf.setViewState({ type: CHECK_VIEW, active: true });
  await workspace.revealLeaf(leaf);
  workspace.setActiveLeaf(leaf, { focus: true });
  if (open && leaf.view instanceof CheckView) await leaf.view.check();
}
