import { FuzzySuggestModal, Notice } from "obsidian";
import { newSave } from "../../engine/library/libraries";
import type { Library } from "../../engine/library/library";
import { type CharacterForm, describeLeft, journalEdits, rewritingCharacters } from "../../engine/library/rewrite";
import { Refusal } from "../../engine/problem";
import type { JournalForm } from "../../engine/reference/journals/journal";
import { loadJournals } from "../../engine/reference/journals/journals";
import type { TextEdit } from "../../engine/text/edit";
import { inSlices } from "../../engine/work";
import type { Clipbib } from "../clipbib";
import { saveOpenNotes } from "../literature-notes/open-notes";
import { attempt, showProblems } from "../ui/notices";
import { confirmEdits, type FileEdits } from "./preview";

type Rewriter = (library: Library) => Promise<{ edits: TextEdit[]; left?: string[] }>;

interface Rewrite {
  title: string;
  prepare(clipbib: Clipbib): Rewriter | Promise<Rewriter>;
}

function characters(title: string, form: CharacterForm, all: boolean): Rewrite {
  return {
    title,
    prepare:
      ({ host }) =>
      (library) =>
        inSlices(rewritingCharacters(library, form, { all }), () => host.pause()),
  };
}

function journals(title: string, form: JournalForm): Rewrite {
  const prepare = async (clipbib: Clipbib): Promise<Rewriter> => {
    const names = await loadJournals(clipbib);
    showProblems(names.problems);
    return (library) => Promise.resolve({ edits: journalEdits(library, names, form) });
  };
  return { title, prepare };
}

const REWRITES = [
  characters("Characters to Unicode", "unicode", false),
  characters("Characters to LaTeX", "latex", false),
  journals("Journals to full names", "full"),
  journals("Journals to abbreviations", "abbreviated"),
  journals("Journals to alternate full names", "alternate-full"),
  journals("Journals to alternate abbreviations", "alternate-abbreviated"),
  characters("All characters to Unicode, signs too", "unicode", true),
  characters("All characters to LaTeX, signs too", "latex", true),
];

async function rewriteLibraries(clipbib: Clipbib, rewrite: Rewrite): Promise<void> {
  const { app, libraries } = clipbib;
  await saveOpenNotes(app);
  for (const path of libraries.paths) await libraries.reload(path);
  const writable = libraries.all.filter(({ path }) => !libraries.whyReadOnly(path));
  if (writable.length === 0) throw new Refusal("No library that may be changed is open. Choose one in the settings.");
  const rewriter = await rewrite.prepare(clipbib);
  const files: FileEdits[] = [];
  let left: string[] = [];
  for (const library of writable) {
    const result = await rewriter(library);
    if (result.edits.length > 0) files.push({ path: library.path, text: library.text, edits: result.edits });
    left = left.concat(result.left ?? []);
  }
  const note = left.length > 0 ? `This leaves ${describeLeft(left)}. “All characters” converts them too.` : undefined;
  if (files.length === 0) return void new Notice(`Nothing needs to change. ${note ?? ""}`.trim());
  if (!(await confirmEdits(app, { title: rewrite.title, action: "Rewrite", files, note }))) return;

  const save = newSave("rewriting the library");
  for (const { path, text, edits } of files) {
    await libraries.edit(path, save, (library) => {
      if (library.text !== text)
        throw new Refusal("it has changed since the preview, so it was left as it is; try again");
      return [...edits];
    });
  }
  new Notice(`Rewrote ${files.map(({ path }) => path).join(", ")}.`);
}

/** Offers the rewrites of all libraries that may be changed. Each shows a preview first. */
export class RewritePicker extends FuzzySuggestModal<Rewrite> {
  constructor(private readonly clipbib: Clipbib) {
    super(clipbib.app);
    this.setPlaceholder("Choose what to rewrite; a preview follows");
  }

  getItems(): Rewrite[] {
    return REWRITES;
  }

  getItemText({ title }: Rewrite): string {
    return title;
  }

  onChooseItem(rewrite: Rewrite): void {
    attempt(() => rewriteLibraries(this.clipbib, rewrite));
  }
}
