import { addTo } from "../collections";
import type { Engine } from "../engine";
import type { Entry } from "../library/entry";
import { findInAny, type Library } from "../library/library";
import { librariesOfDirectory } from "../library/named-libraries";
import type { Problem } from "../problem";
import { readText } from "../text/text-file";
import { EVERY_KEY, isNotAnEntryKey } from "./citation";
import type { KeyUse } from "./citation-index";
import { librariesOfNote, type NoteOptions, readNoteOptions } from "./note-setup";

export interface UnknownCitation extends KeyUse {
  message: string;
}

const BIBTEX_DIRECTORY = /^[ \t]*%[ \t]?\\c2b_bibtex_directory *\{([^{}]{0,4096})\}/gm;

/** The `bibliography` in a note's front matter: one name, or a list in either of YAML's forms. */
function optionsIn(text: string): NoteOptions {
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

/** The libraries that a note names, in its front matter or as Annote's BibTeX directories, or else the open ones. */
async function librariesNamedIn(engine: Engine, note: string): Promise<readonly Library[]> {
  const text = await readText(engine.host.files, note, { onlyAsciiMatters: true }).catch(() => "");
  const named: Library[] = [];
  for (const [, directory] of text.matchAll(BIBTEX_DIRECTORY)) {
    // The note's page says what cannot be read; here its keys are then unknown.
    named.push(...(await librariesOfDirectory(engine, note, directory!.trim())).libraries);
  }
  return named.length > 0 ? named : (await librariesOfNote(engine, note, optionsIn(text))).all;
}

function byNote(uses: readonly KeyUse[]): Map<string, KeyUse[]> {
  const grouped = new Map<string, KeyUse[]>();
  for (const use of uses) addTo(grouped, use.file, use);
  return grouped;
}

/** Those of `uses` that a change to `entry` concerns. In the rest, the note's own bibliography has the key itself. */
export async function usesLeadingTo(
  engine: Engine,
  entry: Entry,
  uses: readonly KeyUse[],
): Promise<{ uses: KeyUse[]; problems: Problem[] }> {
  const [leading, problems]: [KeyUse[], Problem[]] = [[], []];
  for (const [note, noteUses] of byNote(uses)) {
    const own = await librariesNamedIn(engine, note);
    for (const use of noteUses) {
      const { path } = findInAny(own, use.key) ?? entry;
      if (path === entry.path) leading.push(use);
      else problems.push({ file: note, line: use.line, message: `this keeps the key, since it cites ${path}` });
    }
  }
  return { uses: leading, problems };
}

/**
 * The entries that citations lead to, and the citations that lead to none. The libraries that a note names come before
 * the open ones. `\nocite{*}` cites all of their entries.
 */
export async function citedEntries(
  engine: Engine,
  uses: readonly KeyUse[],
): Promise<{ entries: Entry[]; unknown: UnknownCitation[] }> {
  const entries = new Set<Entry>();
  const unknown: UnknownCitation[] = [];
  for (const [note, noteUses] of byNote(uses)) {
    const own = await librariesNamedIn(engine, note);
    for (const use of noteUses) {
      const entry = findInAny(own, use.key) ?? engine.libraries.find(use.key);
      if (entry) entries.add(entry);
      else if (use.key === EVERY_KEY) for (const each of own.flatMap((library) => library.entries)) entries.add(each);
      else if (!isNotAnEntryKey(use.key)) unknown.push({ ...use, message: `no library holds the key ${use.key}` });
    }
  }
  return { entries: [...entries], unknown };
}
