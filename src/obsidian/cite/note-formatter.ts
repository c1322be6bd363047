import { parseYaml, type TAbstractFile } from "obsidian";
import { type Citation, noteSyntaxOf } from "../../engine/cite/citation";
import { type Formatted, formatCitations } from "../../engine/cite/format";
import { frontMatterOf } from "../../engine/cite/markdown-blocks";
import {
  librariesOfNote,
  type NoteLibraries,
  type NoteOptions,
  readNoteOptions,
  styleOfNote,
} from "../../engine/cite/note-setup";
import { parseCitations } from "../../engine/cite/parse";
import { perEngine } from "../../engine/engine";
import { type Problem, problemOf } from "../../engine/problem";
import { Signal } from "../../engine/signal";
import { LineIndex } from "../../engine/text/lines";
import type { Clipbib } from "../clipbib";
import { cslRunner } from "./csl-runner";

const KEPT_NOTES = 12;
const STYLE_OR_LIBRARY = /\.(csl|bib|json|xml)$/i;

interface Styled extends Formatted {
  libraries: NoteLibraries;
  problems: Problem[];
}

export interface FormattedNote extends Styled {
  text: string;
  citations: Citation[];
  lines: LineIndex;
}

interface Kept {
  text: string;
  note: Promise<FormattedNote>;
  /** All that {@link styled} depends on in the note, and nothing that ordinary typing changes. */
  signature: string;
  styled: Promise<Styled>;
}

/** Front matter that is not YAML, as while it is being typed, says nothing. */
export function noteOptionsIn(text: string): NoteOptions {
  const span = frontMatterOf(text);
  try {
    return readNoteOptions(span && parseYaml(text.slice(span.from, span.to)));
  } catch {
    return readNoteOptions(undefined);
  }
}

/** Formats notes for all the places that show their citations, so that each state of a note is formatted once. */
class NoteFormatter {
  /** Fires with a note's path when it was saved, and with none when every note may read differently. */
  readonly changed = new Signal<string | undefined>();
  private readonly kept = new Map<string, Kept>();

  constructor(private readonly clipbib: Clipbib) {
    const { app, libraries, plugin, store } = clipbib;
    const forget = (): void => {
      this.kept.clear();
      this.changed.emit(undefined);
    };
    const onFile = ({ path }: TAbstractFile): void => {
      if (noteSyntaxOf(path)) this.changed.emit(path);
      else if (STYLE_OR_LIBRARY.test(path) && !libraries.at(path)) forget();
    };
    store.watch(["citationStyle", "citationLanguage", "renderCitations"], forget);
    clipbib.whenReady(() => {
      plugin.register(libraries.changed.on(forget));
      plugin.registerEvent(app.vault.on("create", onFile));
      plugin.registerEvent(app.vault.on("modify", onFile));
      plugin.registerEvent(app.vault.on("delete", onFile));
      plugin.registerEvent(app.vault.on("rename", onFile));
    });
  }

  /** The note at `path`, if its text were `text`. What goes wrong is among its problems. */
  format(path: string, text: string): Promise<FormattedNote> {
    const before = this.kept.get(path);
    if (before?.text === text) return before.note;
    const citations = parseCitations(text, noteSyntaxOf(path)).filter(({ embedded }) => !embedded);
    const options = noteOptionsIn(text);
    const signature = JSON.stringify([options, citations.map(({ from, to, mode }) => mode + text.slice(from, to))]);
    const styled = before?.signature === signature ? before.styled : this.style(path, citations, options);
    const note = styled.then((found) => ({ ...found, text, citations, lines: new LineIndex(text) }));
    this.kept.delete(path);
    this.kept.set(path, { text, note, signature, styled });
    if (this.kept.size > KEPT_NOTES) this.kept.delete([...this.kept.keys()][0]!);
    return note;
  }

  /** The note as it was last saved. */
  async formatSaved(path: string): Promise<FormattedNote> {
    const { vault } = this.clipbib.app;
    const file = vault.getFileByPath(path);
    return this.format(path, file ? await vault.cachedRead(file) : "");
  }

  private async style(path: string, citations: Citation[], options: NoteOptions): Promise<Styled> {
    const { clipbib } = this;
    await clipbib.ready;
    const libraries = await librariesOfNote(clipbib, path, options);
    const bare = { texts: [], references: [], libraries, problems: libraries.problems };
    if (citations.length === 0) return bare;
    try {
      const { style, problems } = await styleOfNote(clipbib, path, options);
      const formatted = await formatCitations(citations, libraries, style, cslRunner(clipbib));
      return { ...formatted, libraries, problems: [...libraries.problems, ...problems] };
    } catch (error) {
      return { ...bare, problems: [...libraries.problems, problemOf(error, path)] };
    }
  }
}

export const noteFormatter = perEngine((clipbib: Clipbib) => new NoteFormatter(clipbib));
