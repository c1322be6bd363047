import { citedEntries } from "../../engine/cite/cited-entries";
import { exportEntries, formatOf, isTaken } from "../../engine/export/export";
import type { Entry } from "../../engine/library/entry";
import { Refusal } from "../../engine/problem";
import { counted } from "../../engine/text/fold";
import { type CommandSpec, UsageError } from "../command.mts";
import { readCitations } from "../notes.mts";
import type { Session } from "../session.mts";

interface ExportOptions {
  to: string;
  citedIn?: string[];
  documents?: string;
  force?: boolean;
}

async function chosenEntries(session: Session, keys: string[], notes: string[]): Promise<readonly Entry[]> {
  const { libraries } = session;
  if (keys.length + notes.length === 0) return libraries.entries;
  const named = keys.flatMap((key) => {
    const entry = libraries.find(key) ?? libraries.find(key.replace(/^@/, ""));
    if (!entry) session.fail(`No library holds the key ${key}.`);
    return entry ?? [];
  });
  const { entries, unknown } = await citedEntries(session, await readCitations(session, notes));
  for (const problem of unknown) session.fail(problem);
  return [...new Set([...named, ...entries])];
}

export const command: CommandSpec<ExportOptions> = {
  summary: "write entries to a .bib that stands alone, to RIS or to CSL-JSON",
  examples: [
    "clipbib export kohn1965self parr1989density --to two.ris",
    "clipbib export --to paper/paper.bib --cited-in paper/main.tex --documents paper/pdfs",
  ],

  declare(command) {
    command
      .argument("[key...]", "the entries' keys (default: all, unless --cited-in is given)")
      .requiredOption("--to <file>", "a .bib, .ris or .json file")
      .option("--cited-in <note...>", "the entries that these notes, or the notes in these folders, cite")
      .option("--documents <dir>", "copy the entries' documents here, and link the copies")
      .option("--force", "replace the file if it is there");
  },

  async run(session, keys, { to, citedIn = [], documents, force }) {
    if (!formatOf(to)) throw new UsageError("--to must end in .bib, .ris or .json");
    await session.openLibraries();
    if (session.libraries.all.length === 0) return;
    if ((await isTaken(session, to)) && !force)
      throw new Refusal("this file already exists; add --force to replace it", { file: to });
    const entries = await chosenEntries(session, keys, citedIn);
    if (entries.length === 0) throw new Refusal(`There are no entries to export, so ${to} was not written.`);

    const { copied, remarks, failures } = await exportEntries(session, entries, { to, documents, replace: force });
    for (const remark of remarks) session.tell(remark);
    for (const failure of failures) session.fail(failure);
    if (session.options.json) session.print(JSON.stringify({ file: to, entries: entries.length, documents: copied }));
    const copies = documents === undefined ? "" : `, and ${counted(copied, "document")} to ${documents}`;
    session.tell(`Exported ${counted(entries.length, "entry", "entries")} to ${to}${copies}.`);
  },
};
