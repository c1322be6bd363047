import { Option } from "commander";
import { newSave } from "../../engine/library/libraries";
import type { Library } from "../../engine/library/library";
import { readLibrary } from "../../engine/library/read-library";
import { type CharacterForm, describeLeft, journalEdits, rewritingCharacters } from "../../engine/library/rewrite";
import { problemOf, Refusal } from "../../engine/problem";
import { JOURNAL_FORMS, type JournalForm } from "../../engine/reference/journals/journal";
import { loadJournals } from "../../engine/reference/journals/journals";
import { inTextOrder, type TextEdit } from "../../engine/text/edit";
import { counted } from "../../engine/text/fold";
import { editBytes } from "../../engine/text/text-file";
import { atOnce } from "../../engine/work";
import { type CommandSpec, UsageError } from "../command.mts";
import type { Session } from "../session.mts";

interface RewriteOptions {
  characters?: CharacterForm;
  journals?: JournalForm;
  all?: boolean;
  dryRun?: boolean;
}

type Step = (library: Library) => { edits: TextEdit[]; left?: string[] };

function printEdits(session: Session, { path: file, text, bib }: Library, edits: readonly TextEdit[]): void {
  for (const { from, to, insert: after } of inTextOrder(edits)) {
    const [line, before] = [bib!.lines.lineAt(from), text.slice(from, to)];
    session.printResult(
      { file, line, before, after },
      () => `${file}:${line}: ${before.replace(/\s+/g, " ")} → ${after}`,
    );
  }
}

async function rewriteLibrary(session: Session, first: Library, steps: readonly Step[], dryRun = false): Promise<void> {
  const { libraries } = session;
  const { path } = first;
  const reason = libraries.whyReadOnly(path);
  if (reason) throw new Refusal(`cannot be changed: ${reason}`, { file: path });
  const save = newSave("rewriting");
  let library = first;
  let changes = 0;
  for (const step of steps) {
    let result: ReturnType<Step> = { edits: [] };
    if (dryRun) {
      result = step(library);
      printEdits(session, library, result.edits);
      library = await readLibrary(path, editBytes(library.file, result.edits));
    } else await libraries.edit(path, save, (fresh) => (result = step(fresh)).edits);
    changes += result.edits.length;
    if (result.left?.length)
      session.tell({ file: path, message: `left ${describeLeft(result.left)}; --all converts them too` });
  }
  if (session.options.json && !dryRun) session.print(JSON.stringify({ file: path, changes }));
  session.tell({ file: path, message: `${dryRun ? "would make" : "made"} ${counted(changes, "change")}` });
}

export const command: CommandSpec<RewriteOptions> = {
  summary: "rewrite the characters or the journals' names of libraries in place",
  examples: ["clipbib rewrite --characters unicode", "clipbib rewrite --journals abbreviated --dry-run"],

  declare(command) {
    command
      .addOption(
        new Option("--characters <form>", "how accented letters and signs are written").choices(["latex", "unicode"]),
      )
      .addOption(new Option("--journals <form>", "how journals are named").choices(JOURNAL_FORMS))
      .option("--all", "also convert the characters that BibTeX or Pandoc would then read differently")
      .option("--dry-run", "print the changes, and make none");
  },

  async run(session, _, { characters, journals, all, dryRun }) {
    if (!characters && !journals) throw new UsageError("give --characters, --journals or both");
    if (all && !characters) throw new UsageError("--all goes with --characters");
    await session.openLibraries();
    const steps: Step[] = [];
    if (journals) {
      const names = await loadJournals(session);
      for (const problem of names.problems) session.fail(problem);
      steps.push((library) => ({ edits: journalEdits(library, names, journals) }));
    }
    if (characters) steps.push((library) => atOnce(rewritingCharacters(library, characters, { all })));
    for (const library of session.libraries.all) {
      if (session.settings.readOnlyLibraries.includes(library.path)) continue;
      await rewriteLibrary(session, library, steps, dryRun).catch((error) =>
        session.fail(problemOf(error, library.path)),
      );
    }
  },
};
