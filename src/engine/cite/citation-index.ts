import { type Files, listDeep } from "../host/files";
import { type Problem, problemOf, Refusal } from "../problem";
import { LineIndex } from "../text/lines";
import { readText } from "../text/text-file";
import { noteSyntaxOf } from "./citation";
import { parseCitations } from "./parse";

/** One use of a key in a note. */
export interface KeyUse {
  key: string;
  file: string;
  line: number;
}

/** Which notes cite which keys. */
export class CitationIndex {
  private readonly byNote = new Map<string, KeyUse[]>();
  /** Keys are in lower case, since an entry is found in any case. */
  private readonly notesByKey = new Map<string, Set<string>>();

  /** Every use, note by note. */
  get uses(): KeyUse[] {
    return [...this.byNote.values()].flat();
  }

  /** The uses of a key in any case, by note and line. */
  usesOf(key: string): KeyUse[] {
    const folded = key.toLowerCase();
    const notes = [...(this.notesByKey.get(folded) ?? [])].sort();
    return notes.flatMap((note) => this.usesIn(note).filter((use) => use.key.toLowerCase() === folded));
  }

  usesIn(file: string): readonly KeyUse[] {
    return this.byNote.get(file) ?? [];
  }

  /** Takes in a note's present text. */
  set(file: string, text: string): void {
    this.delete(file);
    const lines = new LineIndex(text);
    const uses = parseCitations(text, noteSyntaxOf(file)).flatMap(({ items }) =>
      // Joining copies the key; a slice would keep the whole note in memory.
      items.map(({ key, from }) => ({ key: [...key].join(""), file, line: lines.lineAt(from) })),
    );
    if (uses.length > 0) this.byNote.set(file, uses);
    for (const { key } of uses) {
      const folded = key.toLowerCase();
      this.notesByKey.set(folded, (this.notesByKey.get(folded) ?? new Set<string>()).add(file));
    }
  }

  delete(file: string): void {
    for (const { key } of this.usesIn(file)) this.notesByKey.get(key.toLowerCase())?.delete(file);
    this.byNote.delete(file);
  }

  /** Reads these notes again. One that cannot be read is dropped, and gives a problem. */
  async read(files: Files, notes: Iterable<string>): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const note of notes) {
      try {
        this.set(note, await readText(files, note, { onlyAsciiMatters: true }));
      } catch (error) {
        this.delete(note);
        problems.push(problemOf(error, note));
      }
    }
    return problems;
  }
}

/** The notes in a folder and below. A file stands for itself. Refuses a path where nothing is. */
export async function listNotes(files: Files, path: string): Promise<string[]> {
  const info = await files.info(path);
  if (!info) throw new Refusal("there is no such file or folder", { file: path });
  return info.kind === "file" ? [path] : (await listDeep(files, path)).filter(noteSyntaxOf);
}
