import { Component, debounce } from "obsidian";
import { noteName } from "../../annote/note-files";
import type { Entry } from "../../engine/library/entry";
import { counted } from "../../engine/text/fold";
import { CurrentReferences } from "../cite/current-references";
import { renderEntryCard } from "../cite/hover-card";
import { vaultCitations } from "../cite/vault-citations";
import type { Clipbib } from "../clipbib";
import { showNote } from "../literature-notes/open-notes";
import { addButton, addIconButton } from "../ui/buttons";
import { fieldLabel } from "../ui/field-labels";
import { attempt } from "../ui/notices";
import { citerExtensions } from "./extensions";

/** How long the focus rests on an entry before the parts that take work are drawn. */
const REST_MS = 150;
const NOTES_CHANGED_MS = 1000;
const SHOWN_NOTES = 100;

async function drawCitingNotes(clipbib: Clipbib, el: HTMLElement, entry: Entry): Promise<void> {
  const index = await vaultCitations(clipbib).current();
  const keys = [entry.key, ...(entry.field("ids")?.split(",") ?? [])].map((key) => key.trim());
  const uses = keys.flatMap((key) => index.usesOf(key));
  const firstLines = new Map([...uses].reverse().map(({ file, line }) => [file, line]));
  const notes = [...firstLines.keys()].sort();
  el.empty();
  el.createEl("h6", { text: notes.length > 0 ? `Cited in ${counted(notes.length, "note")}` : "No note cites it" });
  for (const path of notes.slice(0, SHOWN_NOTES)) {
    const open = (): Promise<void> => showNote(clipbib.app, path, firstLines.get(path));
    addButton(el, noteName(path), open, "clipbib-note-link").title = path;
  }
  if (notes.length > SHOWN_NOTES)
    el.createDiv({ cls: "clipbib-muted", text: `and ${notes.length - SHOWN_NOTES} more` });
}

/** Below the list: the focused entry's details, or the current note's references. */
export class DetailsPane extends Component {
  private entry?: Entry;
  private shown?: "details" | "references" = "details";
  private owner?: Component;
  private readonly body: HTMLElement;
  private readonly buttons: Record<"details" | "references", HTMLElement>;

  constructor(
    private readonly clipbib: Clipbib,
    parent: HTMLElement,
    private readonly showMenu: (entry: Entry, button: HTMLElement) => void,
  ) {
    super();
    const el = parent.createDiv("clipbib-library-pane");
    const bar = el.createDiv("clipbib-library-pane-bar");
    this.buttons = {
      details: addButton(bar, "Details", () => this.toggle("details")),
      references: addButton(bar, "Note's references", () => this.toggle("references")),
    };
    this.body = el.createDiv("clipbib-library-details");
  }

  override onload(): void {
    this.draw();
  }

  showEntry(entry: Entry | undefined): void {
    if (entry === this.entry) return;
    this.entry = entry;
    if (this.shown === "details") this.draw();
  }

  get showsReferences(): boolean {
    return this.shown === "references";
  }

  toggle(part: "details" | "references"): void {
    this.shown = this.shown === part ? undefined : part;
    this.draw();
  }

  private draw(): void {
    const { body, shown, entry } = this;
    if (this.owner) this.removeChild(this.owner);
    this.owner = this.addChild(new Component());
    body.empty();
    body.hidden = shown === undefined;
    for (const [part, button] of Object.entries(this.buttons)) button.setAttr("aria-expanded", String(part === shown));
    if (shown === "references") this.owner.addChild(new CurrentReferences(this.clipbib, body));
    else if (shown && entry) this.drawEntry(entry, this.owner);
  }

  private drawEntry(entry: Entry, owner: Component): void {
    const { clipbib, body } = this;
    renderEntryCard(clipbib, body, { key: entry.key, entry });
    const buttons = body.querySelector<HTMLElement>(".clipbib-row") ?? body;
    const more: HTMLElement = addIconButton(buttons, "ellipsis", "More actions", () => this.showMenu(entry, more));

    const notes = body.createDiv("clipbib-citing-notes");
    const drawNotes = (): void => attempt(() => drawCitingNotes(clipbib, notes, entry));
    const drawNotesSoon = debounce(drawNotes, NOTES_CHANGED_MS, true);
    const timer = body.win.setTimeout(() => {
      drawNotes();
      for (const name of ["abstract", "keywords", "note", "annote"]) {
        const text = entry.field(name);
        if (!text) continue;
        body.createEl("h6", { text: fieldLabel(name) });
        body.createDiv({ text });
      }
      for (const section of citerExtensions(clipbib).sections) attempt(() => section(body.createDiv(), entry, owner));
      body.createEl("p", { cls: "clipbib-muted", text: `${entry.type} · ${entry.path}:${entry.line}` });
    }, REST_MS);
    owner.register(vaultCitations(clipbib).changed.on(() => drawNotesSoon()));
    owner.register(() => {
      body.win.clearTimeout(timer);
      drawNotesSoon.cancel();
    });
  }
}
