import { addTo } from "../collections";
import type { Engine } from "../engine";
import type { Entry } from "../library/entry";
import { readText } from "../text/text-file";
import { EVERY_KEY, isNotAnEntryKey } from "./citation";
import type { KeyUse } from "./citation-index";
import { librariesOfNote, type NoteOptions, readNoteOptions } from "./note-setup";

export interface UnknownCitation extends KeyUse {
  message: string;
}

/** The `bibliography` in a note's front matter: one name, or a list in either of YAML's forms. */
async function optionsOf({ host }: Engine, note: string): Promise<NoteOptions> {
  const text = await readText(host.files, note, { onlyAsciiMatters: true }).catch(() => "");
  const head = text.startsWith("---\n") ? text.slice(0, Math.max(0, text.search(/\n(---|\.\.\.)[ \t]*(\n|$)/))) : "";
  const value = /^bibliography:(.*(?:\n[ \t-].*)*)/m.exec(head)?.[1]?.trim() ?? "";
  const items = /^\[[^[]/.test(value) ? value.slice(1).split("]")[0]!.split(",") : value.split("\n");
  const bibliography = items.map((item) =>
    item
      .replace(/^\s*- | #.*/g, "")
      .trim()
      .replace(/^(["'])(.*)\1$/, "$2"),
  );
  return readNoteOptions({ bibliography });
}

/**
 * The entries that citations lead to, and the citations that lead to none. The `bibliography` in a note's front matter
 * comes before the open libraries. `\nocite{*}` cites all of its entries.
 */
export async function citedEntries(
  engine: Engine,
  uses: readonly KeyUse[],
): Promise<{ entries: Entry[]; unknown: UnknownCitation[] }> {
  const byNote = new Map<string, KeyUse[]>();
  for (const use of uses) addTo(byNote, use.file, use);
  const entries = new Set<Entry>();
  const unknown: UnknownCitation[] = [];
  for (const [note, noteUses] of byNote) {
    const own = await librariesOfNote(engine, note, await optionsOf(engine, note));
    for (const use of noteUses) {
      const entry = own.find(use.key) ?? engine.libraries.find(use.key);
      if (entry) entries.add(entry);
      else if (use.key === EVERY_KEY) for (const each of own.entries) entries.add(each);
      else if (!isNotAnEntryKey(use.key)) unknown.push({ ...use, message: `no library holds the key ${use.key}` });
    }
  }
  return { entries: [...entries], unknown };
}
