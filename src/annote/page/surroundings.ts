import type { Entry } from "../../engine/library/entry";

/** The other notes round a page: the vault in the app, and the notes that are exported with it in an export. */
export interface Surroundings {
  /** The path of the file that a wiki link in the note at `from` means. */
  resolve(name: string, from: string): Promise<string | undefined>;
  notesCiting(entry: Entry): readonly string[];
  notesLinkingTo(path: string): readonly string[];
  literatureNote(entry: Entry): Promise<string | undefined>;
  /** What a link to a note is called. */
  titleOf(path: string): string;
}
