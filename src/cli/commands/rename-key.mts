import { CitationIndex, listNotes } from "../../engine/cite/citation-index";
import { applyRename, planRename, type RenamePlan } from "../../engine/library/rename-key";
import { Refusal } from "../../engine/problem";
import type { CommandSpec } from "../command.mts";
import type { Session } from "../session.mts";

interface RenameOptions {
  notes?: string[];
  dryRun?: boolean;
}

function printPlan(session: Session, { entry, key, crossrefs, citations, notes, documents }: RenamePlan): void {
  const places = { key: [{ file: entry.path, line: entry.line }], crossref: crossrefs, citation: citations };
  for (const [kind, list] of Object.entries(places)) {
    for (const { file, line } of list) {
      session.printResult({ kind, file, line }, () => `${file}:${line}: ${kind} ${entry.key} -> ${key}`);
    }
  }
  for (const [kind, moves] of Object.entries({ note: notes, document: documents })) {
    for (const { from, to } of moves) session.printResult({ kind, file: from, to }, () => `${from}: ${kind} -> ${to}`);
  }
}

export const command: CommandSpec<RenameOptions> = {
  summary: "give an entry another key, in the .bib, its crossrefs and the notes",
  examples: ["clipbib rename-key Kohn65 kohn1965self --bib references.bib --notes ."],

  declare(command) {
    command
      .argument("<old>", "the entry's key")
      .argument("<new>", "a key that no entry has")
      .option("--notes <dir>", "the notes whose citations follow; repeatable", (path, earlier: string[] = []) => [
        ...earlier,
        path,
      ])
      .option("--dry-run", "print what would change, and change nothing");
  },

  async run(session, [old = "", key = ""], { notes: folders = [], dryRun }) {
    await session.openLibraries();
    const { libraries, host } = session;
    // A library that could not be read may hold the new key.
    if (libraries.all.length === 0 || libraries.unreadable.length > 0) return;
    const entry = libraries.find(old);
    const paths = libraries.all.map(({ path }) => path).join(", ");
    if (!entry) throw new Refusal(`No entry has the key ${old} in ${paths}.`);

    const listed = await Promise.all(folders.map((folder) => listNotes(host.files, folder)));
    const notes = [...new Set(listed.flat())];
    const citations = new CitationIndex();
    const unreadable = await citations.read(host.files, notes);
    const plan = await planRename(session, entry, key, { notes, citations });
    const problems = dryRun ? plan.problems : await applyRename(session, plan);
    printPlan(session, plan);
    if (folders.length === 0) session.tell("No note was read. --notes DIR renames their citations too.");
    else if (plan.documents.length > 0) session.tell("Links in notes to a renamed document follow only in the plugin.");
    for (const problem of [...unreadable, ...problems]) session.fail(problem);
  },
};
