import { type App, Modal, Platform } from "obsidian";
import { addTo, table } from "../../engine/collections";
import type { CiterKey } from "./extensions";
import type { KeyGroup } from "./keys";

// prettier-ignore
const KEY_NAMES = table({
  ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", " ": "Space", Escape: "Esc", Delete: "Del",
  Backspace: "⌫", PageUp: "PgUp", PageDown: "PgDn", ContextMenu: "Menu",
});

function chordOf({ key, modifiers = [] }: CiterKey): string {
  const held = modifiers.map((modifier) => (modifier !== "Mod" ? modifier : Platform.isMacOS ? "Cmd" : "Ctrl"));
  return [...held, KEY_NAMES.get(key) ?? key].join("+");
}

export function showKeyHelp(app: App, groups: readonly KeyGroup[]): void {
  const modal = new Modal(app).setTitle("Keys of the library");
  modal.contentEl.createEl("p", { cls: "clipbib-muted", text: "They work while the list has the focus." });
  const columns = modal.contentEl.createDiv({ cls: "clipbib-key-help", attr: { tabindex: 0 } });
  for (const group of groups) {
    const chords = new Map<string, string[]>();
    for (const key of group.keys) addTo(chords, key.help, chordOf(key));
    if (group === groups[0]) chords.set("Jump to the next row with that letter", ["Shift+letter"]);
    const section = columns.createEl("section");
    section.createEl("h6", { text: group.title });
    const list = section.createEl("dl");
    for (const [help, names] of chords) {
      const term = list.createEl("dt");
      for (const text of names) term.createEl("kbd", { text });
      list.createEl("dd", { text: help });
    }
  }
  modal.open();
}
